using NoiseValidation.Acoustics.Searches;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>One reading of a family's lines, as a fan's tone with its harmonics.</summary>
/// <param name="Ratio">The blade-passing frequency over the family's reference line.</param>
/// <param name="Heard">The numbers of the harmonics that it has, from 1.</param>
/// <param name="Score">About 1 for each low harmonic that is heard, less something for each that is missing.</param>
internal sealed record HarmonicSeries(double Ratio, IReadOnlyList<int> Heard, double Score)
{
    private const double MissingCost = 0.3;

    /// <summary>
    /// The fan's wakes put lines one blade-passing frequency either side of a turbine's or a booster's.
    /// </summary>
    private const double SpacedPairScore = 0.3;
    private const int MostSpacedPairs = 3;

    /// <summary>A line is a harmonic within this share of its frequency.</summary>
    private const double Tolerance = 0.004;

    /// <summary>
    /// Readings of fundamentals that are nearer than this are one, as those of an aircraft's two engines are.
    /// </summary>
    private const double SameReading = 0.03;

    /// <summary>
    /// A reading outside the plausible range is kept down to this share of it, to show a harmonic for what it is.
    /// </summary>
    private const double LowestShare = 0.45;

    /// <summary>Such a reading must be this much better.</summary>
    private const double ImplausibleCost = 0.5;

    private const int LinesTried = 8;
    private static readonly double[] Weights = [1, 1, 0.8, 0.6, 0.5, 0.4, 0.3, 0.3];

    /// <summary>
    /// Whether it has two harmonics that no higher fundamental would explain, one of them the first or second.
    /// </summary>
    public bool IsConfirmed => Heard.Count >= 2 && Heard[0] <= 2 && Heard.Any(number => number % 2 == 1);

    /// <summary>Each of the plainest lines is tried as each harmonic. The best reading comes first.</summary>
    public static List<HarmonicSeries> Ranked(LineFamily family, FanQuery query)
    {
        var search = query.Search;
        var readings = family
            .Lines.Take(LinesTried)
            .SelectMany(line => Enumerable.Range(1, Weights.Length), (line, number) => line / number)
            .Where(ratio => ratio * family.Hz > LowestShare * search.LowestHz && ratio * family.Hz <= search.HighestHz)
            .Select(ratio => Of(family, ratio, search.Contains(ratio * family.Hz) ? 0 : ImplausibleCost))
            .OrderByDescending(reading => reading.Score);

        return PeakPicking.Apart(readings, (better, other) =>
            Math.Abs(Math.Log(better.Ratio / other.Ratio)) < SameReading
        );
    }

    public static bool IsHarmonic(double line, double fundamental) =>
        Math.Abs(line - fundamental * Math.Round(line / fundamental)) < Tolerance * line;

    private static HarmonicSeries Of(LineFamily family, double ratio, double cost)
    {
        List<int> heard = [];
        double score = SpacedPairScore * Math.Min(MostSpacedPairs, SpacedPairs(family.Lines, ratio)) - cost;
        foreach (var (i, weight) in Weights.Index())
        {
            double plainness = family.Plainness((i + 1) * ratio);
            if (plainness > 0)
            {
                // A line that barely passes counts for three quarters of a plain one.
                heard.Add(i + 1);
                score += weight * (1.05 - 0.3 * LineSpectrum.Significant / plainness);
            }
            else if (family.Spectrum(PassPart.Whole).Reaches((i + 1) * ratio))
            {
                score -= weight * MissingCost;
            }
        }

        return new(ratio, heard, score);
    }

    private static int SpacedPairs(List<double> lines, double fundamental)
    {
        var others = lines.FindAll(line => line > 2 * fundamental && !IsHarmonic(line, fundamental));
        return others.Count(lower =>
            others.Exists(upper => Math.Abs(upper - lower - fundamental) < Tolerance / 2 * upper)
        );
    }
}
