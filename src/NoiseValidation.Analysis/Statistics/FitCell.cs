namespace NoiseValidation.Analysis.Statistics;

/// <summary>The errors of one member, an aircraft type, at one station.</summary>
internal sealed record FitCell(int Member, int Station, Moments Errors, Allowance Allowance);

/// <summary>Sums over pairs of errors (a, b), each pair being two events of one flight.</summary>
/// <param name="Products">The sum of a b.</param>
/// <param name="GapSquares">The sum of (a − b)².</param>
internal readonly record struct PairSums(
    double N,
    double SumFirst,
    double SumSecond,
    double Products,
    double GapSquares
)
{
    public static PairSums Of(double first, double second) =>
        new(1, first, second, first * second, Math.Pow(first - second, 2));

    /// <summary>The sum of the products of the residuals about two means.</summary>
    public double ResidualProducts(double firstMean, double secondMean) =>
        Products - firstMean * SumSecond - secondMean * SumFirst + N * firstMean * secondMean;

    /// <summary>The sum of the squared differences of those residuals.</summary>
    public double ResidualGapSquares(double firstMean, double secondMean) =>
        new Moments(N, SumFirst - SumSecond, GapSquares).Shifted(secondMean - firstMean).Squares;
}

/// <summary>The pairs that have one event in each of two cells, which are given by index.</summary>
internal sealed record FitPair(int First, int Second, PairSums Sums);
