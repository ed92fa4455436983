namespace NoiseValidation.Formats.Notation;

/// <summary>
/// The form of nearly every number, such as -52.3. Its digits and its power of ten are both exact as doubles, so their
/// quotient is the correctly rounded value, the same that the general parser gives.
/// </summary>
internal static class ShortDecimal
{
    /// <summary>Any whole number of this many digits is under 2^53.</summary>
    private const int MostDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <returns>False for any other form, which may still be a number.</returns>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        bool isNegative = text.StartsWith('-');
        var digits = isNegative ? text[1..] : text;
        if (digits.Length is 0 or > MostDigits || digits is ['.'])
        {
            return false;
        }

        long whole = 0;
        int point = -1;
        for (int i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit(digits[i]))
            {
                whole = whole * 10 + (digits[i] - '0');
            }
            else if (digits[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        int decimals = point < 0 ? 0 : digits.Length - 1 - point;
        double size = whole / PowersOfTen[decimals];
        value = isNegative ? -size : size;
        return true;
    }
}
