using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseValidation.Formats.Notation;

/// <summary>The many ways in which programs and people write a date, with or without a time and an offset.</summary>
internal readonly partial struct WrittenTime(GroupCollection groups)
{
    private const int LargestOffsetHours = 14;

    /// <summary>An optional name of the day, which is not read.</summary>
    private const string Weekday = @"([a-z]{2,9}\.?,?\s+(?=[0-9]{1,2}[-\s][a-z]|[a-z]{3}))?";

    /// <summary>2025-03-24; 20250324; 3/24/25 or 24-3-2025; 24 March 2025; March 24, 2025.</summary>
    private const string Date = """
        ( (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
        | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
        | (?<open>(?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2}))[-/.](?<year>[0-9]{4}|[0-9]{2}(?![0-9]))
        | (?<day>[0-9]{1,2})[-\s](?<monthName>[a-z]{3,9})\.?[-\s](?<year>[0-9]{4}|[0-9]{2}(?![0-9]))
        | (?<monthName>[a-z]{3,9})\.?\s(?<day>[0-9]{1,2}),?\s(?<year>[0-9]{4}) )
        """;

    /// <summary>18:23:42.5 or 182342.5, with or without the seconds, or 18 alone; then perhaps a.m. or p.m.</summary>
    private const string TimeOfDay = """
        ( (T|_|,?\s+)(?<hour>[0-9]{1,2})[-:.](?<minute>[0-9]{2})([-:.](?<second>[0-9]{2})([.,](?<part>[0-9]{1,12}))?)?
        | (T|_|-|\s)?(?<hour>[0-9]{2})(?<minute>[0-9]{2})((?<second>[0-9]{2})([.,](?<part>[0-9]{1,12}))?)?
        | (T|_|\s)(?<hour>[0-9]{1,2})h? )
        (\s*(?<half>[ap])\.?m\.?)?
        """;

    private const string Zone = """
        \s*(?<zone>Z|(UTC|GMT)?((?<sign>[-+])(?<zoneHours>[0-9]{1,2})(:?(?<zoneMinutes>[0-9]{2}))?)|UTC|GMT)?
        """;

    /// <summary>How each month's name starts, in English and in Dutch.</summary>
    private static readonly string[][] MonthNames =
    [
        ["jan"],
        ["feb"],
        ["mar", "mrt", "maa"],
        ["apr"],
        ["may", "mei"],
        ["jun"],
        ["jul"],
        ["aug"],
        ["sep"],
        ["oct", "okt"],
        ["nov"],
        ["dec"],
    ];

    public static TimeText? Parse(string text) =>
        Pattern().Match(text) is { Success: true } match ? new WrittenTime(match.Groups).Read() : null;

    [GeneratedRegex(
        $"^{Weekday}{Date}({TimeOfDay}{Zone})?$",
        RegexOptions.IgnoreCase
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();

    private TimeText? Read()
    {
        bool offsetExists = Number("zoneHours") <= LargestOffsetHours && Number("zoneMinutes") <= 59;
        if (!offsetExists || SecondOfDay() is not { } secondOfDay)
        {
            return null;
        }

        return new(Year(), Month(), Number("day"), OrderOpen: Has("open"), secondOfDay, OffsetS(), Detail());
    }

    /// <summary>Two digits stand for the first such year that can be read.</summary>
    private int Year()
    {
        int year = Number("year");
        if (year >= 100)
        {
            return year;
        }

        return 1900 + year >= TimeText.FirstYear ? 1900 + year : 2000 + year;
    }

    /// <returns>0 for a name that is no month's.</returns>
    private int Month()
    {
        if (!Has("monthName"))
        {
            return Number("month");
        }

        string start = groups["monthName"].Value[..3].ToLowerInvariant();
        return Array.FindIndex(MonthNames, names => names.Contains(start)) + 1;
    }

    /// <returns>Null if there is no such time. 24:00 is the end of the day.</returns>
    private double? SecondOfDay()
    {
        int minute = Number("minute");
        int second = Number("second");
        if (Hour() is not { } hour || minute > 59 || second > 59)
        {
            return null;
        }

        double fraction = double.Parse($"0.{groups["part"].Value}0", CultureInfo.InvariantCulture);
        double secondOfDay = hour * 3600 + minute * 60 + second + fraction;
        return secondOfDay <= TimeText.DayS ? secondOfDay : null;
    }

    /// <summary>The hour on a clock of 24 hours.</summary>
    private int? Hour()
    {
        int hour = Number("hour");
        if (!Has("half"))
        {
            return hour;
        }

        int halfStart = groups["half"].ValueSpan is "p" or "P" ? 12 : 0;
        return hour is >= 1 and <= 12 ? halfStart + hour % 12 : null;
    }

    private int? OffsetS()
    {
        int sign = groups["sign"].ValueSpan is "-" ? -1 : 1;
        return Has("zone") ? sign * (Number("zoneHours") * 3600 + Number("zoneMinutes") * 60) : null;
    }

    private TimeDetail Detail()
    {
        if (Has("second"))
        {
            return TimeDetail.Second;
        }

        return Has("hour") ? TimeDetail.Minute : TimeDetail.Day;
    }

    private bool Has(string group) => groups[group].Success;

    /// <returns>0 if the text does not have it.</returns>
    private int Number(string group) =>
        groups[group] is { Success: true } digits ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
}
