using NoiseValidation.Analysis.Tracks.Runways;

namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>
/// Drops a run of fixes marked as on the ground if any of them flies by away from every runway. Flightradar24 writes 0
/// for any negative pressure altitude, so on a day of high pressure the last kilometres of an approach carry no height.
/// </summary>
internal sealed class FalseGroundFilter(Airport airport) : ITrackFilter
{
    private const double FlyingMps = 35;
    private const double RunwayMarginM = 200;

    private readonly RunwayUse[] runways =
    [
        .. airport.Runways.Select(runway => new RunwayUse(airport, runway, Operation.Departure)),
    ];

    public List<LocalFix> Apply(List<LocalFix> fixes, Notices notices)
    {
        List<LocalFix> kept = new(fixes.Count);
        foreach (var (first, end) in FixRuns.Of(fixes, (before, after) => before.IsOnGround != after.IsOnGround))
        {
            if (fixes[first].IsOnGround && Enumerable.Range(first, end - first).Any(i => FliesBy(fixes, i)))
            {
                notices.Add(
                    "track fixes marked as on the ground, but flying, were dropped for lack of a height",
                    fixes[first].Time,
                    fixes[first].Reported.Source,
                    end - first
                );
            }
            else
            {
                kept.AddRange(fixes.GetRange(first, end - first));
            }
        }

        return kept;
    }

    private static bool IsOnStrip(Point3 position, RunwayUse runway) =>
        runway.Along(position) >= 0 && runway.Beyond(position) == 0 && runway.Across(position) < RunwayMarginM;

    private bool FliesBy(List<LocalFix> fixes, int i) =>
        Movements.GroundSpeed(fixes, i) > FlyingMps && !runways.Any(runway => IsOnStrip(fixes[i].Position, runway));
}
