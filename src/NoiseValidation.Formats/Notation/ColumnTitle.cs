using System.Text.RegularExpressions;

namespace NoiseValidation.Formats.Notation;

/// <summary>A column's name in a file, taken apart into what it holds and what may be its unit.</summary>
/// <param name="Stem">Without brackets and unit, as <see cref="CellText.Key"/> gives it.</param>
/// <param name="Ending">The last words, if they spell a unit, as in "wind_km_h"; else empty.</param>
/// <param name="Brackets">What stands in brackets, and in a row of units. Each is a unit or a remark.</param>
internal sealed partial record ColumnTitle(string Stem, string Ending, IReadOnlyList<string> Brackets)
{
    /// <summary>A unit has at most this many words, as in "metres per second".</summary>
    private const int MostWordsInUnit = 3;

    /// <param name="under">Its cell in a row of units, if there is one.</param>
    public static ColumnTitle Of(string name, string under = "")
    {
        string title = WithoutWeightingBrackets(name);
        List<string> brackets = [.. Bracket().Matches(title).Select(match => match.Groups["inside"].Value.Trim())];
        brackets.Add(WithoutWeightingBrackets(under).Trim('[', ']', '(', ')', ' '));
        brackets.RemoveAll(text => CellText.IsMissing(text));

        string bare = WithoutBrackets(title);
        foreach (var word in WordStart().Matches(bare).TakeLast(MostWordsInUnit))
        {
            // A name such as KNMI's "T" or "DD" is no unit, but "°F" is.
            bool isWholeName = word.Index == 0 && char.IsLetter(bare[0]) && bare.Length <= 2;
            if (!isWholeName && Unit.Written(bare[word.Index..]) is not null)
            {
                return new(CellText.Key(bare[..word.Index]), bare[word.Index..], brackets);
            }
        }

        return new(CellText.Key(bare), "", brackets);
    }

    public static string WithoutBrackets(string name) => Bracket().Replace(name, " ").Trim();

    /// <summary>dB(A) becomes dBA, so that the A is not taken for a unit of its own.</summary>
    private static string WithoutWeightingBrackets(string text) => Weighting().Replace(text, "dB${curve}");

    [GeneratedRegex(@"dB\s?[(\[](?<curve>[ABCZ]|lin)[)\]]", RegexOptions.IgnoreCase)]
    private static partial Regex Weighting();

    [GeneratedRegex(@"[(\[{](?<inside>[^()\[\]{}]*)[)\]}]")]
    private static partial Regex Bracket();

    /// <summary>
    /// A word starts after a break between words, at a sign, or at a capital inside a name such as windKmh.
    /// </summary>
    [GeneratedRegex(@"(?<=^|[\s_,.:/-])\p{L}|[°º˚℃℉%]|(?<=\p{Ll}{2})\p{Lu}")]
    private static partial Regex WordStart();
}
