namespace NoiseValidation.Results.Maps;

/// <summary>Hours for which data is known to be lacking.</summary>
internal sealed record Outage(HourSpan Span, string Cause)
{
    public override string ToString() => $"{Span} ({Cause})";
}

/// <summary>Hours in which one monitor is known not to have worked, or not to count.</summary>
internal sealed record StationOutage(string Station, Outage Outage);

/// <summary>The time that a long-term level or a daily count is averaged over: a span, less its outages.</summary>
internal sealed class CoveredTime
{
    /// <summary>For each hour of the clock, the number of dates on which it is covered.</summary>
    private readonly int[] datesByHour = new int[HourSpan.HoursADay];

    /// <param name="outages">Where two overlap, the earlier in the list gives the cause.</param>
    public CoveredTime(HourSpan span, IEnumerable<Outage> outages)
    {
        Span = span;
        Dictionary<int, string> causes = [];
        foreach (var outage in outages)
        {
            foreach (int hour in outage.Span.Within(span).Hours)
            {
                causes.TryAdd(hour, outage.Cause);
            }
        }

        foreach (int hour in span.Hours.Where(hour => !causes.ContainsKey(hour)))
        {
            datesByHour[hour % HourSpan.HoursADay]++;
        }

        var joined =
            from lost in causes.Keys.Order().GroupBy(hour => causes[hour])
            from run in HourSpan.RunsOf(lost)
            select new Outage(run, lost.Key);
        Outages = [.. joined.OrderBy(outage => outage.Span.First)];
    }

    public HourSpan Span { get; }

    /// <summary>The outages in order of time. They lie within the span, and do not overlap.</summary>
    public IReadOnlyList<Outage> Outages { get; }

    /// <summary>The covered hours, in days of 24.</summary>
    public double Days => (double)datesByHour.Sum() / HourSpan.HoursADay;

    /// <summary>A metric of amounts that were summed over this time.</summary>
    /// <param name="amountAt">The energy or the count in each hour of the clock.</param>
    public double? ValueOf(MapMetric metric, DayPeriods periods, Func<int, double> amountAt) =>
        metric.ValueOf(
            period => periods.HoursOf(period).Sum(amountAt) / DaysOf(periods.HoursOf(period), amountAt),
            periods
        );

    /// <summary>Why some metrics cannot be given, a phrase for each period that is hardly covered.</summary>
    public IEnumerable<string> Uncovered(DayPeriods periods) =>
        Enum.GetValues<DayPeriod>()
            .Where(period => DaysOf(periods.HoursOf(period), _ => 0) is null)
            .Select(period => $"no level rests on the {period.Word()}, of which under half is covered");

    /// <summary>
    /// The number of days that a period's sum is divided by. Each hour of the clock is averaged over the dates that
    /// cover it, so a quiet hour that is covered once more lowers nothing. An hour that no date covers is taken to be
    /// like the period's others.
    /// </summary>
    /// <param name="hoursOfDay">The period's hours of the clock.</param>
    /// <param name="amountAt">How the sum is spread over those hours, as flights or as energy.</param>
    /// <returns>Null if under half of the period's hours are ever covered.</returns>
    public double? DaysOf(IReadOnlyList<int> hoursOfDay, Func<int, double> amountAt)
    {
        var covered = hoursOfDay.Where(hour => datesByHour[hour] > 0).ToList();
        if (2 * covered.Count < hoursOfDay.Count)
        {
            return null;
        }

        double inMeanDay = covered.Sum(hour => amountAt(hour) / datesByHour[hour]) * hoursOfDay.Count / covered.Count;
        return inMeanDay > 0 ? hoursOfDay.Sum(amountAt) / inMeanDay : hoursOfDay.Average(hour => datesByHour[hour]);
    }
}
