namespace NoiseValidation.Results.Maps;

/// <summary>Local dates from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal sealed record DateRange(DateOnly First, DateOnly Last)
{
    public static DateRange All { get; } = new(DateOnly.MinValue, DateOnly.MaxValue);

    public int Count => Last.DayNumber - First.DayNumber + 1;

    public HourSpan Hours => HourSpan.OfDates(First, Last);

    private bool IsWholeMonths => First.Day == 1 && Last.Day == DateTime.DaysInMonth(Last.Year, Last.Month);

    /// <param name="first">The first of a month.</param>
    public static DateRange OfMonths(DateOnly first, int months) => new(first, first.AddMonths(months).AddDays(-1));

    public bool Contains(DateOnly day) => day >= First && day <= Last;

    /// <summary>As many months before it, if it is whole months, and else as many days.</summary>
    public DateRange Before()
    {
        int months = 12 * (Last.Year - First.Year) + Last.Month - First.Month + 1;
        return new(IsWholeMonths ? First.AddMonths(-months) : First.AddDays(-Count), First.AddDays(-1));
    }

    /// <summary>The runs of its dates that are not among <paramref name="days"/>.</summary>
    public IEnumerable<DateRange> Without(IEnumerable<DateOnly> days)
    {
        var present = days.ToHashSet();
        var gaps = HourSpan.RunsOf(Hours.Hours.Where(hour => !present.Contains(HourSpan.DateOf(hour))));
        return gaps.Select(gap => new DateRange(HourSpan.DateOf(gap.First), HourSpan.DateOf(gap.End - 1)));
    }

    public override string ToString() => Hours.ToString();
}
