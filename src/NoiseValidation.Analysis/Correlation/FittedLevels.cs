namespace NoiseValidation.Analysis.Correlation;

/// <summary>
/// The levels that a curve is fitted to, from the first that counts to the last, and filled up to a whole number of
/// <see cref="WeightedSums.Lanes"/>.
/// </summary>
internal sealed class FittedLevels
{
    /// <param name="used">The indices of the levels that count, ascending.</param>
    public FittedLevels(double[] levelsDb, int[] used)
    {
        First = used.Length > 0 ? used[0] : 0;
        int seconds = used.Length > 0 ? used[^1] + 1 - First : 0;
        int vectors = (seconds + WeightedSums.Lanes - 1) / WeightedSums.Lanes;
        LevelsDb = new double[vectors * WeightedSums.Lanes];
        Counts = new double[LevelsDb.Length];
        foreach (int second in used)
        {
            LevelsDb[second - First] = levelsDb[second];
            Counts[second - First] = 1;
        }
    }

    /// <summary>Which of the event's seconds they start at.</summary>
    public int First { get; }

    /// <summary>0 for a second that does not count, whose own level may be missing.</summary>
    public double[] LevelsDb { get; }

    /// <summary>1 for a second that counts, and 0 for any other.</summary>
    public double[] Counts { get; }
}
