using System.Globalization;

namespace NoiseValidation.Results.Thrust;

/// <summary>What a reading was computed from. While that holds, its clip need not be decoded again.</summary>
/// <param name="DurationS">The clip's length, which is all that is needed to tell which flyovers it holds.</param>
/// <param name="Digest">Of those flyovers and of the code.</param>
internal sealed record ReadingBasis(double DurationS, string Digest) : IWorded<ReadingBasis>
{
    /// <summary>The basis for a reading that outlives its file. It equals the basis of no flyovers.</summary>
    public ReadingBasis Archived() => this with { Digest = "archived" };

    public static ReadingBasis FromWord(string word)
    {
        string[] parts = word.Split(' ', 2);
        return new(DurationS: double.Parse(parts[0], CultureInfo.InvariantCulture), Digest: parts[1]);
    }

    public string Word() => string.Create(CultureInfo.InvariantCulture, $"{DurationS} {Digest}");
}
