namespace NoiseValidation.Domain.Flights;

/// <summary>What the inputs declare about a flight. Empty text and null mean unknown.</summary>
internal sealed record FlightDetails
{
    public required string Flight { get; init; }

    /// <summary>The local day this holds for; null for every day on which the label occurs.</summary>
    public DateOnly? Date { get; init; }

    public string Type { get; init; } = "";

    public string Callsign { get; init; } = "";

    /// <summary>
    /// What tells the aircraft itself from others of its type: its address, or else its registration.
    /// </summary>
    public string Airframe { get; init; } = "";
    public string Engine { get; init; } = "";

    public string Airline { get; init; } = "";

    public Operation Operation { get; init; }

    public string Runway { get; init; } = "";

    public string Procedure { get; init; } = "";

    /// <summary>The NRM class that a traffic table gives it, which holds instead of its type's.</summary>
    public string NoiseClass { get; init; } = "";

    public double? DestinationKm { get; init; }

    /// <summary>The weight at take-off for a departure, and at landing for an arrival.</summary>
    public double? WeightKg { get; init; }

    /// <summary>The take-off thrust as a share of the full take-off rating.</summary>
    public double? TakeoffThrustPct { get; init; }

    public SourceLine Source { get; init; } = new("", 0);

    /// <summary>Without what tells it from a like flight, and where it was read.</summary>
    public FlightDetails Nameless() =>
        this with
        {
            Flight = "",
            Date = null,
            Callsign = "",
            Airframe = "",
            Source = new("", 0),
        };

    /// <summary>The label under which an aircraft database lists a transponder address.</summary>
    public static string LabelOf(string address) => $"icao24:{address}";
}
