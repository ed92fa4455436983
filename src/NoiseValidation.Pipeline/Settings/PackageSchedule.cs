namespace NoiseValidation.Pipeline.Settings;

/// <summary>The numbers are months.</summary>
internal enum PackagePeriod
{
    [Word("month")]
    Month = 1,

    [Word("quarter")]
    Quarter = 3,
}

/// <summary>Which packages a nightly run writes.</summary>
/// <param name="WaitDays">The whole days that must have passed since a period's end, for its late files to come.</param>
internal sealed record PackageSchedule(PackagePeriod Period, int WaitDays)
{
    private const int UsualWaitDays = 3;

    /// <returns>Null if [schedule] asks for none.</returns>
    public static PackageSchedule? Read(TomlSection schedule)
    {
        var period = schedule.Choice<PackagePeriod>("package");
        int? waitDays = schedule.Whole("package_wait_days", 0, 366);
        if (period is null && waitDays is not null)
        {
            throw schedule.Missing("package", "\"month\"");
        }

        return period is { } each ? new(each, waitDays ?? UsualWaitDays) : null;
    }

    /// <summary>The calendar's month or quarter that a day lies in.</summary>
    public DateRange PeriodOf(DateOnly day)
    {
        int months = (int)Period;
        return DateRange.OfMonths(new(day.Year, day.Month - (day.Month - 1) % months, 1), months);
    }

    /// <summary>As in 2025-03 or 2025-Q1.</summary>
    public string NameOf(DateRange dates) =>
        Period switch
        {
            PackagePeriod.Month => $"{dates.First:yyyy-MM}",
            PackagePeriod.Quarter => $"{dates.First:yyyy}-Q{dates.Last.Month / (int)Period}",
            _ => throw new InvalidOperationException($"A {Period.Word()} has no name."),
        };

    public bool IsDue(DateRange dates, DateOnly today) => today.DayNumber - dates.Last.DayNumber > WaitDays;
}
