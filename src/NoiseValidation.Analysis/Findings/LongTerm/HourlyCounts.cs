namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>How many flights or events each hour has, and how many its hour of the clock usually has.</summary>
internal sealed class HourlyCounts
{
    /// <summary>A lone date with this many is of a busy airport, which is never silent from 09:00 to 20:00.</summary>
    private const double LeastOfBusyDate = 300;
    private const int BusyFromHour = 9;
    private const int BusyToHour = 20;

    private readonly Dictionary<int, double> counts;
    private readonly HashSet<DateOnly> activeDates;
    private readonly double[] totalByHourOfDay = new double[HourSpan.HoursADay];

    /// <param name="byHour">By the hours' numbers, as in <see cref="HourSpan"/>.</param>
    public HourlyCounts(IEnumerable<(int Hour, double Count)> byHour)
    {
        counts = byHour.Where(each => each.Count > 0).ToDictionary();
        activeDates = [.. counts.Keys.Select(HourSpan.DateOf)];
        foreach (var (hour, count) in counts)
        {
            totalByHourOfDay[hour % HourSpan.HoursADay] += count;
        }
    }

    public double PerActiveDate => totalByHourOfDay.Sum() / Math.Max(1, activeDates.Count);

    public bool HasAnyOn(DateOnly date) => activeDates.Contains(date);

    /// <summary>The runs of hours that have none.</summary>
    public IEnumerable<HourSpan> SilencesIn(HourSpan span) =>
        HourSpan.RunsOf(span.Hours.Where(hour => !counts.ContainsKey(hour)));

    /// <summary>How many were to be expected in a silence: the mean of the same hours on the other dates that have any.</summary>
    public double DueIn(HourSpan silence) => silence.Hours.Sum(DueAt);

    private double DueAt(int hour)
    {
        int hourOfDay = hour % HourSpan.HoursADay;
        int otherDates = activeDates.Count - (HasAnyOn(HourSpan.DateOf(hour)) ? 1 : 0);
        if (otherDates > 0)
        {
            return totalByHourOfDay[hourOfDay] / otherDates;
        }

        double total = totalByHourOfDay.Sum();
        return total >= LeastOfBusyDate && hourOfDay is >= BusyFromHour and < BusyToHour ? total / counts.Count : 0;
    }
}
