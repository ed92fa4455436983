using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Calibration;

internal static class CellMeans
{
    public static int Flights(this IEnumerable<CalibrationCell> cells) =>
        (int)Math.Round(cells.Sum(cell => cell.Flights));

    /// <summary>The mean over the events that have the metric.</summary>
    public static double MeanOf(
        this IEnumerable<CalibrationCell> cells,
        Metric metric,
        Func<CalibrationCell, double> valueOf
    )
    {
        double sum = 0;
        double events = 0;
        foreach (var cell in cells)
        {
            sum += cell.Errors.In(metric).N * valueOf(cell);
            events += cell.Errors.In(metric).N;
        }

        return sum / events;
    }

    /// <summary>The values that were measured, but for strays at either end.</summary>
    public static Extent ExtentOf(this IEnumerable<CalibrationCell> cells, Func<PassSums, Moments> valuesOf)
    {
        const double strayShare = 0.01;

        var bands = cells.Select(cell => valuesOf(cell.Passes)).OrderBy(band => band.Mean).ToList();
        double strays = strayShare * bands.Sum(band => band.N);
        double Edge(IEnumerable<Moments> inward, int side)
        {
            double passed = 0;
            var outermost = inward.First(band => (passed += band.N) > strays);
            return outermost.Sum / outermost.N + side * (outermost.Sd ?? 0);
        }

        return new(Edge(bands, side: -1), Edge(Enumerable.Reverse(bands), side: 1));
    }
}
