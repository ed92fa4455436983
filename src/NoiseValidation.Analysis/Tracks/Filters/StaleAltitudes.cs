namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>A feed repeats its last altitude until it has a new one, which then comes as a jump.</summary>
internal static class StaleAltitudes
{
    /// <summary>A jump is this much more than the rate after it explains: over a step of ADS-B's 25 ft, or a radar's 100.</summary>
    private const double LeastFineJumpM = 15;
    private const double LeastRadarJumpM = 45;
    private const double RadarStepM = 30.48;

    /// <summary>Any aircraft may leave its level this fast.</summary>
    private const double OrdinaryRateMps = 6;

    /// <summary>None climbs faster than this for long.</summary>
    private const double FastestRateMps = 30;

    /// <summary>The first fix of each stale run, and all fixes of the others.</summary>
    /// <returns>Null if none is stale.</returns>
    public static List<AltitudeAnchor>? Anchors(List<LocalFix> fixes, List<AltitudeRun> runs)
    {
        bool isRadar = runs.TrueForAll(run =>
            Math.Abs(Math.IEEERemainder(run.AltitudeM - runs[0].AltitudeM, RadarStepM)) < 1
        );
        double leastJumpM = isRadar ? LeastRadarJumpM : LeastFineJumpM;
        bool[] stale = [.. runs.Select((_, i) => IsStale(fixes, runs, i, leastJumpM))];
        if (!stale.Contains(true))
        {
            return null;
        }

        // The track ends before the next altitude comes.
        stale[^1] = stale[^2];
        List<AltitudeAnchor> anchors = [];
        foreach (var (i, run) in runs.Index())
        {
            int last = stale[i] ? run.First : run.Last;
            double doubtM = i > 0 && stale[i - 1] ? DoubtAfterJumpM(fixes, runs[i - 1], run) : 0;
            for (int fix = run.First; fix <= last; fix++)
            {
                anchors.Add(new(fixes[fix].Time, run.AltitudeM, DoubtM: fix == run.First ? doubtM : 0));
            }
        }

        return anchors;
    }

    private static bool IsStale(List<LocalFix> fixes, List<AltitudeRun> runs, int i, double leastJumpM)
    {
        if (!runs[i].Repeats || i + 1 == runs.Count)
        {
            return false;
        }

        var next = runs[i + 1];
        double jumpM = next.AltitudeM - runs[i].AltitudeM;
        double stepS = StepS(fixes, next);
        bool hasMore = i + 2 < runs.Count;
        double rateAfterMps = hasMore ? Rate(fixes, next, runs[i + 2]) : 0;
        bool isSpike = hasMore ? (runs[i + 2].AltitudeM - next.AltitudeM) / jumpM < -0.5 : !next.Repeats;
        return !isSpike
            && Math.Abs(jumpM) - Math.Abs(rateAfterMps) * stepS >= leastJumpM
            && Math.Abs(jumpM) > OrdinaryRateMps * stepS
            && Math.Abs(Rate(fixes, runs[i], next)) < FastestRateMps;
    }

    /// <summary>The new altitude came at some time since the last fix. A jump of just one coarse step may be no more.</summary>
    private static double DoubtAfterJumpM(List<LocalFix> fixes, AltitudeRun stale, AltitudeRun run)
    {
        double ageM = Math.Abs(Rate(fixes, stale, run)) * StepS(fixes, run) / 2;
        double stepM = CoarseSteps.CommonStepM(stale, run);
        bool isOneStep = Math.Abs(run.AltitudeM - stale.AltitudeM) < 1.5 * stepM;
        return isOneStep ? stepM : ageM;
    }

    /// <summary>The time from the fix before a run to its first.</summary>
    private static double StepS(List<LocalFix> fixes, AltitudeRun run) =>
        fixes[run.First].Time - fixes[run.First - 1].Time;

    private static double Rate(List<LocalFix> fixes, AltitudeRun from, AltitudeRun to) =>
        (to.AltitudeM - from.AltitudeM) / (fixes[to.First].Time - fixes[from.First].Time);
}
