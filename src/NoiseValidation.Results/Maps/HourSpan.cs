namespace NoiseValidation.Results.Maps;

/// <summary>
/// Consecutive hours of the local clock, numbered from the first day of year 1. Every date has 24 of them, also when
/// the clocks change.
/// </summary>
/// <param name="End">The first hour after it.</param>
internal readonly record struct HourSpan(int First, int End)
{
    public const int HoursADay = 24;

    public int Count => Math.Max(0, End - First);

    public IEnumerable<int> Hours => Enumerable.Range(First, Count);

    public bool IsWholeDates => First % HoursADay == 0 && End % HoursADay == 0;

    public static int NumberOf(DateOnly day, int hourOfDay) => day.DayNumber * HoursADay + hourOfDay;

    public static DateOnly DateOf(int hour) => DateOnly.FromDayNumber(hour / HoursADay);

    /// <summary>The hours from the start of the first date to the end of the last.</summary>
    public static HourSpan OfDates(DateOnly first, DateOnly last) => new(NumberOf(first, 0), NumberOf(last, HoursADay));

    /// <summary>Joins hours into spans.</summary>
    /// <param name="hours">Ascending.</param>
    public static IEnumerable<HourSpan> RunsOf(IEnumerable<int> hours) =>
        hours
            .Index()
            .GroupBy(each => each.Item - each.Index, each => each.Item)
            .Select(run => new HourSpan(run.First(), run.Last() + 1));

    /// <summary>Whether any hour of a date is among them.</summary>
    public bool HasDate(DateOnly day) => OfDates(day, day).Within(this).Count > 0;

    public HourSpan Within(HourSpan other) => new(Math.Max(First, other.First), Math.Min(End, other.End));

    /// <summary>The same hours, cut at each midnight.</summary>
    public IEnumerable<HourSpan> ByDate() => Hours.GroupBy(DateOf).SelectMany(RunsOf);

    public override string ToString()
    {
        static string Clock(int hour) => $"{DateOf(hour).ToIso()} {hour % HoursADay:00}:00";
        if (!IsWholeDates)
        {
            return $"{Clock(First)} to {Clock(End)}";
        }

        return Count == HoursADay ? DateOf(First).ToIso() : $"{DateOf(First).ToIso()} to {DateOf(End - 1).ToIso()}";
    }
}
