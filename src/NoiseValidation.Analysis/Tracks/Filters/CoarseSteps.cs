using NoiseValidation.Analysis.Tracks.Runways;

namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>Altitudes in steps coarser than a radar's 100 ft. One is known only where it changes.</summary>
internal static class CoarseSteps
{
    /// <summary>The largest first, since its multiples are also those of smaller ones.</summary>
    private static readonly double[] StepsM =
    [
        .. new double[] { 1000, 500, 250, 200 }
            .Select(feet => feet * Units.MetresPerFoot)
            .Concat([500, 300, 250, 200, 100, 50])
            .OrderDescending(),
    ];

    /// <summary>Where in a step the altitude changes: in the middle if it is rounded, at the top if cut, or at the foot.</summary>
    private static readonly double[] Roundings = [0, 0.5, -0.5];

    /// <summary>Feet that were turned into whole metres are this far from a multiple.</summary>
    private const double ToleranceM = 1;

    /// <summary>A final approach points at its threshold to within three degrees.</summary>
    private const double MostAsideShare = 0.05;

    /// <returns>Null unless every altitude is whole steps from the others, and the track climbs or descends in stairs.</returns>
    public static double? StepOf(List<AltitudeRun> runs)
    {
        bool IsStair(int i) =>
            runs[i].Repeats
            && (runs[i].AltitudeM > runs[i - 1].AltitudeM) == (runs[i + 1].AltitudeM > runs[i].AltitudeM);
        bool IsStep(double stepM) => runs.TrueForAll(run => IsMultiple(run.AltitudeM - runs[0].AltitudeM, stepM));

        bool hasStairs = runs.Count >= 3 && Enumerable.Range(1, runs.Count - 2).Any(IsStair);
        return hasStairs && Array.Find(StepsM, IsStep) is > 0 and var found ? found : null;
    }

    /// <summary>The largest step of which two altitudes are both multiples, or 0.</summary>
    public static double CommonStepM(AltitudeRun one, AltitudeRun other) =>
        Array.Find(StepsM, stepM => IsMultiple(one.AltitudeM, stepM) && IsMultiple(other.AltitudeM, stepM));

    /// <summary>One at each change, which came at some time between its two fixes.</summary>
    public static List<AltitudeAnchor> Anchors(
        List<LocalFix> fixes,
        List<AltitudeRun> runs,
        double stepM,
        Airport airport
    )
    {
        List<AltitudeAnchor> changes =
        [
            .. runs.Zip(runs.Skip(1), (before, after) =>
                new AltitudeAnchor(
                    Time: (fixes[before.Last].Time + fixes[after.First].Time) / 2,
                    AltitudeM: (before.AltitudeM + after.AltitudeM) / 2,
                    DoubtM: 0
                )
            ),
        ];
        double? shiftM = ShiftByLanding(fixes, runs, changes, stepM, airport);

        AltitudeAnchor Placed(AltitudeAnchor change, int i)
        {
            double betweenS = fixes[runs[i + 1].First].Time - fixes[runs[i].Last].Time;
            double timingM = Math.Abs(change.RateTo(changes[i == 0 ? 1 : i - 1])) * betweenS / 2;
            double roundingM = shiftM is null ? stepM / 2 : 0;
            return new(change.Time, change.AltitudeM + (shiftM ?? 0), Math.Min(stepM / 2, timingM) + roundingM);
        }

        return [.. changes.Select(Placed)];
    }

    private static bool IsMultiple(double metres, double stepM) =>
        Math.Abs(Math.IEEERemainder(metres, stepM)) <= ToleranceM;

    /// <summary>
    /// Whether altitudes are rounded or cut makes half a step. Of a landing, only one of those puts the last descent on a
    /// line to the threshold.
    /// </summary>
    /// <returns>What to add to the middle of a step; null if it cannot be told.</returns>
    private static double? ShiftByLanding(
        List<LocalFix> fixes,
        List<AltitudeRun> runs,
        List<AltitudeAnchor> changes,
        double stepM,
        Airport airport
    )
    {
        Point3 At(int change) =>
            Point3.Between(fixes[runs[change].Last].Position, fixes[runs[change + 1].First].Position, 0.5);

        var earlier = At(changes.Count - 2);
        var last = At(changes.Count - 1);
        var way = last - earlier;
        if (changes[^1].AltitudeM >= changes[^2].AltitudeM || way.GroundLength == 0)
        {
            return null;
        }

        double ShiftTo(Runway runway)
        {
            var threshold = new RunwayUse(airport, runway, Operation.Arrival).Origin;
            var ahead = threshold - last;
            var reached = last + way * (ahead.GroundLength / way.GroundLength);
            bool leadsThere = (reached - threshold).GroundLength < MostAsideShare * ahead.GroundLength;
            return leadsThere
                ? airport.HeightOf(runway) + UsualPath.HeightAt(0, isArrival: true) - reached.Z
                : double.NaN;
        }

        double[] needed = [.. airport.Runways.Select(ShiftTo)];
        var fitting = Roundings
            .Select(share => share * stepM)
            .Where(shift => needed.Any(need => Math.Abs(need - shift) < stepM / 8));
        return fitting.ToList() is [var only] ? only : null;
    }
}
