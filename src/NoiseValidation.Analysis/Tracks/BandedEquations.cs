using System.Runtime.CompilerServices;

namespace NoiseValidation.Analysis.Tracks;

/// <summary>
/// Symmetric, positive definite equations in which each unknown is tied to the three on either side of it. They are
/// added up, factorised once by Cholesky's method, and then solved for any number of right-hand sides.
/// </summary>
internal sealed class BandedEquations(int count)
{
    /// <summary>Stands in for a squared pivot that rounding has brought to zero or under.</summary>
    private const double LeastSquaredPivot = 1e-12;

    /// <summary>
    /// The determinant's logarithm is taken of this many pivots at a time: quick, and far from overflow.
    /// </summary>
    private const int PivotsPerLogarithm = 32;

    /// <summary>
    /// The lower triangle: element (i, i - k) is rows[i][k]. After <see cref="Factorise"/> it is that of the factor,
    /// with one over each pivot on the diagonal.
    /// </summary>
    private readonly Band[] rows = new Band[count];

    /// <param name="terms">Of up to four unknowns in a row, from <paramref name="first"/> on.</param>
    public void AddOuterProduct(int first, ReadOnlySpan<double> terms, double weight)
    {
        for (int a = 0; a < terms.Length; a++)
        {
            ref var row = ref rows[first + a];
            double weighted = weight * terms[a];
            for (int b = 0; b <= a; b++)
            {
                row[a - b] += weighted * terms[b];
            }
        }
    }

    /// <summary>
    /// Starts them off with the outer product of <paramref name="terms"/> at every place on the diagonal.
    /// </summary>
    public static BandedEquations AlongDiagonal(int count, ReadOnlySpan<double> terms, double weight)
    {
        // All rows but those near the ends are the same, so a short set is added up, and its middle row repeated.
        int edge = terms.Length - 1;
        var shortest = new BandedEquations(Math.Min(count, 2 * edge + 1));
        for (int first = 0; first + edge < shortest.rows.Length; first++)
        {
            shortest.AddOuterProduct(first, terms, weight);
        }

        if (shortest.rows.Length == count)
        {
            return shortest;
        }

        var whole = new BandedEquations(count);
        Array.Fill(whole.rows, shortest.rows[edge]);
        Array.Copy(shortest.rows, whole.rows, edge);
        Array.Copy(shortest.rows, edge + 1, whole.rows, count - edge, edge);
        return whole;
    }

    public void Factorise()
    {
        // The three rows above, which are zeros at the start.
        Band up1 = default;
        Band up2 = default;
        Band up3 = default;
        foreach (ref var row in rows.AsSpan())
        {
            double back3 = row[3] * up3[0];
            double back2 = (row[2] - back3 * up2[1]) * up2[0];
            double back1 = (row[1] - back2 * up1[1] - back3 * up1[2]) * up1[0];
            double squaredPivot = row[0] - back1 * back1 - back2 * back2 - back3 * back3;
            row[0] = 1 / Math.Sqrt(Math.Max(squaredPivot, LeastSquaredPivot));
            row[1] = back1;
            row[2] = back2;
            row[3] = back3;
            (up1, up2, up3) = (row, up1, up2);
        }
    }

    /// <summary>Replaces a right-hand side by its solution: forward through the factor, and then back.</summary>
    public void Solve(Span<double> values)
    {
        double last1 = 0;
        double last2 = 0;
        double last3 = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            ref var row = ref rows[i];
            values[i] = (values[i] - row[3] * last3 - row[2] * last2 - row[1] * last1) * row[0];
            (last1, last2, last3) = (values[i], last1, last2);
        }

        // What the unknowns that are solved take off each of the three before them.
        double due1 = 0;
        double due2 = 0;
        double due3 = 0;
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            ref var row = ref rows[i];
            double solved = (values[i] - due1) * row[0];
            values[i] = solved;
            (due1, due2, due3) = (due2 + row[1] * solved, due3 + row[2] * solved, row[3] * solved);
        }
    }

    /// <summary>The natural logarithm, once they are factorised.</summary>
    public double LogDeterminant()
    {
        double total = 0;
        double product = 1;
        for (int i = 0; i < rows.Length; i++)
        {
            product *= rows[i][0];
            if ((i + 1) % PivotsPerLogarithm == 0 || i == rows.Length - 1)
            {
                total -= 2 * Math.Log(product);
                product = 1;
            }
        }

        return total;
    }

    [InlineArray(4)]
    private struct Band
    {
        private double diagonal;
    }
}
