using NoiseValidation.Analysis.Findings.Monitors;

namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>
/// A monitor that has no events is taken to be in a quiet spell, unless something shows that it was down.
/// </summary>
internal sealed class StationOutages : Finding<StationOutage>
{
    /// <summary>
    /// A monitor was down if a working one would miss all of a silence's passes less often than this.
    /// </summary>
    private const double MostChance = 0.01;

    /// <summary>A part of a date is not lost over a few missed passes.</summary>
    private const double LeastPassesInPart = 5;

    private const int Noon = 12;

    private static readonly Topic<Key, Occurrences> Unheard = new("passes in silences");

    /// <summary>
    /// Counts the near passes in each run of hours in which their station has neither events nor levels.
    /// </summary>
    public override void Count(DayFacts day, Tally tally)
    {
        var eventTimes = day.Events.ToLookup(heard => heard.Station, heard => heard.Time);
        var recorded = day.Recorded.ToLookup(span => span.Station, span => span.Period);
        var unheard = day.Passes.Where(pass =>
            pass
                is {
                    Basis: Basis.Track,
                    Status: MatchStatus.NoEvent or MatchStatus.NoLevels,
                    DistanceM: <= StationDays.NearM
                }
        );
        foreach (var passHours in unheard.GroupBy(pass => pass.Station, pass => day.HourOf(pass.HeardTime)))
        {
            string station = passHours.Key;
            var working = eventTimes[station].Select(day.HourOf).Concat(recorded[station].SelectMany(day.HoursIn));
            foreach (var silence in HourSpan.RunsOf(Enumerable.Range(0, HourSpan.HoursADay).Except(working)))
            {
                if (passHours.Count(hour => hour >= silence.First && hour < silence.End) is > 0 and var passes)
                {
                    tally.Add(Unheard, new(station, day.Day, silence.First, silence.End), new(passes));
                }
            }
        }
    }

    protected override IEnumerable<StationOutage> Conclude(Conclusions known)
    {
        var daysOf = known.Rows<StationDay>().Where(day => day.Events > 0).ToLookup(day => day.Station);
        var missed = known
            .Tally.Read(Unheard)
            .SelectMany(silence => OfMissedPasses(silence, daysOf[silence.Key.Station]));
        var absent = daysOf.SelectMany(days => OfLongAbsences(days, known.Scope.Days));
        return [.. known.Scope.DeclaredOutages, .. missed, .. absent, .. Witnessed(known)];
    }

    /// <summary>
    /// Tracks show better which passes were due, so other monitors are asked only where there are none.
    /// </summary>
    private static IEnumerable<StationOutage> Witnessed(Conclusions known) =>
        known.Scope.Days is [var first, .., var last] && known.Rows<Activity>().Single().Flights is null
            ? new WitnessedOutages(known.Rows<StationDayHours>(), HourSpan.OfDates(first, last)).All()
            : [];

    /// <param name="working">The station's days with events, which show the share of its passes that it hears.</param>
    private static IEnumerable<StationOutage> OfMissedPasses(
        Entry<Key, Occurrences> silence,
        IEnumerable<StationDay> working
    )
    {
        var (station, day, fromHour, toHour) = silence.Key;
        var span = new HourSpan(HourSpan.NumberOf(day, fromHour), HourSpan.NumberOf(day, toHour));
        double heardShare = working.Sum(each => each.Matched) / Math.Max(1.0, working.Sum(each => each.Passes));
        double passes = silence.Sums.N;
        if (Math.Pow(1 - heardShare, passes) < MostChance && (span.IsWholeDates || passes >= LeastPassesInPart))
        {
            yield return new(station, new(span, "nothing measured, while flights passed"));
        }
    }

    private static IEnumerable<StationOutage> OfLongAbsences(
        IGrouping<string, StationDay> working,
        IReadOnlyList<DateOnly> days
    )
    {
        // Only whole dates are judged, so it does not matter in which hour a date's events are put.
        var counts = new HourlyCounts(working.Select(day => (HourSpan.NumberOf(day.Day, Noon), (double)day.Events)));
        return from silence in counts.SilencesIn(HourSpan.OfDates(days[0], days[^1]))
            where DataCover.IsLongAbsence(silence, counts)
            from date in silence.ByDate()
            where date.IsWholeDates
            select new StationOutage(working.Key, new(date, "no events for over a week"));
    }

    /// <param name="FromHour">Local, from 0 to 23.</param>
    /// <param name="ToHour">The first hour after the silence, up to 24.</param>
    private sealed record Key(string Station, DateOnly Day, int FromHour, int ToHour);
}
