using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>One station's events in some days, over the time in which its monitor worked.</summary>
internal sealed class MeasuredSpan
{
    /// <summary>
    /// A level rests on a handful if its energy is as uneven as that of fewer equal events than this.
    /// </summary>
    private const double FewestEffective = 10;

    /// <summary>A larger share of the events without a usable level leaves a figure out.</summary>
    private const double MostLackingShare = 0.02;

    /// <summary>
    /// A logger that has levels for this share of the hours in which it has any is meant to run all the time.
    /// </summary>
    private const double ContinuousShare = 0.8;

    private readonly HourSums[] byHour = new HourSums[HourSpan.HoursADay];
    private readonly EventDoubts doubts;
    private readonly DayPeriods periods;

    /// <param name="ofData">The time that the events of all stations cover.</param>
    /// <param name="outages">The station's own.</param>
    public MeasuredSpan(
        IReadOnlyList<StationDayHours> days,
        CoveredTime ofData,
        IEnumerable<Outage> outages,
        DayPeriods periods
    )
    {
        this.periods = periods;
        Covered = new(ofData.Span, [.. ofData.Outages, .. outages, .. Unrecorded(days, ofData.Span)]);
        foreach (var day in days)
        {
            doubts += day.Doubts;
            foreach (var (hour, sums) in day.Hours.Index())
            {
                byHour[hour] += sums;
            }
        }
    }

    public CoveredTime Covered { get; }

    public int Events => (int)byHour.Sum(hour => hour.Events);

    private bool IsSwapped => doubts.Swapped > MostLackingShare * (Events + doubts.Swapped);

    private bool LacksMaxima => doubts.WithoutLamax > MostLackingShare * Events;

    public int EventsIn(DayPeriod period) => (int)periods.HoursOf(period).Sum(hour => byHour[hour].Events);

    public double? ValueOf(MapMetric metric) =>
        IsSwapped || (metric.IsCount && LacksMaxima)
            ? null
            : Covered.ValueOf(metric, periods, hour => byHour[hour].Amounts.For(metric));

    /// <summary>The 95 % interval of a level: the monitor's uncertainty, and the chance in which events came.</summary>
    public Interval? BoundsOf(MapMetric metric, double monitorDb)
    {
        double chanceDb = 10 / Math.Log(10) / Math.Sqrt(EffectiveEvents(metric));
        double marginDb = Student.NormalMargin * double.Hypot(monitorDb, chanceDb);
        return ValueOf(metric) is { } db ? new(db - marginDb, db + marginDb) : null;
    }

    /// <summary>What qualifies its figures, and why any is lacking.</summary>
    public IEnumerable<string> Notes()
    {
        MapMetric[] levels = [MapMetric.Lden, MapMetric.Lday, MapMetric.Levening, MapMetric.Lnight, MapMetric.Laeq16];
        var few = levels
            .Where(level => ValueOf(level) is not null && EffectiveEvents(level) < FewestEffective)
            .Select(level => level.Title)
            .ToList();
        var silent = Enum.GetValues<DayPeriod>().Where(period => EventsIn(period) == 0).ToList();
        string?[] notes =
        [
            few.Count > 0 ? $"a handful of events make up its {string.Join(", ", few)}" : null,
            silent.Count > 0 && !IsSwapped ? $"it has no event in the {string.Join(" or ", Words.Of(silent))}" : null,
            doubts.Swapped > 0
                ? $"{Counted(doubts.Swapped)} with SEL and LAmax probably swapped, and left out{(IsSwapped ? ", so it has no levels" : "")}"
                : null,
            LacksMaxima ? $"{Counted(doubts.WithoutLamax)} without an LAmax, so it has no counts" : null,
            doubts.Overloaded > 0 ? $"{Counted(doubts.Overloaded)} that overloaded the meter, and may be louder" : null,
            doubts.NotAircraft > 0
                ? $"{Counted(doubts.NotAircraft)} in its levels without a flight, left out as no aircraft's"
                : null,
            doubts.Unexplained > 0
                ? $"{Counted(doubts.Unexplained)} in its levels without a flight, which may not be aircraft"
                : null,
        ];
        return [.. notes.OfType<string>(), .. Covered.Uncovered(periods)];
    }

    private static string Counted(double events) => $"it has {events:N0} {(events == 1 ? "event" : "events")}";

    private static IEnumerable<Outage> Unrecorded(IReadOnlyList<StationDayHours> days, HourSpan span)
    {
        var hours = days.SelectMany(day => day.Numbered).ToList();
        int recorded = hours.Count(hour => hour.Sums.Recordings > 0);
        if (recorded == 0 || days.Sum(day => day.RecordedS) < ContinuousShare * 3600 * recorded)
        {
            return [];
        }

        var working = hours.Where(hour => hour.Sums.Recordings + hour.Sums.Events > 0).Select(hour => hour.Number);
        return HourSpan.RunsOf(span.Hours.Except(working)).Select(gap => new Outage(gap, "no levels"));
    }

    /// <summary>The number of equal events whose sum would be as uncertain (Kish).</summary>
    private double EffectiveEvents(MapMetric metric)
    {
        double WeightAt(int hour) => metric.WeightOf(periods.At(hour));

        double energy = byHour.Select((sums, hour) => WeightAt(hour) * sums.Amounts.Energy).Sum();
        return energy * energy / byHour.Select((sums, hour) => Math.Pow(WeightAt(hour), 2) * sums.EnergySquares).Sum();
    }
}
