using System.Globalization;

namespace NoiseValidation.Formats.Notation;

/// <summary>Unix time in seconds or finer, or a spreadsheet's day number. Their ranges do not overlap.</summary>
internal static class NumericTime
{
    /// <summary>
    /// A field that is known to be Unix time is damaged if it is not from 1971 to <see cref="TimeText.LastYear"/>.
    /// </summary>
    public const double EarliestUnixS = 4e7;
    public const double LatestUnixS = 2_524_607_999;

    /// <summary>A spreadsheet's number for 1970-01-01.</summary>
    private const double EpochSheetDay = 25_569;

    /// <summary>How much lower a day's number is where they count from 1904.</summary>
    private const double DaysTo1904 = 1462;

    /// <summary>A shorter number with an exponent means that a spreadsheet has rounded the seconds away.</summary>
    private const int ShortestWithExponent = 15;

    public static TimeText? Parse(ReadOnlySpan<char> text, bool daysFrom1904)
    {
        if (IsCompactDate(text) || Number(text) is not { } value)
        {
            return null;
        }

        if (UnixSeconds(value) is { } seconds)
        {
            return TimeText.FromClock(seconds, offsetS: 0, TimeDetail.Second);
        }

        // From 1979 to 2119.
        double day = daysFrom1904 ? value + DaysTo1904 : value;
        return day is > 29_000 and < 80_000 ? FromSheetDay(day, Decimals(text)) : null;
    }

    /// <summary>
    /// Digits that also read as a date and time, such as 20250323115958, are left to the written forms.
    /// </summary>
    private static bool IsCompactDate(ReadOnlySpan<char> text) =>
        text.Length is 12 or 14
        && !text.ContainsAnyExceptInRange('0', '9')
        && (text.StartsWith("19") || text.StartsWith("20"));

    private static double? Number(ReadOnlySpan<char> text)
    {
        var styles = NumberStyles.AllowDecimalPoint;
        if (text.Length >= ShortestWithExponent)
        {
            styles |= NumberStyles.AllowExponent;
        }

        var withPoint = text.Contains(',') ? text.ToString().Replace(',', '.') : text;
        return double.TryParse(withPoint, styles, CultureInfo.InvariantCulture, out double value) ? value : null;
    }

    /// <summary>Reads a Unix time from 1979 to 2128, in seconds, milliseconds, microseconds or nanoseconds.</summary>
    private static double? UnixSeconds(double value) =>
        value switch
        {
            > 3e8 and < 5e9 => value,
            > 3e11 and < 5e12 => value / 1e3,
            > 3e14 and < 5e15 => value / 1e6,
            > 3e17 and < 5e18 => value / 1e9,
            _ => null,
        };

    private static int Decimals(ReadOnlySpan<char> text)
    {
        int mark = text.IndexOfAny('.', ',');
        return mark < 0 ? 0 : text.Length - mark - 1;
    }

    /// <summary>A day number is rounded to what its decimals can hold. The fifth stands for 0.86 s.</summary>
    private static TimeText FromSheetDay(double day, int decimals)
    {
        double clock = (day - EpochSheetDay) * TimeText.DayS;
        double rounded = decimals switch
        {
            < 8 => Math.Round(clock),
            < 10 => Math.Round(clock, 2),
            _ => Math.Round(clock, 3),
        };
        var detail = decimals switch
        {
            0 => TimeDetail.Day,
            < 5 => TimeDetail.Minute,
            _ => TimeDetail.Second,
        };
        return TimeText.FromClock(rounded, offsetS: null, detail);
    }
}
