using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Analysis.Correlation;

/// <summary>
/// The smooth level history that one passing aircraft could make, fitted under an event's levels: a gain, a steepness,
/// a tilt for directivity and a shift in time, applied to the pass's geometry. Levels over the curve count for little,
/// since other sound can only add.
/// </summary>
/// <param name="LevelsDb">For the same seconds as the event's.</param>
/// <param name="ScatterDb">The levels' standard deviation about the curve, judged from those under it.</param>
internal sealed record AircraftCurve(double[] LevelsDb, double ScatterDb, double Steepness, double TiltDb)
{
    private const double LeastScatterDb = 0.5;

    /// <summary>The scatter is at least the levels' own wavering, and at most this many times that.</summary>
    private const double MostScatterInWavers = 1.5;

    /// <summary>
    /// The ratio of the standard deviation to the median bend, for Gaussian wavering whose seconds are correlated by a
    /// half.
    /// </summary>
    private const double SigmaPerMedianBend = 0.94;

    // A second shapes the fit if it is well over the background, and either at the event's window or near enough to
    // the top, both by the geometry and as measured.
    private const double OverBackgroundDb = 6;
    private const double WindowMarginS = 3;
    private const double GeometryDepthDb = 12;
    private const double MeasuredDepthDb = 25;

    /// <summary>The search for the shift in time tries each of these either side of its best so far.</summary>
    private static readonly int[] ShiftStepsS = [4, 4, 2, 1];

    public static AircraftCurve Fit(Pass pass, EventLevels measured, UsualShape usual)
    {
        double[] levels = measured.LevelsDb;
        var geometry = new PassGeometry(pass, measured.Start, levels.Length);
        int[] used = TellingSeconds(measured, geometry);
        double waverDb = WaverDb(levels);
        var shape = BestShifted(new CurveRegression(new FittedLevels(levels, used), geometry, waverDb, usual));

        var geometryDb = geometry.LevelsDb(shape.ShiftS);
        var cosines = geometry.Cosines(shape.ShiftS);
        double background = Decibels.ToEnergy(measured.BackgroundDb);
        double[] curve = new double[levels.Length];
        for (int i = 0; i < curve.Length; i++)
        {
            double aircraftDb = shape.GainDb + shape.Steepness * geometryDb[i] + shape.TiltDb * cosines[i];
            curve[i] = Decibels.FromEnergy(Decibels.ToEnergy(aircraftDb) + background);
        }

        double scatterDb = Math.Clamp(ScatterUnder(curve, levels, used), waverDb, MostScatterInWavers * waverDb);
        return new(curve, scatterDb, shape.Steepness, shape.TiltDb);
    }

    /// <summary>The root mean square of how far the levels that are under the curve lie from it.</summary>
    private static double ScatterUnder(double[] curve, double[] levels, int[] used)
    {
        double squares = 0;
        int under = 0;
        foreach (int i in used)
        {
            double miss = curve[i] - levels[i];
            if (miss > 0)
            {
                squares += miss * miss;
                under++;
            }
        }

        return under == 0 ? 0 : Math.Sqrt(squares / under);
    }

    private static int[] TellingSeconds(EventLevels measured, PassGeometry geometry)
    {
        double[] levels = measured.LevelsDb;
        var geometryDb = geometry.LevelsDb(shiftS: 0);
        double topDb = levels[ExposureWindow.Highest(levels, 0, levels.Length - 1)];
        var window = measured.Integrated.Widened(WindowMarginS);
        List<int> usable = new(levels.Length);
        for (int i = 0; i < levels.Length; i++)
        {
            bool isClear = levels[i] > measured.BackgroundDb + OverBackgroundDb;
            bool nearTheTop = geometryDb[i] > -GeometryDepthDb && levels[i] > topDb - MeasuredDepthDb;
            if (isClear && (nearTheTop || window.Contains(measured.Start + i)))
            {
                usable.Add(i);
            }
        }

        return [.. usable];
    }

    /// <summary>
    /// Second differences show the levels' own wavering, which neither the pass nor a vehicle adds much to.
    /// </summary>
    private static double WaverDb(double[] levels)
    {
        List<double> bends = new(levels.Length);
        for (int i = 1; i < levels.Length - 1; i++)
        {
            double bend = Math.Abs(levels[i - 1] - 2 * levels[i] + levels[i + 1]);
            if (double.IsFinite(bend))
            {
                bends.Add(bend);
            }
        }

        double waverDb = Interpolation.Median(bends) * SigmaPerMedianBend;

        // Not Math.Max, which would keep the NaN of an event without three levels in a row.
        return waverDb > LeastScatterDb ? waverDb : LeastScatterDb;
    }

    private static CurveShape BestShifted(CurveRegression regression)
    {
        var best = regression.Fit(shiftS: 0);
        List<int> tried = [0];
        foreach (int step in ShiftStepsS)
        {
            ReadOnlySpan<int> shifts = [best.ShiftS - step, best.ShiftS + step];
            foreach (int shift in shifts)
            {
                if (Math.Abs(shift) > PassGeometry.MostShiftS || tried.Contains(shift))
                {
                    continue;
                }

                tried.Add(shift);
                var other = regression.Fit(shift);
                if (other.Loss < best.Loss)
                {
                    best = other;
                }
            }
        }

        return best;
    }
}
