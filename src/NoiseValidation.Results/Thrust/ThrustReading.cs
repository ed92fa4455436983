namespace NoiseValidation.Results.Thrust;

/// <summary>What one clip tells of one flyover. A clip without a flyover has one reading, which says so.</summary>
[StoredIn("day_thrust")]
internal sealed record ThrustReading
{
    /// <summary>What the user is told where <see cref="EngineAssumed"/>.</summary>
    public const string UsualEngineNote = "the type's usual engine is assumed";

    public DateOnly Day { get; init; }

    public int ReadingNo { get; init; }

    public string File { get; init; } = "";

    public string Sha256 { get; init; } = "";

    public string Station { get; init; } = "";

    public double StartTime { get; init; }

    public string Flight { get; init; } = "";

    /// <summary>With the label, this identifies the flight on whichever day it belongs to.</summary>
    public double? FlightTime { get; init; }

    public string Type { get; init; } = "";

    public Operation Operation { get; init; }

    /// <summary>When the aircraft was closest.</summary>
    public double? ClosestTime { get; init; }

    public string Engine { get; init; } = "";

    /// <summary>Whether that is only the type's usual engine.</summary>
    public bool EngineAssumed { get; init; }

    /// <summary>The tone's frequency at the source, at closest approach.</summary>
    public double? ToneHz { get; init; }

    public double? N1Pct { get; init; }

    public double? N1SdPct { get; init; }

    public ThrustStatus Status { get; init; } = ThrustStatus.Ok;

    /// <summary>The audio clock minus the radar clock.</summary>
    public double? ClockOffsetS { get; init; }

    /// <summary>The sound level of a full-scale mean square, by the monitor's own levels.</summary>
    public double? GainDb { get; init; }

    public double? AudioSelDb { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null if the clip could not be decoded.</summary>
    [NullAs("")]
    public ReadingBasis? Basis { get; init; }
}
