namespace NoiseValidation.Formats.Notation;

/// <summary>
/// The form of nearly every row, read without a regular expression: yyyy-MM-ddTHH:mm:ss, with or without a fraction and
/// a Z.
/// </summary>
internal static class IsoTime
{
    /// <summary>The length of yyyy-MM-ddTHH:mm:ss.</summary>
    public const int WholeSecondsLength = 19;

    public static TimeText? Parse(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', _, _, ..])
        {
            return null;
        }

        var rest = text[WholeSecondsLength..];
        double fraction = TakeFraction(ref rest);
        bool utc = rest is ['Z'];
        if (!utc && !rest.IsEmpty)
        {
            return null;
        }

        int century = TwoDigits(text, 0);
        int year = TwoDigits(text, 2);
        int month = TwoDigits(text, 5);
        int day = TwoDigits(text, 8);
        int hour = TwoDigits(text, 11);
        int minute = TwoDigits(text, 14);
        int second = TwoDigits(text, 17);
        bool allDigits = (century | year | month | day | hour | minute | second) >= 0;
        if (!allDigits || hour > 23 || minute > 59 || second > 59)
        {
            return null;
        }

        double secondOfDay = hour * 3600 + minute * 60 + second + fraction;
        return new(century * 100 + year, month, day, OrderOpen: false, secondOfDay, utc ? 0 : null, TimeDetail.Second);
    }

    /// <summary>Takes a point and its digits off the start of the text, if it has them.</summary>
    private static double TakeFraction(ref ReadOnlySpan<char> text)
    {
        if (text is not ['.', _, ..])
        {
            return 0;
        }

        double fraction = 0;
        int end = 1;
        for (double scale = 0.1; end < text.Length && char.IsAsciiDigit(text[end]); scale /= 10)
        {
            fraction += scale * (text[end] - '0');
            end++;
        }

        text = text[end..];
        return fraction;
    }

    /// <returns>-1 if they are not digits.</returns>
    public static int TwoDigits(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1])
            ? (text[at] - '0') * 10 + text[at + 1] - '0'
            : -1;
}
