namespace NoiseValidation.Formats.Notation;

/// <summary>A time as it is written, before its time zone and the order of its day and month are known.</summary>
/// <param name="Month">The first of the two small numbers where <paramref name="OrderOpen"/>.</param>
/// <param name="OrderOpen">Whether the form leaves open which of day and month comes first.</param>
/// <param name="OffsetS">From UTC, if the text gives it.</param>
internal readonly record struct TimeText(
    int Year,
    int Month,
    int Day,
    bool OrderOpen,
    double SecondOfDay,
    int? OffsetS,
    TimeDetail Detail
)
{
    public const int FirstYear = 1971;

    /// <summary>
    /// Later dates, such as 2099, are placeholders or damage. It is fixed, so that no result depends on the day of a
    /// run.
    /// </summary>
    public const int LastYear = 2049;

    public const double DayS = 86_400;

    /// <summary>The <see cref="DateOnly.DayNumber"/> of 1970-01-01.</summary>
    private const int EpochDayNumber = 719_162;

    /// <summary>Tries each form in turn, the cheapest first.</summary>
    public static TimeText? Parse(ReadOnlySpan<char> text, bool daysFrom1904 = false) =>
        IsoTime.Parse(text) ?? NumericTime.Parse(text, daysFrom1904) ?? WrittenTime.Parse(Unwrapped(text).ToString());

    /// <summary>Reads it as a time on 2000-01-01, which is a spreadsheet's day 36526.</summary>
    public static TimeText? ParseTimeOfDay(ReadOnlySpan<char> cell)
    {
        // A spreadsheet's time of day can carry a meaningless date, or be a fraction of a day.
        int dateLength = "yyyy-MM-ddT".Length;
        var time = cell.Length > dateLength && cell[4] == '-' ? cell[dateLength..] : Unwrapped(cell);
        bool isFraction = time is ['0', '.' or ',', ..];

        // A bare 10 could be ten o'clock, or 0010 without its zeros.
        if (!isFraction && time.Length > 2 && Parse($"2000-01-01 {time}") is { } written)
        {
            return written;
        }

        return isFraction || time is "0" ? Parse($"36526{time[1..]}") : null;
    }

    /// <param name="clock">Seconds since 1970 on the writer's clock.</param>
    public static TimeText FromClock(double clock, int? offsetS, TimeDetail detail)
    {
        var date = DateOnly.FromDayNumber(EpochDayNumber + (int)(clock / DayS));
        return new(date.Year, date.Month, date.Day, OrderOpen: false, clock % DayS, offsetS, detail);
    }

    /// <summary>Seconds since 1970 on the writer's clock, or null if there is no such date.</summary>
    public double? Clock(bool dayFirst)
    {
        bool swapped = OrderOpen && dayFirst;
        int month = swapped ? Day : Month;
        int day = swapped ? Month : Day;
        if (
            Year is < FirstYear or > LastYear
            || month is < 1 or > 12
            || day < 1
            || day > DateTime.DaysInMonth(Year, month)
        )
        {
            return null;
        }

        return (new DateOnly(Year, month, day).DayNumber - EpochDayNumber) * DayS + SecondOfDay;
    }

    /// <summary>Meters put a time in brackets, and people an apostrophe before it, to keep a spreadsheet off it.</summary>
    private static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> text) =>
        text is ['(', .., ')'] or ['[', .., ']'] or ['{', .., '}'] or ['<', .., '>'] or ['#', .., '#']
            ? text[1..^1].Trim()
            : text.TrimStart('\'');
}

/// <summary>The finest unit that a written time has.</summary>
internal enum TimeDetail
{
    Day,
    Minute,
    Second,
}
