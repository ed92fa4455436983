using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>
/// What one type's error in one metric is put down to. Rising and moving aside both lengthen the distance, so the
/// table's slope takes only what the error does in both. The rest goes with the phase of flight, or with the elevation.
/// </summary>
/// <param name="Level">At the type's mean height, and <paramref name="LevelAside"/>.</param>
/// <param name="Height">The slope in the height, at a fixed elevation.</param>
/// <param name="Aside">The slope in the distance, at a fixed height.</param>
/// <param name="LevelAside">The mean distance aside, or the least where the elevation carries an error.</param>
internal sealed record MetricTerms(FittedTerm Level, FittedTerm Height, FittedTerm Aside, double LevelAside)
{
    /// <summary>Equation 3.</summary>
    public double DistanceDb => Common(Height.CarriedDb, Aside.CarriedDb);

    public Interval DistanceBounds =>
        new(Common(Height.Bounds.Low, Aside.Bounds.Low), Common(Height.Bounds.High, Aside.Bounds.High));

    public double PhaseDb => Height.CarriedDb - DistanceDb;

    /// <summary>Whether the slope aside surely differs from the table's.</summary>
    public bool HasElevationError => Math.Abs(Aside.Estimate.Db - DistanceDb) > Aside.MarginDb;

    /// <summary>The end of the level's interval that is nearest to zero; zero if it is inside.</summary>
    public double SureDb => Common(Level.Bounds.Low, Level.Bounds.High);

    /// <summary>
    /// A table holds for a pass overhead, so an error that goes with the elevation is kept out of its level.
    /// </summary>
    /// <param name="cells">The type's, which have events in the metric.</param>
    public static MetricTerms Of(TermFit fit, Metric metric, List<CalibrationCell> cells)
    {
        string type = cells[0].Type;
        double height = cells.MeanOf(metric, cell => cell.Height);
        MetricTerms At(double aside) =>
            new(fit.LevelOf(type, height, aside), fit.HeightSlopeOf(type), fit.AsideSlopeOf(type), aside);

        var atMean = At(cells.MeanOf(metric, cell => cell.Aside));
        return atMean.HasElevationError ? At(Math.Max(0, cells.ExtentOf(passes => passes.Asides).Low)) : atMean;
    }

    /// <summary>The smaller of two that have the same sign, and else zero.</summary>
    private static double Common(double a, double b) => Math.Clamp(0, Math.Min(a, b), Math.Max(a, b));
}
