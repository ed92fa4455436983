namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>An arrival, departure or overflight as its own track tells it, before its runway is settled.</summary>
/// <param name="Outward">For an arrival it is reversed, and its times are negated.</param>
/// <param name="Fixes">As flown.</param>
internal sealed record Movement(
    Operation Operation,
    Trajectory Outward,
    List<LocalFix> Fixes,
    FlightIdentity Identity,
    RunwayEvidence Evidence
)
{
    /// <summary>Null if the flight list names none of the airport's for this operation.</summary>
    public RunwayUse? DeclaredRunway { get; init; }

    /// <summary>The time of the fix at the runway's end of the track.</summary>
    public double Time => Operation == Operation.Arrival ? Fixes[^1].Time : Fixes[0].Time;

    public Period Period => new(Fixes[0].Time, Fixes[^1].Time);

    public bool IsDeclaredOtherwise =>
        Identity.Details.Operation != Operation.Unknown && Identity.Details.Operation != Operation;
}
