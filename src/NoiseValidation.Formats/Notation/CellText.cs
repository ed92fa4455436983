using System.Text;
using System.Text.RegularExpressions;

namespace NoiseValidation.Formats.Notation;

/// <summary>What the text of any cell comes to, whatever its column holds.</summary>
internal static partial class CellText
{
    /// <summary>A cell that is longer than this is never taken to say "no value".</summary>
    private const int LongestMissing = 5;

    /// <summary>A name in small letters and digits alone, so that its spelling does not matter.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>Without the apostrophe that keeps a spreadsheet from running a name as a formula.</summary>
    public static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> cell) =>
        cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;

    /// <summary>The ways in which programs and people write "no value".</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length == 0 || (cell.Length <= LongestMissing && !char.IsAsciiDigit(cell[^1]) && Missing().IsMatch(cell));

    [GeneratedRegex(@"^(-+|-\.-|\u2013|\u2014|n/?a|#n/[ab]|nan|null|none|\\n)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
