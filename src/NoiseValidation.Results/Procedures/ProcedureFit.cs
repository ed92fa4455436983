namespace NoiseValidation.Results.Procedures;

/// <summary>The profile that fits a departure best, beside the one declared for it.</summary>
[StoredIn("day_procedures")]
internal sealed record ProcedureFit
{
    public DateOnly Day { get; init; }

    public int FlightNo { get; init; }

    public string Declared { get; init; } = "";

    /// <summary>Empty where <see cref="Status"/> says why it cannot be told.</summary>
    public string Flown { get; init; } = "";

    public ProcedureStatus Status { get; init; }

    public double? SpeedMisfitMps { get; init; }

    public double? HeightMisfitM { get; init; }
}

/// <summary>How many departures of a type and airline that declare one procedure fly another.</summary>
internal sealed record ProcedureCount
{
    public string Type { get; init; } = "";

    public string Airline { get; init; } = "";

    public string Declared { get; init; } = "";

    public string Flown { get; init; } = "";

    public int Flights { get; init; }
}
