namespace NoiseValidation.Results.Matches;

/// <summary>A pass of a station with its flight, as the summary reads it.</summary>
internal sealed record PassRow
{
    public string Flight { get; init; } = "";

    public int FlightNo { get; init; }

    public Basis Basis { get; init; }

    /// <inheritdoc cref="Match.RepeatsTrack"/>
    public bool RepeatsTrack { get; init; }

    public string Callsign { get; init; } = "";
    public string Airline { get; init; } = "";
    public string Airframe { get; init; } = "";

    public string Runway { get; init; } = "";

    public string Type { get; init; } = "";

    public Operation Operation { get; init; }

    public string Station { get; init; } = "";

    public int MatchNo { get; init; }

    public MatchStatus Status { get; init; }

    public IReadOnlyList<EventFlag> Flags { get; init; } = [];

    public double HeardTime { get; init; }

    public double? EventTime { get; init; }

    public double? SelDb { get; init; }

    public double? LamaxDb { get; init; }

    /// <summary>By how much the station's clock is found to be wrong, as in <see cref="Match.ClockErrorS"/>.</summary>
    public double? ClockErrorS { get; init; }

    public double DistanceM { get; init; }

    public double ElevationDeg { get; init; }

    /// <summary>As much of its flight as it has.</summary>
    public FlightDetails Details() =>
        new()
        {
            Flight = Flight,
            Type = Type,
            Operation = Operation,
            Runway = Runway,
            Airline = Airline,
            Airframe = Airframe,
        };
}

/// <summary>An event as the summary reads it, whether or not it has a flight.</summary>
internal sealed record HeardRow
{
    public string Station { get; init; } = "";

    public double Time { get; init; }

    /// <summary>Null for a vendor's event.</summary>
    public double? BackgroundDb { get; init; }

    // What the vendor says of it, as in EventListing.
    public string ListedFlight { get; init; } = "";

    public Operation ListedOperation { get; init; }

    public string ListedRunway { get; init; } = "";

    public double? ListedDistanceM { get; init; }

    public double? ListedHeightM { get; init; }
}
