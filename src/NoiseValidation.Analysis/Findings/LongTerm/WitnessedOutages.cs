namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>
/// Finds a monitor's outages without tracks. Its witnesses are the arrivals or departures at other stations that hardly
/// ever come without an event of its own in the same hour. A runway that is out of use silences them too.
/// </summary>
internal sealed class WitnessedOutages
{
    /// <summary>A witness is busy in an hour with this many events.</summary>
    private const double BusyEvents = 3;

    /// <summary>It needs this many busy hours, and the station must have events in this share of them.</summary>
    private const int LeastBusyHours = 10;

    private const double LeastTogetherShare = 0.9;

    /// <summary>An event is due in an hour in which this share of the witnesses has any.</summary>
    private const double LeastHeardShare = 0.8;

    /// <summary>A silence is an outage if events were due in this many of its hours.</summary>
    private const int LeastDueHours = 6;

    private readonly HourSpan span;

    /// <summary>By station: the events in each hour of the span.</summary>
    private readonly Dictionary<string, double[]> events = [];

    private readonly List<(string Station, double[] Events)> witnesses = [];

    public WitnessedOutages(IEnumerable<StationDayHours> days, HourSpan span)
    {
        this.span = span;
        foreach (var station in days.GroupBy(day => day.Station))
        {
            double[] Series(Func<HourSums, double> countOf)
            {
                double[] series = new double[span.Count];
                foreach (var (number, sums) in station.SelectMany(day => day.Numbered))
                {
                    series[number - span.First] = countOf(sums);
                }

                return series;
            }

            events[station.Key] = Series(sums => sums.Events + sums.Recordings);
            witnesses.Add((station.Key, Series(sums => sums.Arrivals)));
            witnesses.Add((station.Key, Series(sums => sums.Departures)));
            witnesses.Add((station.Key, Series(sums => sums.Events - sums.Arrivals - sums.Departures)));
        }
    }

    public IEnumerable<StationOutage> All() => events.Keys.SelectMany(Of);

    /// <summary>The hours of the dates on which it has at least half of its usual events.</summary>
    private static List<int> WorkingHours(double[] own)
    {
        double[] daily = [.. own.Chunk(HourSpan.HoursADay).Select(day => day.Sum())];
        double usual = Interpolation.Median(daily.Where(count => count > 0));
        return [.. Enumerable.Range(0, own.Length).Where(hour => daily[hour / HourSpan.HoursADay] >= usual / 2)];
    }

    private IEnumerable<StationOutage> Of(string station)
    {
        double[] own = events[station];
        var working = WorkingHours(own);
        bool IsTied(double[] other)
        {
            var busy = working.FindAll(hour => other[hour] >= BusyEvents);
            return busy.Count >= LeastBusyHours && busy.Count(hour => own[hour] > 0) >= LeastTogetherShare * busy.Count;
        }

        var tied = witnesses.FindAll(other => other.Station != station && IsTied(other.Events));
        bool IsDue(int hour) =>
            tied.Count > 0 && tied.Count(other => other.Events[hour] > 0) >= LeastHeardShare * tied.Count;

        foreach (var silence in HourSpan.RunsOf(Enumerable.Range(0, own.Length).Where(hour => own[hour] == 0)))
        {
            if (silence.Hours.Count(IsDue) >= LeastDueHours)
            {
                yield return new(
                    station,
                    new(
                        new(span.First + silence.First, span.First + silence.End),
                        "no events, while other monitors heard its usual traffic"
                    )
                );
            }
        }
    }
}
