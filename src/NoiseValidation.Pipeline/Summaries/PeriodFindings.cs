using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Summaries;

internal static class PeriodFindings
{
    /// <summary>
    /// From the days' stored tallies, by way of each month's, which is kept so that a new day reads only its own
    /// month's days.
    /// </summary>
    /// <param name="days">They are up to date.</param>
    /// <param name="dates">Those that are asked for; null for all.</param>
    public static Conclusions Of(
        Study study,
        ModelCatalog catalog,
        IReadOnlyList<DateOnly> days,
        DateRange? dates = null
    ) => Of(ScopeOf(study, catalog, days, dates ?? DateRange.All), month => MonthTally(study, month.Key, [.. month]));

    /// <param name="tallyOf">Gives that of a month's days, under the month's name.</param>
    public static Conclusions Of(Scope scope, Func<IGrouping<string, DateOnly>, Tally> tallyOf) =>
        new(AllFindings.List, AllFindings.Merge(ByMonth(scope.Days).Select(tallyOf), scope.Days.Count), scope);

    public static IEnumerable<IGrouping<string, DateOnly>> ByMonth(IEnumerable<DateOnly> days) =>
        days.GroupBy(day => $"{day.Year:0000}-{day.Month:00}");

    /// <summary>Adds up the tallies of a month's days. Each is freed before the next is made.</summary>
    public static Tally Merged(List<DateOnly> days, Func<DateOnly, Tally> tallyOf)
    {
        var spent = new MemoryCollector();
        Tally Next(DateOnly day)
        {
            spent.Collect();
            return tallyOf(day);
        }

        return AllFindings.Merge(days.Select(Next), days.Count);
    }

    private static Scope ScopeOf(Study study, ModelCatalog catalog, IReadOnlyList<DateOnly> days, DateRange dates)
    {
        var stations = study
            .Airport.Sites.Where(site => days.Count == 0 || days.Any(site.HoldsOn))
            .Select(site => site.Name)
            .Distinct();
        var leftOut = study.Between(dates.First, dates.Last).Except(days);
        return new(days, study.Settings.Models, [.. stations], study.Settings.Findings)
        {
            ClockHourOf = study.Calendar.ClockHourOf,
            TablesOf = catalog.TablesOf,
            GroupsOf = catalog.GroupsOf,
            Dates = dates,
            AllTracked = study.PeriodOf(InputCodecs.Tracks),
            AllMeasured = study.PeriodOf(InputCodecs.Levels, InputCodecs.Events),
            OwnUncertaintiesDb = days.Count > 0 ? OwnUncertainties(study, days) : [],
            TrackOutages = study.Settings.Contours.Outages,
            DaysLeftOut = [.. leftOut.Select(day => new Outage(HourSpan.OfDates(day, day), "left out of the results"))],
            DeclaredOutages = days.Count > 0 ? [.. OutOfPlace(study, days), .. Excluded(study, days)] : [],
        };
    }

    private static Dictionary<string, double> OwnUncertainties(Study study, IReadOnlyList<DateOnly> days)
    {
        var whole = study.Calendar.PeriodOf(days[0]).Including(study.Calendar.PeriodOf(days[^1]));
        Dictionary<string, double> own = [];
        foreach (var station in study.Airport.Stations)
        {
            if (study.Settings.Record.UncertaintyDb(station.Name, whole) is { } db)
            {
                own[station.Name] = db;
            }
        }

        return own;
    }

    /// <summary>The dates for which a station has no row in the stations file.</summary>
    private static IEnumerable<StationOutage> OutOfPlace(Study study, IReadOnlyList<DateOnly> days) =>
        from sites in study.Airport.Sites.GroupBy(site => site.Name)
        from number in Enumerable.Range(days[0].DayNumber, days[^1].DayNumber - days[0].DayNumber + 1)
        let day = DateOnly.FromDayNumber(number)
        where !sites.Any(site => site.HoldsOn(day))
        select new StationOutage(sites.Key, new(HourSpan.OfDates(day, day), "outside its from and to dates"));

    /// <summary>The times for which the user excludes all of a station's events, to the nearest hour.</summary>
    private static IEnumerable<StationOutage> Excluded(Study study, IReadOnlyList<DateOnly> days)
    {
        const double halfHourS = 1800;
        var calendar = study.Calendar;
        var whole = calendar.PeriodOf(days[0]).Including(calendar.PeriodOf(days[^1]));
        int NearestHour(double time) => calendar.ClockHourOf(Math.Clamp(time, whole.Start, whole.End) + halfHourS);

        return from exclusion in study.Settings.Selection.Excluded
            from station in study.Airport.Stations
            where exclusion.CoversAllAt(station.Name)
            let span = new HourSpan(NearestHour(exclusion.Period.Start), NearestHour(exclusion.Period.End))
            select new StationOutage(station.Name, new(span, exclusion.Text));
    }

    private static Tally MonthTally(Study study, string month, List<DateOnly> days)
    {
        var stored = study.Store.Summary;
        var outputs = days.Select(day => day.ToIso() + study.Record(StageId.Tally, day)?.Output);
        return stored.MonthTally(month, Digest.Of(Product.Build, Digest.Of(outputs)), () =>
            Merged(days, stored.DayTally)
        );
    }
}
