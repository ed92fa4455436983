using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Analysis.Events;

namespace NoiseValidation.Analysis.Correlation;

/// <summary>Holds an event's levels against the rise and fall that the passing aircraft's geometry gives.</summary>
internal static class ShapeCheck
{
    /// <summary>
    /// A run of levels over the fitted curve is other sound if, for two seconds, it is this many decibels and this many
    /// times the scatter high. A vehicle that adds a quarter to the event's energy in a few seconds must be about as
    /// loud as the aircraft.
    /// </summary>
    private const double LeastBurstDb = 2.5;
    private const double LeastBurstScatters = 3.5;

    /// <summary>A run lasts while the levels are this many times the scatter over the curve.</summary>
    private const double RunScatters = 0.5;

    /// <summary>The event's duration over the one that the geometry gives.</summary>
    private const double ShortestRatio = 0.35;
    private const double LongestRatio = 2.5;

    /// <param name="expected">When the geometry says the pass is within 10 dB of its maximum.</param>
    public static EventFlag? Flag(
        Pass pass,
        Period expected,
        EventLevels measured,
        UsualShape usual,
        double contaminationDb
    )
    {
        double ratio = measured.Integrated.DurationS / expected.DurationS;
        if (ratio is < ShortestRatio or > LongestRatio)
        {
            return EventFlag.WrongDuration;
        }

        var curve = AircraftCurve.Fit(pass, measured, usual);
        return BurstsDb(curve, measured) > contaminationDb ? EventFlag.OtherSound : null;
    }

    /// <summary>
    /// By how much bursts over the aircraft's own curve raise the SEL. Scatter to both sides, as turbulence makes, does
    /// not count.
    /// </summary>
    private static double BurstsDb(AircraftCurve curve, EventLevels measured)
    {
        double[] cleaned = WithoutBursts(measured.LevelsDb, curve);
        int first = (int)(measured.Integrated.Start - measured.Start);
        int last = (int)(measured.Integrated.End - measured.Start) - 1;
        var window = new ExposureWindow(first, first, last);

        // A burst adds energy inside the window, and can also move the window by setting the maximum.
        int ownPeak = ExposureWindow.Highest(cleaned, first, last);
        double floorDb = measured.BackgroundDb + EventDetector.MergesWithinDb;
        var ownWindow = ExposureWindow.Around(cleaned, ownPeak, EventDetector.WindowDepthDb, floorDb);
        return window.SelDb(measured.LevelsDb) - Math.Min(ownWindow.SelDb(cleaned), window.SelDb(cleaned));
    }

    /// <summary>The levels, with the curve in place of each burst.</summary>
    private static double[] WithoutBursts(double[] levels, AircraftCurve curve)
    {
        double[] cleaned = [.. levels];
        for (int i = 0; i < levels.Length; i++)
        {
            // A run's height is the most that two of its seconds in a row are over the curve, on average.
            int first = i;
            double heightDb = 0;
            double lastExcessDb = 0;
            for (; i < levels.Length && levels[i] - curve.LevelsDb[i] > RunScatters * curve.ScatterDb; i++)
            {
                double excessDb = levels[i] - curve.LevelsDb[i];
                heightDb = Math.Max(heightDb, (excessDb + lastExcessDb) / 2);
                lastExcessDb = excessDb;
            }

            if (heightDb > Math.Max(LeastBurstDb, LeastBurstScatters * curve.ScatterDb))
            {
                curve.LevelsDb.AsSpan(first..i).CopyTo(cleaned.AsSpan(first));
            }
        }

        return cleaned;
    }
}
