using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Nightly;

/// <summary>Holds one day against the days before it, and against the pipeline's limits.</summary>
internal static class NightFigures
{
    /// <summary>
    /// A day is full if it has this share of the passes of the last week's busiest. Without passes, events count.
    /// </summary>
    private const double FullShare = 0.25;

    /// <summary>The last day that is more than the few flights past midnight with which data often ends.</summary>
    public static DateOnly? LastFullDay(IReadOnlyList<StationDay> stations)
    {
        bool hasPasses = stations.Any(station => station.Passes > 0);
        var week = stations
            .GroupBy(station => station.Day)
            .Select(day => (Day: day.Key, Passes: day.Sum(station => hasPasses ? station.Passes : station.Events)))
            .TakeLast(7)
            .ToList();
        if (week.Count == 0)
        {
            return null;
        }

        int busiest = week.Max(day => day.Passes);
        return week.FindLast(day => day.Passes >= FullShare * busiest).Day;
    }

    public static Night Of(ReportData report, LimitSettings limits, DateOnly day)
    {
        int trailingDays = report.Settings.TrailingDays;
        var types = Types(report.Found.Rows<TypeDay>(), day, trailingDays);

        var heard = report.Found.Rows<StationDay>().FindAll(row => row.Day == day);
        StationDay DayAt(Station station) =>
            heard.Find(row => row.Station == station.Name) ?? new(day, station.Name, Events: 0, Passes: 0, Matched: 0);
        List<StationDay> stations = [.. report.Airport.StationsOn(day).Select(DayAt)];
        int passes = heard.Sum(row => row.Passes);
        double? matchPct = passes > 0 ? Rounded(100.0 * heard.Sum(row => row.Matched) / passes) : null;

        var alerts = BiasAlerts
            .Of(report, limits, day)
            .Concat(AirframeAlerts(report, limits, day))
            .Concat(StationAlerts(stations, matchPct ?? 0, limits));
        return new(
            report.Name,
            report.Simulated,
            day,
            Computed: report.Days.Contains(day),
            trailingDays,
            matchPct,
            Alerts: [.. alerts.Select(alert => Night.AlertPrefix(day) + alert)],
            report.Troubles,
            types,
            stations
        );
    }

    private static List<NightType> Types(List<TypeDay> history, DateOnly day, int trailingDays)
    {
        List<NightType> types = [];
        var recent = history.Where(row => row.Day >= day.AddDays(-trailingDays) && row.Day <= day);
        foreach (var days in recent.GroupBy(row => (row.Model, row.Operation, row.Type)))
        {
            var today = days.FirstOrDefault(row => row.Day == day);
            var before = days.Where(row => row.Day != day).ToList();
            double? meanBefore =
                before.Count > 0 ? before.Sum(row => row.N * row.MeanDb) / before.Sum(row => row.N) : null;
            types.Add(
                new(
                    days.Key.Model,
                    days.Key.Operation,
                    days.Key.Type,
                    Flights: today?.Flights ?? 0,
                    MeanDb: Rounded(today?.MeanDb),
                    TrailingFlights: before.Sum(row => row.Flights),
                    TrailingMeanDb: Rounded(meanBefore)
                )
            );
        }

        return
        [
            .. types
                .OrderBy(type => type.Model)
                .ThenBy(type => type.Operation)
                .ThenBy(type => type.Type, StringComparer.Ordinal),
        ];
    }

    /// <summary>An airframe that has not been heard in the trailing days no longer alarms.</summary>
    private static IEnumerable<string> AirframeAlerts(ReportData report, LimitSettings limits, DateOnly day)
    {
        var airframes = report.Found.Rows<LeagueRow>().FindAll(row => row.By == LeagueBy.Airframe);
        if (limits.MaxAirframeRiseDb is not null && airframes.Count == 0)
        {
            yield return "max_airframe_rise_db cannot be checked, since no event has an address or a registration";
        }

        foreach (var row in airframes)
        {
            if (
                row.Rise is { } rise
                && rise.LeastDb > limits.MaxAirframeRiseDb
                && rise.Since <= day
                && rise.LastSeen >= day.AddDays(-report.Settings.TrailingDays)
            )
            {
                yield return $"airframe {row.Name} ({string.Join(", ", row.Within)}) has become {rise.Db:0.0} dB louder on {row.Operation.Word()} "
                    + $"since {rise.Since.ToIso()}, past max_airframe_rise_db = {limits.MaxAirframeRiseDb}";
            }
        }
    }

    private static IEnumerable<string> StationAlerts(List<StationDay> stations, double matchPct, LimitSettings limits)
    {
        foreach (var silent in stations.Where(station => station.Events < limits.MinStationEvents))
        {
            yield return $"station {silent.Station} is silent: {Show.Count(silent.Events, "event")}, "
                + $"under min_station_events = {limits.MinStationEvents}";
        }

        if (matchPct < limits.MinMatchPct)
        {
            yield return $"the match rate is {matchPct:0.0} %, under min_match_pct = {limits.MinMatchPct}";
        }
    }

    private static double? Rounded(double? value) => value is { } known ? Math.Round(known, 3) : null;
}
