using NoiseValidation.Analysis.Correlation;

namespace NoiseValidation.Tests.Events;

public sealed class WeightedSumsTests
{
    [Fact]
    public void TheVectorisedSumsAreThePlainOnes()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 300; trial++)
        {
            int seconds = random.Next(0, 60);
            double[] Series(int count, double least, double most) =>
                [.. Enumerable.Range(0, count).Select(_ => least + (most - least) * random.NextDouble())];
            double[] geometryDb = Series(seconds + WeightedSums.Lanes - 1, -30, 0);
            double[] cosines = Series(geometryDb.Length, -1, 1);

            // A second without a level never counts, and neither do some of the others.
            double[] levelsDb = Array.ConvertAll(Series(seconds, 40, 90), level => level < 45 ? double.NaN : level);
            int[] used = [.. Enumerable.Range(0, seconds).Where(i => levelsDb[i] > 55)];
            var curve = new CurveShape(GainDb: 80, Steepness: 1.1, TiltDb: -2, ShiftS: 0, Loss: 0);
            double perOutlierDb = trial % 3 * 0.4;

            var fast = WeightedSums.Of(new(levelsDb, used), geometryDb, cosines, curve, perOutlierDb);

            double Miss(int i) =>
                levelsDb[i] - (curve.GainDb + curve.Steepness * geometryDb[i] + curve.TiltDb * cosines[i]);
            double Weight(int i) => Math.Pow(1 + Math.Pow(Math.Max(0, Miss(i)) * perOutlierDb, 2), -2);
            void AssertSum(Func<int, double> term, double actual) =>
                Assert.Equal(used.Sum(i => Weight(i) * term(i)), actual, tolerance: 1e-8);
            AssertSum(i => Miss(i) * Miss(i) / Math.Sqrt(Weight(i)), fast.Loss);
            AssertSum(_ => 1, fast.Weight);
            AssertSum(i => geometryDb[i], fast.Geometry);
            AssertSum(i => cosines[i], fast.Cosine);
            AssertSum(i => levelsDb[i], fast.Level);
            AssertSum(i => geometryDb[i] * geometryDb[i], fast.GeometrySquared);
            AssertSum(i => geometryDb[i] * cosines[i], fast.GeometryByCosine);
            AssertSum(i => cosines[i] * cosines[i], fast.CosineSquared);
            AssertSum(i => geometryDb[i] * levelsDb[i], fast.GeometryByLevel);
            AssertSum(i => cosines[i] * levelsDb[i], fast.CosineByLevel);
        }
    }
}
