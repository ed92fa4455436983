namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>
/// Rebuilds the heights of a track whose altitudes stand still and then jump, because they are stale or in coarse steps.
/// The path runs straight between the times at which the altitude is known, and each fix says how far off that may be.
/// </summary>
internal sealed class HeldAltitudeFilter(Airport airport) : ITrackFilter
{
    public const string Message = "heights were rebuilt from altitudes that are stale or in coarse steps";

    /// <summary>Past the last known altitude, the rate may differ by this share of itself.</summary>
    private const double RateDoubtShare = 0.5;

    public List<LocalFix> Apply(List<LocalFix> fixes, Notices notices)
    {
        // Altitudes of one kind can be compared, and those on the ground say nothing.
        var parts = FixRuns.Of(fixes, (before, after) => before.Reported.Reference != after.Reported.Reference);
        List<LocalFix> rebuilt = [.. parts.SelectMany(part => Rebuilt(fixes[part.First..part.End]))];
        if (rebuilt.Find(fix => fix.HeightDoubtM is not null) is { } changed)
        {
            notices.Add(Message, changed.Time, changed.Reported.Source);
        }

        return rebuilt;
    }

    private List<LocalFix> Rebuilt(List<LocalFix> fixes)
    {
        var runs = AltitudeRun.Of(fixes);
        double? stepM = CoarseSteps.StepOf(runs);
        var anchors = stepM is null
            ? StaleAltitudes.Anchors(fixes, runs)
            : CoarseSteps.Anchors(fixes, runs, stepM.Value, airport);
        if (anchors is null)
        {
            return fixes;
        }

        double[] times = [.. anchors.Select(anchor => anchor.Time)];
        LocalFix Moved(LocalFix fix)
        {
            int before = Math.Clamp(Interpolation.CountUpTo(times, fix.Time) - 1, 0, times.Length - 2);
            var known = At(anchors, before, fix.Time);

            // Beyond the last change it has not changed by another step.
            double mostM = stepM ?? Math.Abs(anchors[before + 1].AltitudeM - anchors[before].AltitudeM);
            double riseM = Math.Clamp(known.AltitudeM - fix.Reported.AltitudeM, -mostM, mostM);
            double z = Math.Max(fix.Position.Z + riseM, Math.Min(0, fix.Position.Z));
            bool isAsReported = riseM == 0 && known.DoubtM == 0;
            return isAsReported
                ? fix
                : fix with
                {
                    Position = fix.Position with { Z = z },
                    HeightDoubtM = Math.Min(mostM, known.DoubtM),
                };
        }

        return fixes.ConvertAll(Moved);
    }

    /// <summary>
    /// The altitude on the line from one anchor to the next. Its doubt allows for the rate of a line beside it.
    /// </summary>
    private static AltitudeAnchor At(List<AltitudeAnchor> anchors, int before, double time)
    {
        var from = anchors[before];
        var to = anchors[before + 1];
        double rateMps = from.RateTo(to);
        double sinceS = time - from.Time;
        double untilS = to.Time - time;
        double share = sinceS / (to.Time - from.Time);
        double anchorsDoubtM = Interpolation.Between(from.DoubtM, to.DoubtM, Math.Clamp(share, 0, 1));

        double RateChange(int other) =>
            other >= 0 && other + 1 < anchors.Count ? Math.Abs(anchors[other].RateTo(anchors[other + 1]) - rateMps) : 0;
        double changeMps =
            anchors.Count > 2
                ? Math.Max(RateChange(before - 1), RateChange(before + 1))
                : RateDoubtShare * Math.Abs(rateMps);
        double nearestS = Math.Min(sinceS, untilS);
        double strayM =
            nearestS >= 0 ? changeMps * nearestS : Math.Max(changeMps, RateDoubtShare * Math.Abs(rateMps)) * -nearestS;
        return new(time, from.AltitudeM + rateMps * sinceS, anchorsDoubtM + strayM);
    }
}
