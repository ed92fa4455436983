namespace NoiseValidation.Results.Thrust;

/// <summary>What one thrust source shows of one departure. A null cannot be told, and the note says why.</summary>
[StoredIn("day_takeoffs")]
internal sealed record TakeOffRow
{
    public DateOnly Day { get; init; }

    public int FlightNo { get; init; }

    /// <summary>As in the names of its models: recorded or estimated.</summary>
    public string ThrustSource { get; init; } = "";

    public string Type { get; init; } = "";

    public string Airline { get; init; } = "";

    /// <summary>The take-off thrust as a share of the rating.</summary>
    public double? ThrustPct { get; init; }

    public double? ThrustSdPct { get; init; }

    /// <summary>Above the runway.</summary>
    public double? CutbackM { get; init; }

    public double? WeightKg { get; init; }

    public string Note { get; init; } = "";
}

/// <summary>The fan speed that a flight recorder has for the moment of a reading.</summary>
[StoredIn("day_recorded_fan_speeds")]
internal sealed record RecordedFanSpeed
{
    public DateOnly Day { get; init; }

    public int ReadingNo { get; init; }

    public double RecordedN1Pct { get; init; }
}
