using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Selection;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>The pipeline file's [limits]. A null is not checked.</summary>
internal sealed record LimitSettings
{
    public double? MaxBiasDb { get; init; }
    public double? MaxLamaxBiasDb { get; init; }

    /// <summary>The bias in SEL that a calibrated type may have, after the days that it was fitted on.</summary>
    public double? MaxCalibrationDriftDb { get; init; }

    /// <summary>A type with fewer flights is not held to those three.</summary>
    public int MinFlights { get; init; } = 10;

    /// <summary>Those that are held to them; empty for all.</summary>
    public IReadOnlyList<ModelId> Models { get; init; } = [];

    /// <summary>
    /// By how much an airframe may surely have become louder than the others of its type and airline.
    /// </summary>
    public double? MaxAirframeRiseDb { get; init; }

    public int? MinStationEvents { get; init; }

    public double? MinMatchPct { get; init; }
}

/// <summary>Reads [report], [limits] and [[exclude]].</summary>
internal static class ReportSections
{
    /// <summary>One event is named by its time to within this.</summary>
    private const double EventS = 5;

    public static FindingSettings Findings(TomlSection section) =>
        AnalysisSections.Finished(section, new FindingSettings(), usual =>
            usual with
            {
                ToleranceDb = section.Number("tolerance_db", 0.05, 20) ?? usual.ToleranceDb,
                LamaxToleranceDb = section.Number("lamax_tolerance_db", 0.05, 20) ?? usual.LamaxToleranceDb,
                MonitorUncertaintyDb = section.Number("monitor_uncertainty_db", 0, 10) ?? usual.MonitorUncertaintyDb,
                Days = new(
                    NetworkDb: section.Number("day_scatter_db", 0, 5) ?? usual.Days.NetworkDb,
                    StationDb: section.Number("station_day_scatter_db", 0, 5) ?? usual.Days.StationDb,
                    Correlation: section.Number("day_correlation", 0, 0.85) ?? usual.Days.Correlation
                ),
                DayStarts = section.Whole("day_starts", 4, 10) ?? usual.DayStarts,
                EveningStarts = section.Whole("evening_starts", 16, 21) ?? usual.EveningStarts,
                NightStarts = section.Whole("night_starts", 21, 24) ?? usual.NightStarts,
                TrailingDays = section.Whole("trailing_days", 1, 366) ?? usual.TrailingDays,
            }
        );

    public static LimitSettings Limits(TomlSection section) =>
        AnalysisSections.Finished(section, new LimitSettings(), usual =>
            usual with
            {
                MaxBiasDb = section.Number("max_bias_db", 0, 50),
                MaxLamaxBiasDb = section.Number("max_lamax_bias_db", 0, 50),
                MaxCalibrationDriftDb = section.Number("max_calibration_drift_db", 0, 50),
                MinFlights = section.Whole("min_flights", 1, 1_000_000) ?? usual.MinFlights,
                Models = section.Models("models") ?? usual.Models,
                MaxAirframeRiseDb = section.Number("max_airframe_rise_db", 0, 50),
                MinStationEvents = section.Whole("min_station_events", 1, 10_000),
                MinMatchPct = section.Number("min_match_pct", 0, 100),
            }
        );

    public static UserExclusion Exclusion(TomlSection section, LocalCalendar calendar)
    {
        string? station = section.Text("station");
        string? flight = section.Text("flight");
        string? reason = section.Text("reason");
        var time = Moment(section, "time", calendar);
        var from = Moment(section, "from", calendar);
        var to = Moment(section, "to", calendar);
        section.Finish();

        bool hasRange = from is not null || to is not null;
        if (station is null && flight is null && time is null && !hasRange)
        {
            throw section.Missing("station", "\"NMT40\", or a flight or a time");
        }

        if (time is not null && hasRange)
        {
            throw section.Wrong("time", "left out where there is a from or a to");
        }

        var period = new Period(from?.Start ?? double.NegativeInfinity, to?.End ?? double.PositiveInfinity);
        if (time is { } at)
        {
            period = at.DurationS > 0 ? at : at.Widened(EventS);
        }

        if (period.DurationS <= 0)
        {
            throw section.Wrong("to", "after from");
        }

        return new(station ?? "", flight ?? "", period, reason ?? throw section.Missing("reason", "\"road works\""));
    }

    public static Period? Moment(TomlSection section, string key, LocalCalendar calendar)
    {
        if (section.Text(key) is not { } text)
        {
            return null;
        }

        return Moment(text, calendar)
            ?? throw section.Wrong(key, "a date or a time, such as 2025-03-24 or 2025-03-24T18:23:42Z");
    }

    /// <summary>
    /// A date as its whole local day, or a time as an instant, which is local unless it has an offset. Null if it is
    /// neither.
    /// </summary>
    public static Period? Moment(string text, LocalCalendar calendar)
    {
        if (TimeText.Parse(text) is not { OrderOpen: false } written || written.Clock(dayFirst: false) is not { } clock)
        {
            return null;
        }

        double time = clock - written.OffsetS ?? calendar.FromClock(clock);
        return written.Detail == TimeDetail.Day ? calendar.PeriodOf(calendar.DayOf(time)) : new(time, time);
    }
}
