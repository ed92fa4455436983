namespace NoiseValidation.Analysis.Correlation;

/// <param name="Event">Null if the pass was given none.</param>
internal readonly record struct PassAndEvent(Pass Pass, NoiseEvent? Event);

/// <summary>
/// The steepness and tilt that an <see cref="AircraftCurve"/> is expected to have. Left free, a curve can rise to meet
/// a vehicle that passes at the aircraft's loudest moment, so it is held to what the station's other events from that
/// runway show.
/// </summary>
internal sealed record UsualShape(double Steepness, double SteepnessSd, double TiltDb, double TiltSdDb)
{
    private const int FewestEvents = 8;
    private const int MostEvents = 25;

    /// <summary>The shape for a station with too few events to learn from: the bare geometry, held loosely.</summary>
    public static UsualShape Unknown { get; } = new(Steepness: 1, SteepnessSd: 0.1, TiltDb: 0, TiltSdDb: 2);

    public static UsualShape Of(IEnumerable<PassAndEvent> alike)
    {
        List<(Pass Pass, EventLevels Levels)> clean = [];
        foreach (var (pass, found) in alike)
        {
            if (found is { Flags.Count: 0, Levels: { } levels })
            {
                clean.Add((pass, levels));
            }
        }

        if (clean.Count < FewestEvents)
        {
            return Unknown;
        }

        int stride = (clean.Count + MostEvents - 1) / MostEvents;
        var curves = clean
            .Where((_, i) => i % stride == 0)
            .Select(each => AircraftCurve.Fit(each.Pass, each.Levels, Unknown))
            .ToList();
        return new(
            Steepness: Interpolation.Median(curves.Select(curve => curve.Steepness)),
            SteepnessSd: 0.02,
            TiltDb: Interpolation.Median(curves.Select(curve => curve.TiltDb)),
            TiltSdDb: 0.5
        );
    }
}
