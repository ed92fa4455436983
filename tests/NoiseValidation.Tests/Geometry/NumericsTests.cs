using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Analysis.Tracks;

namespace NoiseValidation.Tests.Geometry;

/// <summary>Quick numerical kernels, each against its plain counterpart.</summary>
public class NumericsTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(32)]
    [InlineData(70)]
    public void BandedEquationsAgreeWithDenseOnes(int count)
    {
        var random = new Random(count);
        var banded = new BandedEquations(count);
        var dense = Matrix<double>.Build.Dense(count, count);
        void Add(int first, double[] terms)
        {
            double weight = 0.1 + random.NextDouble();
            var whole = Vector<double>.Build.Dense(count, i => terms.ElementAtOrDefault(i - first));
            dense += weight * whole.OuterProduct(whole);
            banded.AddOuterProduct(first, terms, weight);
        }

        for (int first = 0; first < count; first++)
        {
            Add(first, [1]);
            Add(first, [.. Enumerable.Range(0, Math.Min(4, count - first)).Select(_ => 4 * random.NextDouble() - 2)]);
        }

        double[] values = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        var expected = dense.Solve(Vector<double>.Build.DenseOfArray(values));
        banded.Factorise();
        banded.Solve(values);

        Assert.Equal(expected, values, (plain, quick) => Math.Abs(plain - quick) < 1e-10);
        Assert.Equal(dense.Cholesky().DeterminantLn, banded.LogDeterminant(), 1e-9);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void RepeatingTheMiddleRowEqualsAddingEveryProduct(int termCount)
    {
        var random = new Random(termCount);
        double[] terms = [.. Enumerable.Range(0, termCount).Select(_ => 4 * random.NextDouble() - 2)];
        static double[] Solution(BandedEquations equations, int count)
        {
            for (int i = 0; i < count; i++)
            {
                equations.AddOuterProduct(i, [1], weight: 1);
            }

            double[] values = [.. Enumerable.Range(0, count).Select(i => Math.Sin(i + 1))];
            equations.Factorise();
            equations.Solve(values);
            return values;
        }

        for (int count = 2; count <= 20; count++)
        {
            var plain = new BandedEquations(count);
            for (int first = 0; first + termCount <= count; first++)
            {
                plain.AddOuterProduct(first, terms, weight: 0.7);
            }

            var quick = BandedEquations.AlongDiagonal(count, terms, weight: 0.7);

            Assert.Equal(Solution(plain, count), Solution(quick, count));
        }
    }

    [Fact]
    public void APathComesWithinADistanceJustIfOneOfItsSamplesDoes()
    {
        var random = new Random(1);
        Point3 Within(double metres) => new Point3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, 0) * metres;
        for (int trial = 0; trial < 500; trial++)
        {
            // It wanders, and stands still for a while in between.
            var positions = new Point3[100];
            var velocity = Within(200);
            for (int i = 1; i < positions.Length; i++)
            {
                velocity += Within(30);
                positions[i] = positions[i - 1] + (i is > 40 and < 50 ? default : velocity);
            }

            var path = new Trajectory(startTime: 0, positions, new Coverage[positions.Length], startDistanceM: -5000);
            var point = Within(10_000);
            double nearestM = positions.Min(position => (position - point).GroundLength);

            Assert.True(path.ComesWithin(nearestM, point));
            Assert.False(path.ComesWithin(nearestM - 0.01, point));
        }
    }

    [Fact]
    public void KnotsAreCountedAsAPlainSearchCountsThem()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 500; trial++)
        {
            double[] knots = [.. Enumerable.Range(0, random.Next(9)).Select(_ => (double)random.Next(6)).Order()];
            double x = random.Next(-2, 14) / 2.0;

            Assert.Equal(knots.Count(knot => knot <= x), Interpolation.CountUpTo(knots, x));
        }
    }
}
