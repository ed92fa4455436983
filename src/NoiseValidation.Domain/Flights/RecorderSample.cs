namespace NoiseValidation.Domain.Flights;

/// <summary>One row of a flight recorder. Its columns are sampled at different rates, so any can be null.</summary>
/// <param name="Time">By the recorder's clock.</param>
internal sealed record RecorderSample(string Flight, double Time, SourceLine Source)
{
    /// <summary>The engines' mean fan speed.</summary>
    public double? N1Pct { get; init; }

    /// <summary>The engines' mean pressure ratio.</summary>
    public double? Epr { get; init; }

    public double? CasKt { get; init; }

    /// <summary>Above any datum, since only its changes are used.</summary>
    public double? AltitudeM { get; init; }

    public double? FlapDeg { get; init; }

    public double? WeightKg { get; init; }

    /// <summary>Positive with the nose up.</summary>
    public double? PitchDeg { get; init; }

    /// <summary>Positive with the starboard wing down.</summary>
    public double? RollDeg { get; init; }

    /// <summary>Clockwise from true north.</summary>
    public double? HeadingDeg { get; init; }
}
