namespace NoiseValidation.Results.Matches;

/// <summary>A pass of a flight near a station, with the event it caused if there is one.</summary>
internal sealed record Match
{
    /// <summary>Counts the day's passes from 1.</summary>
    public int Number { get; init; }

    public required int FlightNumber { get; init; }

    public required string Station { get; init; }

    /// <summary>Its flight's. A listed pass has the list's geometry, and its event's time for both its own.</summary>
    public Basis Basis { get; init; }

    /// <summary>Whether it is a listed pass whose event a track's pass has too.</summary>
    public bool RepeatsTrack { get; init; }

    /// <summary>The flight's aircraft type, or else the one that the monitors agree on.</summary>
    public string Type { get; init; } = "";

    /// <summary>When the aircraft was closest.</summary>
    public required double ClosestTime { get; init; }

    /// <summary>When the sound it made then arrived.</summary>
    public required double HeardTime { get; init; }

    /// <summary>Slant distance at closest approach.</summary>
    public required double DistanceM { get; init; }

    public required double ElevationDeg { get; init; }

    public required double HeightM { get; init; }

    public MatchStatus Status { get; init; }

    /// <summary>How far ahead the station's clock then was, if it was found to be wrong; negative if behind.</summary>
    public double? ClockErrorS { get; init; }

    /// <summary>An ambiguous event is kept here too.</summary>
    public NoiseEvent? Event { get; init; }

    /// <summary>The event's own flags, and those from holding its shape against this pass.</summary>
    public IReadOnlyList<EventFlag> Flags { get; init; } = [];
}
