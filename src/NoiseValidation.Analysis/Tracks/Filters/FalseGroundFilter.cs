namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>
/// Drops fixes marked as on the ground that fly by away from every runway. Flightradar24 writes 0 for any negative
/// pressure altitude, so on a day of high pressure the last kilometres of an approach carry no height.
/// </summary>
internal sealed class FalseGroundFilter(Airport airport) : ITrackFilter
{
    private const double FlyingMps = 35;
    private const double RunwayMarginM = 200;

    private readonly (Point3 Start, Point3 End)[] runways = [.. airport.Runways.Select(runway => (airport.Plane.ToLocal(runway.Start), airport.Plane.ToLocal(runway.End)))];

    public List<LocalFix> Apply(List<LocalFix> fixes, Notices notices)
    {
        List<LocalFix> kept = new(fixes.Count);
        for (int i = 0; i < fixes.Count; i++)
        {
            var fix = fixes[i];
            if (fix.Reported.Reference == AltitudeReference.OnGround && Movements.GroundSpeed(fixes, i) > FlyingMps && !OnRunway(fix.Position))
            {
                notices.Add("track fixes marked as on the ground, but flying, were dropped for lack of a height", fix.Time, fix.Reported.Source);
            }
            else
            {
                kept.Add(fix);
            }
        }

        return kept;
    }

    private bool OnRunway(Point3 position) => runways.Any(runway =>
    {
        var strip = runway.End - runway.Start;
        double along = Math.Clamp((position - runway.Start).Dot(strip.GroundDirection), 0, strip.GroundLength);
        return (position - runway.Start - strip.GroundDirection * along).GroundLength < RunwayMarginM;
    });
}
