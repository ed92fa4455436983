namespace NoiseValidation.Analysis.Correlation;

/// <summary>
/// Level = gain + steepness × the geometry's level + tilt × the cosine, with the geometry shifted in time.
/// </summary>
/// <param name="Loss">What the fit minimised, by which shifts are compared.</param>
internal readonly record struct CurveShape(double GainDb, double Steepness, double TiltDb, int ShiftS, double Loss);

/// <summary>
/// Fits a <see cref="CurveShape"/> by iteratively reweighted least squares, with the usual shape as its prior.
/// </summary>
internal sealed class CurveRegression(FittedLevels fitted, PassGeometry geometry, double waverDb, UsualShape usual)
{
    private const int Rounds = 6;

    /// <summary>A level that is this many wavers over the curve has a quarter of the weight.</summary>
    private const double OutlierWavers = 2.5;

    /// <summary>Added to the weights, so that a fit to no seconds gives the prior.</summary>
    private const double LeastWeight = 1e-9;

    private readonly double steepnessPrecision = 1 / Square(usual.SteepnessSd);
    private readonly double tiltPrecision = 1 / Square(usual.TiltSdDb);

    public CurveShape Fit(int shiftS)
    {
        var geometryDb = geometry.LevelsDb(shiftS);
        var cosines = geometry.Cosines(shiftS);
        var shape = new CurveShape(GainDb: 0, Steepness: 1, TiltDb: 0, shiftS, Loss: 0);
        for (int round = 0; round < Rounds; round++)
        {
            // The first round has no curve yet to be over.
            double perOutlierDb = round == 0 ? 0 : 1 / (OutlierWavers * waverDb);
            shape = Solve(WeightedSums.Of(fitted, geometryDb, cosines, shape, perOutlierDb), shiftS);
        }

        return shape;
    }

    private static double Square(double value) => value * value;

    /// <summary>The normal equations about the weighted means, with the priors added, by Cramer's rule.</summary>
    private CurveShape Solve(in WeightedSums sums, int shiftS)
    {
        double perWeight = 1 / (sums.Weight + LeastWeight);
        double Centred(double products, double first, double second) => products - first * second * perWeight;

        double geometrySquares = Centred(sums.GeometrySquared, sums.Geometry, sums.Geometry) + steepnessPrecision;
        double cosineSquares = Centred(sums.CosineSquared, sums.Cosine, sums.Cosine) + tiltPrecision;
        double cross = Centred(sums.GeometryByCosine, sums.Geometry, sums.Cosine);
        double steepnessPull =
            Centred(sums.GeometryByLevel, sums.Geometry, sums.Level) + steepnessPrecision * usual.Steepness;
        double tiltPull = Centred(sums.CosineByLevel, sums.Cosine, sums.Level) + tiltPrecision * usual.TiltDb;

        double determinant = geometrySquares * cosineSquares - cross * cross;
        double steepness = (steepnessPull * cosineSquares - tiltPull * cross) / determinant;
        double tiltDb = (tiltPull * geometrySquares - steepnessPull * cross) / determinant;
        double gainDb = (sums.Level - steepness * sums.Geometry - tiltDb * sums.Cosine) * perWeight;

        double steepnessLoss = steepnessPrecision * Square(steepness - usual.Steepness);
        double tiltLoss = tiltPrecision * Square(tiltDb - usual.TiltDb);
        return new(gainDb, steepness, tiltDb, shiftS, sums.Loss + steepnessLoss + tiltLoss);
    }
}
