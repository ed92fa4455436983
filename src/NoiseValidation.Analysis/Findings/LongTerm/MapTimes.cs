namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>The time that the flights' sums are the mean of, on a map or at the monitors.</summary>
internal static class MapTimes
{
    /// <param name="shown">The time that the tracks show to be covered.</param>
    public static CoveredTime LessDeclaredOutages(Conclusions found, CoveredTime shown)
    {
        var declared = found.Scope.TrackOutages.Select(day => new Outage(
            HourSpan.OfDates(day, day),
            "listed under outages"
        ));
        return new(shown.Span, [.. declared, .. shown.Outages]);
    }

    /// <param name="covered">From <see cref="LessDeclaredOutages"/>.</param>
    /// <param name="days">Those whose flights are summed.</param>
    public static MapTime Of(Conclusions found, CoveredTime covered, IEnumerable<DateOnly> days)
    {
        var hours = found.Rows<Activity>().Single().Hours;
        var summed = days.SelectMany(day => HourSpan.OfDates(day, day).Hours)
            .ToLookup(hour => hour % HourSpan.HoursADay, hours.GetValueOrDefault);
        var periods = found.Scope.Settings.Periods;
        Dictionary<DayPeriod, double> daysByPeriod = [];
        foreach (var period in Enum.GetValues<DayPeriod>())
        {
            if (covered.DaysOf(periods.HoursOf(period), hour => summed[hour].Sum(each => each.Flights)) is { } divisor)
            {
                daysByPeriod[period] = divisor;
            }
        }

        var flown = hours.Values.Where(hour => hour.Flights > 0).ToList();
        double events = flown.Sum(hour => hour.Events);
        return new(covered.Days, $"{covered.Span}", periods, daysByPeriod)
        {
            Outages = covered.Outages,
            ExplainedShare = events > 0 ? flown.Sum(hour => hour.Matched) / events : null,
        };
    }
}
