namespace NoiseValidation.Analysis.Events;

/// <summary>
/// One station's 1 s levels over a span of whole seconds, NaN where there is none, with the row each came from.
/// </summary>
internal sealed class LevelSeries(string station, long startSecond, int seconds)
{
    /// <summary>Two levels agree if they differ by no more than rounding to 0.1 dB can explain.</summary>
    private const double SameLevelDb = 0.051;

    private readonly int[] lines = new int[seconds];
    private readonly List<string> files = [];

    /// <summary>Indices into the files.</summary>
    private readonly int[] fileOfSecond = new int[seconds];

    public string Station => station;

    public long StartSecond => startSecond;

    public double[] LevelsDb { get; } = Enumerable.Repeat(double.NaN, seconds).ToArray();

    /// <summary>Of two samples for a second the first stays. One outside the span is ignored.</summary>
    /// <returns>False if the second already had a different level.</returns>
    public bool Add(long second, double levelDb, SourceLine source)
    {
        long i = second - StartSecond;
        if (i < 0 || i >= LevelsDb.Length)
        {
            return true;
        }

        if (!double.IsNaN(LevelsDb[i]))
        {
            return Math.Abs(LevelsDb[i] - levelDb) < SameLevelDb;
        }

        if (files.Count == 0 || files[^1] != source.File)
        {
            files.Add(source.File);
        }

        LevelsDb[i] = levelDb;
        lines[i] = source.Line;
        fileOfSecond[i] = files.Count - 1;
        return true;
    }

    public SourceLine SourceOf(int index) => new(files[fileOfSecond[index]], lines[index]);

    /// <summary>Whether the level at a time comes from a row that covers a neighbouring second too.</summary>
    public bool IsHeldAt(double time)
    {
        int index = (int)(time - StartSecond);
        bool IsSameRow(int other) =>
            other >= 0
            && other < LevelsDb.Length
            && LevelsDb[other] == LevelsDb[index]
            && SourceOf(other) == SourceOf(index);
        return IsSameRow(index - 1) || IsSameRow(index + 1);
    }

    /// <summary>The spans that have levels, ignoring gaps of a few seconds.</summary>
    public IEnumerable<Period> Recorded()
    {
        const int shortGapS = 10;
        int first = -1;
        int last = -1;
        for (int i = 0; i <= LevelsDb.Length; i++)
        {
            if (first >= 0 && (i == LevelsDb.Length || i - last > shortGapS + 1))
            {
                yield return new(StartSecond + first, StartSecond + last + 1);
                first = -1;
            }

            if (i < LevelsDb.Length && !double.IsNaN(LevelsDb[i]))
            {
                first = first < 0 ? i : first;
                last = i;
            }
        }
    }
}
