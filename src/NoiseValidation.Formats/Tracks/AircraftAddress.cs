using System.Buffers;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>A transponder's 24-bit address. It identifies the aircraft, so nothing else may pass for one.</summary>
internal static partial class AircraftAddress
{
    private const int Digits = 6;

    private static readonly SearchValues<char> Hexadecimal = SearchValues.Create("0123456789abcdefABCDEF");

    /// <summary>
    /// Six hexadecimal digits in lower case, also after a spreadsheet has dropped the leading zeros. Empty for anything
    /// else, such as readsb's "~" numbers, and for the two values that transponders without an address send.
    /// </summary>
    public static string Parse(string text)
    {
        var digits = DigitsOf(text);
        if (!AreHexadecimal(digits))
        {
            return "";
        }

        string address = digits.ToString().ToLowerInvariant().PadLeft(Digits, '0');
        return address is "000000" or "ffffff" ? "" : address;
    }

    /// <summary>Reads an address from an optional column. A cell that is no address costs only itself.</summary>
    public static string Read(TextColumn column, Row row)
    {
        string text = column.Optional(row);
        bool isDamaged = text.Length > 0 && !text.StartsWith('~') && !AreHexadecimal(DigitsOf(text));
        return isDamaged ? column.Lose(row, "is not an address of six hexadecimal digits") : Parse(text);
    }

    /// <summary>A spreadsheet takes 1230e4 for a number, and writes it back as 1.23E+07.</summary>
    public static bool IsInExponentForm(string text) => Exponent().IsMatch(text);

    [GeneratedRegex("^[0-9]([.,][0-9]+)?E[-+][0-9]{1,4}$", RegexOptions.IgnoreCase)]
    private static partial Regex Exponent();

    private static ReadOnlySpan<char> DigitsOf(string text)
    {
        var bare = text.AsSpan().Trim('\'');
        return bare.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? bare[2..] : bare;
    }

    private static bool AreHexadecimal(ReadOnlySpan<char> digits) =>
        digits.Length is > 0 and <= Digits && !digits.ContainsAnyExcept(Hexadecimal);
}
