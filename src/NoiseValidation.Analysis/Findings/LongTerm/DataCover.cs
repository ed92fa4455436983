namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>
/// Tells the time that the tracks, or an event list, cover. A silence counts as quiet time unless something shows that
/// there was traffic in it. docs/methods/contours.md has the rules.
/// </summary>
internal sealed class DataCover
{
    /// <summary>An airport with this many flights or events a day has no day without any.</summary>
    private const double BusyPerDay = 100;

    /// <summary>Nor does one with this many have a week without any.</summary>
    private const double SteadyPerDay = 10;
    private const double LongestClosureDays = 7;

    /// <summary>So many that are due before the first datum and after the last show that those dates are not whole.</summary>
    private const double LeastDueAtEdges = 10;

    /// <summary>They must also be this share of a day's, since one night can be much quieter than the next.</summary>
    private const double LeastShareAtEdges = 0.1;

    /// <summary>A part of a date is not lost over a few events that no track explains.</summary>
    private const double LeastEventsInPart = 10;

    private const double SecondsADay = 86_400;

    private readonly Activity activity;
    private readonly Scope scope;
    private readonly Basis basis;
    private readonly HourlyCounts counts;
    private readonly double unexplainedPerFlownHour;

    /// <param name="basis">Whose cover is wanted: that of the tracks, or of the list of events.</param>
    public DataCover(Conclusions known, Basis basis)
    {
        activity = known.Rows<Activity>().Single();
        scope = known.Scope;
        this.basis = basis;
        counts = new(activity.Hours.Select(hour => (hour.Key, IsOfTracks ? hour.Value.Flights : hour.Value.Events)));
        var flownHours = activity.Hours.Values.Where(hour => hour.Flights > 0);
        unexplainedPerFlownHour = flownHours.Select(hour => hour.Unexplained).DefaultIfEmpty().Average();
    }

    private bool IsOfTracks => basis == Basis.Track;

    private string Lacking => IsOfTracks ? "no tracks" : "no events";

    /// <summary>Whether a silence lasts too long for the traffic that is usual.</summary>
    public static bool IsLongAbsence(HourSpan silence, HourlyCounts counts) =>
        DaysOf(silence) > LongestClosureDays && counts.DueIn(silence) / DaysOf(silence) >= SteadyPerDay;

    /// <summary>The covered time of all the dates that are asked for.</summary>
    public CoveredTime Whole() => During(DateRange.All.Hours);

    /// <param name="asked">The hours to cover at most.</param>
    public CoveredTime During(HourSpan asked)
    {
        if (Ends() is not { } known)
        {
            return new(span: default, outages: []);
        }

        var extent = WholeDaysAround(known);
        var span = extent.Within(asked).Within(scope.Dates.Hours);
        var silences = counts.SilencesIn(span).ToList();
        var atEdges = silences.FindAll(silence => silence.First == extent.First || silence.End == extent.End);
        bool areEdgesCut =
            atEdges.Sum(counts.DueIn) >= Math.Max(LeastDueAtEdges, LeastShareAtEdges * counts.PerActiveDate);

        IEnumerable<Outage> OutagesIn(HourSpan silence)
        {
            bool isImplausible =
                (areEdgesCut && atEdges.Contains(silence))
                || IsOfBusyAirport(silence)
                || IsLongAbsence(silence, counts);
            return silence.ByDate().Select(part => OutageOf(part, isImplausible)).OfType<Outage>();
        }

        return new(span, [.. scope.DaysLeftOut, .. silences.SelectMany(OutagesIn)]);
    }

    private static double DaysOf(HourSpan span) => (double)span.Count / HourSpan.HoursADay;

    /// <summary>
    /// The period from the first datum to the last; null if there is none. Where the data goes on beyond the dates that
    /// are asked for, the ends of those dates are not the data's.
    /// </summary>
    private Period? Ends()
    {
        var tallied = IsOfTracks ? activity.Flights : activity.Events;
        if (tallied is not { } own || (IsOfTracks ? scope.AllTracked : scope.AllMeasured) is not { } all)
        {
            return tallied;
        }

        bool startsSooner = scope.ClockHourOf(all.Start) < scope.Dates.Hours.First;
        bool endsLater = scope.ClockHourOf(all.End) >= scope.Dates.Hours.End;
        return new(startsSooner ? all.Start : own.Start, endsLater ? all.End : own.End);
    }

    /// <summary>A list can be silent for hours while the runway over its monitors is not in use.</summary>
    private bool IsOfBusyAirport(HourSpan silence) =>
        (IsOfTracks || DaysOf(silence) >= 1) && counts.DueIn(silence) / Math.Max(1, DaysOf(silence)) >= BusyPerDay;

    /// <summary>Whole local dates, or whole UTC dates where the data touches fewer of those.</summary>
    private HourSpan WholeDaysAround(Period ends)
    {
        var local = HourSpan.OfDates(
            HourSpan.DateOf(scope.ClockHourOf(ends.Start)),
            HourSpan.DateOf(scope.ClockHourOf(ends.End))
        );
        double firstUtcDate = Math.Floor(ends.Start / SecondsADay);
        double afterLastUtcDate = Math.Floor(ends.End / SecondsADay) + 1;
        return afterLastUtcDate - firstUtcDate < DaysOf(local)
            ? new(scope.ClockHourOf(firstUtcDate * SecondsADay), scope.ClockHourOf(afterLastUtcDate * SecondsADay))
            : local;
    }

    /// <param name="part">Of a silence, within one date.</param>
    /// <param name="isImplausible">Whether the whole silence is, for the usual traffic.</param>
    private Outage? OutageOf(HourSpan part, bool isImplausible)
    {
        if (IsOfTracks && MonitorsHeardTraffic(part))
        {
            return new(part, "no tracks, while the monitors heard traffic");
        }

        // Monitors that record levels and hear no traffic show that a silence is real.
        bool monitorsListened = 2 * part.Hours.Count(hour => At(hour).Recordings > 0) > part.Count;
        bool hadTrafficDue = part.IsWholeDates || counts.DueIn(part) >= 1;
        return isImplausible && hadTrafficDue && !monitorsListened
            ? new(part, $"{Lacking}, where traffic is usual")
            : null;
    }

    /// <summary>Whether there are well over twice as many events as go without a track where there are tracks.</summary>
    private bool MonitorsHeardTraffic(HourSpan part)
    {
        double events = part.Hours.Sum(hour => At(hour).Events);
        if (events < (part.IsWholeDates ? 1 : LeastEventsInPart))
        {
            return false;
        }

        double usual = Math.Max(part.Count * unexplainedPerFlownHour, UnexplainedOnOtherDates(part));
        return events > 2 * usual + 3 * Math.Sqrt(usual);
    }

    /// <summary>The mean of the same hours of the clock, over the other dates that have tracks.</summary>
    private double UnexplainedOnOtherDates(HourSpan part)
    {
        var date = HourSpan.DateOf(part.First);
        double On(DateOnly other) =>
            part.Hours.Sum(hour => At(HourSpan.NumberOf(other, hour % HourSpan.HoursADay)).Unexplained);
        return scope.Days.Where(other => other != date && counts.HasAnyOn(other)).Select(On).DefaultIfEmpty().Average();
    }

    private HourActivity At(int hour) => activity.Hours.GetValueOrDefault(hour);
}
