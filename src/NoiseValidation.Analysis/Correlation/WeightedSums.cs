using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NoiseValidation.Analysis.Correlation;

/// <summary>What one round of a <see cref="CurveRegression"/> sums over an event's seconds.</summary>
/// <param name="Loss">The squared misses, each times the root of its weight.</param>
internal readonly record struct WeightedSums(
    double Loss,
    double Weight,
    double Geometry,
    double Cosine,
    double Level,
    double GeometrySquared,
    double GeometryByCosine,
    double CosineSquared,
    double GeometryByLevel,
    double CosineByLevel
)
{
    /// <summary>The seconds that are summed at once. It is the same on every processor, and so are the sums.</summary>
    public const int Lanes = 4;

    /// <summary>
    /// A level that is over the curve by x outliers has the weight 1 / (1 + x²)², and any other the weight 1.
    /// </summary>
    /// <param name="geometryDb">From the event's first second on, as are the cosines.</param>
    /// <param name="perOutlierDb">One over the size of an outlier; 0 to weigh all levels alike.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightedSums Of(
        FittedLevels fitted,
        ReadOnlySpan<double> geometryDb,
        ReadOnlySpan<double> cosines,
        in CurveShape curve,
        double perOutlierDb
    )
    {
        Vector256<double> loss = default;
        Vector256<double> weights = default;
        Vector256<double> geometrySum = default;
        Vector256<double> cosineSum = default;
        Vector256<double> levelSum = default;
        Vector256<double> geometrySquared = default;
        Vector256<double> geometryByCosine = default;
        Vector256<double> cosineSquared = default;
        Vector256<double> geometryByLevel = default;
        Vector256<double> cosineByLevel = default;
        ReadOnlySpan<double> levelsDb = fitted.LevelsDb;
        ReadOnlySpan<double> counts = fitted.Counts;
        geometryDb = geometryDb[fitted.First..];
        cosines = cosines[fitted.First..];
        for (int i = 0; i < levelsDb.Length; i += Lanes)
        {
            var level = Vector256.Create(levelsDb[i..]);
            var geometry = Vector256.Create(geometryDb[i..]);
            var cosine = Vector256.Create(cosines[i..]);
            var miss = level - Vector256.Create(curve.GainDb) - curve.Steepness * geometry - curve.TiltDb * cosine;
            var outliers = Vector256.MaxNative(miss, Vector256<double>.Zero) * perOutlierDb;
            var rootOfWeight = Vector256.Create(counts[i..]) / (Vector256<double>.One + outliers * outliers);
            var weight = rootOfWeight * rootOfWeight;
            var weightedGeometry = weight * geometry;
            var weightedCosine = weight * cosine;
            loss += miss * miss * rootOfWeight;
            weights += weight;
            geometrySum += weightedGeometry;
            cosineSum += weightedCosine;
            levelSum += weight * level;
            geometrySquared += weightedGeometry * geometry;
            geometryByCosine += weightedGeometry * cosine;
            cosineSquared += weightedCosine * cosine;
            geometryByLevel += weightedGeometry * level;
            cosineByLevel += weightedCosine * level;
        }

        return new(
            Loss: Total(loss),
            Weight: Total(weights),
            Geometry: Total(geometrySum),
            Cosine: Total(cosineSum),
            Level: Total(levelSum),
            GeometrySquared: Total(geometrySquared),
            GeometryByCosine: Total(geometryByCosine),
            CosineSquared: Total(cosineSquared),
            GeometryByLevel: Total(geometryByLevel),
            CosineByLevel: Total(cosineByLevel)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> lanes) => Vector128.Sum(lanes.GetLower() + lanes.GetUpper());
}
