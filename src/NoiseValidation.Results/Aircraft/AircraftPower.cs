namespace NoiseValidation.Results.Aircraft;

/// <summary>A type's thrust against its weight.</summary>
[SummaryTable("aircraft")]
internal sealed record AircraftPower
{
    public required string Type { get; init; }

    /// <summary>The thrust of all its engines.</summary>
    public required double TakeoffThrustKn { get; init; }

    public required double TakeoffMassKg { get; init; }

    /// <summary>Hooijmeijer's equation 6.8.</summary>
    [Decimals(3)]
    public double ThrustWeightRatio => 1000 * TakeoffThrustKn / (Units.Gravity * TakeoffMassKg);

    /// <summary>How much higher that ratio is than the B733's.</summary>
    public double AgainstB733Pct { get; init; }

    public required string Source { get; init; }
}
