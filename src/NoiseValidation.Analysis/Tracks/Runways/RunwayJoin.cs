namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>
/// Ties an outward path to its runway, so that its distances count from the start of roll or the threshold.
/// </summary>
internal static class RunwayJoin
{
    /// <summary>A track that starts this near the runway's origin is joined to it, whatever its heading.</summary>
    private const double NearOriginM = 1000;

    private const double FlyingMps = 35;

    /// <summary>
    /// Cuts off taxiing, keeps the path above the runway, and fills in whatever the track stops short of.
    /// </summary>
    public static Trajectory Attach(Trajectory outward, RunwayFit fit)
    {
        var use = fit.Use;
        int first = fit.TaxiedUntil is { } time ? (int)(time - outward.StartTime) : FirstOnRunway(outward, use);
        var path = outward.Slice(Math.Clamp(first, 0, outward.Count - 2), outward.Count - 1);
        var start = path.Positions[0];
        var velocity = path.Positions[1] - start;
        var lead = RunwayLead.To(start, velocity, use);

        // A lead that must turn to meet the track is a guess at the distance, not a path to calculate noise on.
        bool straight = use.IsLinedUp(start, velocity) || (start - use.Origin).GroundLength < NearOriginM;
        var leadCoverage = Enumerable.Repeat(straight ? Coverage.Extended : Coverage.Missing, lead.Positions.Count);
        Point3[] positions = [.. lead.Positions, .. path.Positions];
        foreach (ref var tracked in positions.AsSpan(lead.Positions.Count))
        {
            tracked = tracked with { Z = Math.Max(tracked.Z, use.Origin.Z) };
        }

        return new(
            path.StartTime - lead.Positions.Count,
            positions,
            [.. leadCoverage, .. path.Coverages],
            lead.StartDistanceM
        );
    }

    /// <summary>
    /// Goes back from the first sample at flying speed, for as long as the roll keeps to the centre line.
    /// </summary>
    private static int FirstOnRunway(Trajectory outward, RunwayUse use)
    {
        var positions = outward.Positions;
        int first = FirstFlying(outward);
        while (first > 0 && use.IsLinedUp(positions[first - 1], positions[first] - positions[first - 1]))
        {
            first--;
        }

        return first;
    }

    /// <summary>The first sample at flying speed. What lies before it is the roll, and perhaps a taxiway.</summary>
    private static int FirstFlying(Trajectory outward) =>
        Enumerable
            .Range(0, outward.Count - 1)
            .FirstOrDefault(i => (outward.Positions[i + 1] - outward.Positions[i]).GroundLength >= FlyingMps);
}
