namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>What the tracks and the monitors have in one hour.</summary>
/// <param name="Flights">Those with a track, overflights included.</param>
/// <param name="Matched">The events that a track explains.</param>
/// <param name="Recordings">Over zero if any station has levels in it.</param>
internal readonly record struct HourActivity(double Flights, double Events, double Matched, double Recordings)
{
    public double Unexplained => Math.Max(0, Events - Matched);
}

/// <summary>When the tracks and the monitors have data, from which the time that they cover is told.</summary>
/// <param name="Hours">By their numbers, as in <see cref="HourSpan"/>. An hour with nothing is not among them.</param>
/// <param name="Flights">From the first flight with a track to the last. Null if there is none.</param>
/// <param name="Events">From the first event to the last. Null if there is none.</param>
internal sealed record Activity(IReadOnlyDictionary<int, HourActivity> Hours, Period? Flights, Period? Events);

internal sealed class Activities : Finding<Activity>
{
    private static readonly Topic<HourKey, HourActivity> Hours = new("activity");
    private static readonly Topic<DayKey, Ends> FlightEnds = new("first and last flight");
    private static readonly Topic<DayKey, Ends> EventEnds = new("first and last event");

    public override void Count(DayFacts day, Tally tally)
    {
        void CountByHour(IEnumerable<int> hours, Func<int, HourActivity> sums)
        {
            foreach (var (hour, count) in hours.CountBy(hour => hour))
            {
                tally.Add(Hours, new(day.Day, hour), sums(count));
            }
        }

        void NoteEnds(Topic<DayKey, Ends> topic, IReadOnlyList<double> times)
        {
            if (times.Count > 0)
            {
                tally.Add(topic, new(day.Day), new(times.Min(), times.Max()));
            }
        }

        double[] eventTimes = [.. day.Events.Select(heard => heard.Time)];
        CountByHour(day.FlightTimes.Select(day.HourOf), count => new() { Flights = count });
        CountByHour(eventTimes.Select(day.HourOf), count => new() { Events = count });
        CountByHour(day.MatchedTimes.Select(day.HourOf), count => new() { Matched = count });
        CountByHour(day.Recorded.SelectMany(span => day.HoursIn(span.Period)), count => new() { Recordings = count });
        NoteEnds(FlightEnds, day.FlightTimes);
        NoteEnds(EventEnds, eventTimes);
    }

    protected override IEnumerable<Activity> Conclude(Conclusions known)
    {
        Period? WholeOf(Topic<DayKey, Ends> topic) =>
            known.Tally.Read(topic) is [_, ..] days
                ? new(days.Min(day => day.Sums.First), days.Max(day => day.Sums.Last))
                : null;

        var hours = known
            .Tally.Read(Hours)
            .ToDictionary(hour => HourSpan.NumberOf(hour.Key.Day, hour.Key.Hour), hour => hour.Sums);
        return [new(hours, WholeOf(FlightEnds), WholeOf(EventEnds))];
    }

    /// <param name="Hour">Local, from 0 to 23.</param>
    private sealed record HourKey(DateOnly Day, int Hour);

    private sealed record DayKey(DateOnly Day);

    /// <summary>Two times. A day is in a tally only once, so they are never added up.</summary>
    private readonly record struct Ends(double First, double Last);
}
