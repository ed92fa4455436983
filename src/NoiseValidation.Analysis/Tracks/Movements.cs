namespace NoiseValidation.Analysis.Tracks;

/// <summary>Splits the fixes of one aircraft into separate movements.</summary>
internal static class Movements
{
    private const double LongestSilenceS = 600;

    /// <summary>An aircraft that comes back under another label after this long is on another flight.</summary>
    private const double LongestSilenceRelabelledS = 180;

    private const double TaxiMps = 12;
    private const double FlyingMps = 30;

    /// <summary>Generous, because a taxiway can lie this far above the runways' mean.</summary>
    private const double GroundBelowM = 90;

    /// <summary>A run that gets no higher has not flown, however fast it is.</summary>
    private const double AirborneOverM = 30;

    public static IEnumerable<List<LocalFix>> SplitAtSilences(List<LocalFix> fixes) =>
        FixRuns.Of(fixes, IsBreak).Select(run => fixes[run.First..run.End]);

    /// <summary>The runs between stops on the ground in which the aircraft flies.</summary>
    public static IEnumerable<AirborneRun> Airborne(List<LocalFix> fixes)
    {
        int first = 0;
        bool fast = false;
        for (int i = 0; i <= fixes.Count; i++)
        {
            double speed = i < fixes.Count ? GroundSpeed(fixes, i) : 0;
            if (i < fixes.Count && (speed >= TaxiMps || !fixes[i].MayBeBelow(GroundBelowM)))
            {
                fast |= speed >= FlyingMps;
                continue;
            }

            var run = fixes.GetRange(first, i - first);
            if (run.Count >= 2 && fast && run.Max(fix => fix.Position.Z) > AirborneOverM)
            {
                yield return new(run, fixes.ElementAtOrDefault(first - 1), fixes.ElementAtOrDefault(i));
            }

            first = i + 1;
            fast = false;
        }
    }

    /// <summary>
    /// The ground speed over a few seconds either side, so that position noise does not pass for speed.
    /// </summary>
    public static double GroundSpeed(List<LocalFix> fixes, int i)
    {
        const double baselineS = 3;
        int before = i;
        int after = i;
        while (before > 0 && fixes[i].Time - fixes[before].Time < baselineS)
        {
            before--;
        }

        while (after < fixes.Count - 1 && fixes[after].Time - fixes[i].Time < baselineS)
        {
            after++;
        }

        // Each side by itself: a fix on the way out of a long wait has one slow side and one fast.
        return Math.Max(
            before < i ? fixes[before].GroundSpeedTo(fixes[i]) : 0,
            after > i ? fixes[i].GroundSpeedTo(fixes[after]) : 0
        );
    }

    private static bool IsBreak(LocalFix before, LocalFix after)
    {
        double silenceS = after.Time - before.Time;
        return silenceS > LongestSilenceS
            || (
                silenceS > LongestSilenceRelabelledS && FlightIdentity.NameOtherFlights(before.Reported, after.Reported)
            );
    }
}
