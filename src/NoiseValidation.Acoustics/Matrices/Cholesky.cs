using System.Numerics.Tensors;

namespace NoiseValidation.Acoustics.Matrices;

/// <summary>
/// The factor L of a small covariance matrix, K = L Lᵀ. MathNet's throws where this one carries on: on a
/// matrix that rounding has made singular, and on the NaN of a fit that has gone astray and is then passed over.
/// </summary>
internal sealed class Cholesky
{
    /// <summary>Keeps a matrix that rounding has made singular from giving NaN.</summary>
    private const double LeastPivot = 1e-300;

    private readonly double[][] rows;

    /// <param name="covariance">Is asked only for the lower triangle, by row and column.</param>
    public Cholesky(int size, Func<int, int, double> covariance)
    {
        rows = new double[size][];
        for (int i = 0; i < size; i++)
        {
            rows[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                double rest = covariance(i, j) - Dot(rows[i], rows[j], j);
                rows[i][j] = i == j ? Math.Sqrt(Math.Max(rest, LeastPivot)) : rest / rows[j][j];
            }

            LogDeterminant += 2 * Math.Log(rows[i][i]);
        }
    }

    public double LogDeterminant { get; }

    /// <summary>L⁻¹ x, which has independent errors of unit variance.</summary>
    public double[] Whiten(IEnumerable<double> values)
    {
        double[] x = [.. values];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] - Dot(rows[i], x, i)) / rows[i][i];
        }

        return x;
    }

    /// <summary>K⁻¹ x.</summary>
    public double[] Solve(IEnumerable<double> values)
    {
        double[] x = Whiten(values);
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= rows[i][i];
            for (int j = 0; j < i; j++)
            {
                x[j] -= rows[i][j] * x[i];
            }
        }

        return x;
    }

    private static double Dot(double[] a, double[] b, int count) =>
        count == 0 ? 0 : TensorPrimitives.Dot<double>(a.AsSpan(0, count), b.AsSpan(0, count));
}
