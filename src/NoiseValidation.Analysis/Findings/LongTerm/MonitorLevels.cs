namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>Each monitor's long-term metrics, over the whole period and each month.</summary>
internal sealed class MonitorLevels : Finding<MonitorLevel>
{
    /// <summary>A station's events within some hours, which are whole dates.</summary>
    public static Func<string, HourSpan, MeasuredSpan> SpansIn(Conclusions known)
    {
        var whole = new DataCover(known, Basis.List).Whole();
        var daysAt = known.Rows<StationDayHours>().ToLookup(day => day.Station);
        var outagesAt = known.Rows<StationOutage>().ToLookup(each => each.Station, each => each.Outage);
        return (station, asked) =>
            new(
                [.. daysAt[station].Where(day => asked.HasDate(day.Day))],
                new(whole.Span.Within(asked), whole.Outages),
                outagesAt[station],
                known.Scope.Settings.Periods
            );
    }

    public override void Count(DayFacts day, Tally tally) => CalculatedSpan.Count(day, tally);

    protected override IEnumerable<MonitorLevel> Conclude(Conclusions known)
    {
        var measuredIn = SpansIn(known);
        var calculatedIn = CalculatedSpan.In(known);
        var months = known
            .Scope.Days.Select(day => new DateOnly(day.Year, day.Month, 1))
            .Distinct()
            .Select(first => (Name: $"{first:yyyy-MM}", Span: DateRange.OfMonths(first, 1).Hours));
        var rows =
            from period in months.Prepend((Name: Pooled.All, Span: DateRange.All.Hours))
            let calculated = calculatedIn(period.Span)
            from station in known.Scope.Stations
            let measured = measuredIn(station, period.Span)
            where measured.Covered.Span.Count > 0
            select RowOf(station, period.Name, measured, calculated, known.Scope.UncertaintyDb(station));
        return rows.OrderBy(row => row.Station, StringComparer.Ordinal);
    }

    private static MonitorLevel RowOf(
        string station,
        string period,
        MeasuredSpan measured,
        CalculatedSpan? calculated,
        double monitorDb
    )
    {
        var covered = measured.Covered;
        var lden = measured.BoundsOf(MapMetric.Lden, monitorDb);
        var lnight = measured.BoundsOf(MapMetric.Lnight, monitorDb);
        var parts = calculated?.PartsOf(station, measured);

        // A monitor without a single event may never have worked, so its counts are not known to be zero.
        return new(station, period)
        {
            Measured = MonitorLevel.Metrics.ToDictionary(
                metric => metric,
                metric => measured.Events > 0 ? measured.ValueOf(metric) : null
            ),
            Calculated = MonitorLevel.Metrics.ToDictionary(
                metric => metric,
                metric => calculated?.ValueOf(station, metric)
            ),
            Days = covered.Days,
            UptimePct = 100 * covered.Days * HourSpan.HoursADay / covered.Span.Count,
            Events = measured.Events,
            DayEvents = measured.EventsIn(DayPeriod.Day),
            EveningEvents = measured.EventsIn(DayPeriod.Evening),
            NightEvents = measured.EventsIn(DayPeriod.Night),
            CiLowDb = lden?.Low,
            CiHighDb = lden?.High,
            LnightCiLowDb = lnight?.Low,
            LnightCiHighDb = lnight?.High,
            Model = calculated?.Model.Name ?? "",
            ModelErrorDb = parts?.ModelErrorDb,
            UnheardDb = parts?.UnheardDb,
            NoFlightDb = parts?.NoFlightDb,
            Outages = Reasons.Join(covered.Outages.Select(outage => $"{outage}")),
            Note = Reasons.Join([
                .. measured.Notes(),
                .. calculated?.Refusal is { } refusal ? [refusal] : Array.Empty<string>(),
            ]),
        };
    }
}
