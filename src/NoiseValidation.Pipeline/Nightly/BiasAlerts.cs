using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Nightly;

/// <summary>
/// Holds each type's mean error against the limits. One is passed if the whole 95 % interval lies beyond it, so one
/// day's weather seldom raises an alarm.
/// </summary>
internal static class BiasAlerts
{
    private const string DriftKey = "max_calibration_drift_db";

    public static IEnumerable<string> Of(ReportData report, LimitSettings limits, DateOnly day)
    {
        if (limits.MaxCalibrationDriftDb is not null && report.Calibrations.Count == 0)
        {
            yield return $"{DriftKey} cannot be checked, since neither the models' tables nor [contours] have a calibration with {CalibratedTypesFile.Name}";
        }

        var recent = report
            .Found.Rows<TypeDay>()
            .Where(row => row.Day >= day.AddDays(-report.Settings.TrailingDays) && row.Day <= day)
            .Where(row => limits.Models.Count == 0 || limits.Models.Contains(row.Model))
            .GroupBy(row => (row.Model, row.Operation, row.Type))
            .OrderBy(days => days.Key.Model)
            .ThenBy(days => days.Key.Operation)
            .ThenBy(days => days.Key.Type, StringComparer.Ordinal);
        foreach (
            var (days, limit) in recent.SelectMany(
                days => LimitsOf(days.First(), report, limits),
                (days, limit) => (days, limit)
            )
        )
        {
            var fit = report
                .Found.Fits(limit.Metric)
                .Find(fit => (fit.Model, fit.Operation) == (days.Key.Model, days.Key.Operation));
            var measured = days.Where(row => limit.MeanOf(row).Events > 0).ToList();

            // What one day cannot settle, the trailing days may.
            string? alert = Alert(measured.FindAll(row => row.Day == day), fit, limit, limits.MinFlights, span: "")
                ?? Alert(measured, fit, limit, limits.MinFlights, $" in {Show.Count(measured.Count, "day")}");
            if (alert is not null)
            {
                yield return alert;
            }
        }
    }

    /// <param name="type">Any day of the model, operation and type.</param>
    private static IEnumerable<Limit> LimitsOf(TypeDay type, ReportData report, LimitSettings limits)
    {
        yield return new(Metric.Sel, "bias", "max_bias_db", limits.MaxBiasDb, row => new(row.Day, row.N, row.MeanDb));
        yield return new(Metric.Lamax, "LAmax bias", "max_lamax_bias_db", limits.MaxLamaxBiasDb, row =>
            new(row.Day, row.LamaxN, row.LamaxMeanDb ?? 0)
        );
        foreach (
            var use in report.Calibrations.Where(use =>
                (use.Model, use.Type.Operation, use.Type.Type) == (type.Model, type.Operation, type.Type)
            )
        )
        {
            double addedDb = use.IsOnlyMapped ? use.Type.MeanDb : 0;
            DayMean AfterTheFit(TypeDay row) =>
                new(row.Day, row.Day > use.Type.LastDay ? row.N : 0, row.MeanDb + addedDb);

            // A drift would pass for the weather if the days' scatter were taken from the days that have it.
            yield return new(
                Metric.Sel,
                "calibration has gone stale: the calibrated bias",
                DriftKey,
                limits.MaxCalibrationDriftDb,
                AfterTheFit
            )
            {
                UsualDays = (use.Type.DaySdDb * use.Type.DaySdDb, new(report.Settings.Days.Correlation)),
            };
        }
    }

    /// <param name="days">Of one model, operation and type, in order.</param>
    private static string? Alert(List<TypeDay> days, MemberFit? fit, Limit limit, int minFlights, string span)
    {
        var means = days.ConvertAll(row => limit.MeanOf(row));
        int flights = days.Zip(means, (row, mean) => Math.Min(row.Flights, mean.Events)).Sum();
        if (flights < minFlights || limit.MostDb is not { } mostDb)
        {
            return null;
        }

        double meanDb = means.Sum(mean => mean.Events * mean.Db) / means.Sum(mean => mean.Events);
        var bounds = fit
            ?.Errors.MeanOver(
                meanDb,
                [.. means.Select(mean => mean.Day.DayNumber)],
                [.. means.Select(mean => (double)mean.Events)],
                limit.UsualDays
            )
            .Bounds(ToleranceTest.IntervalRisk);
        return Judgements.Place(bounds, mostDb) is Judgement.TooLoud or Judgement.TooQuiet
            ? $"the {limit.Title} of {days[0].Type} {days[0].Operation.Word()}s in {days[0].Model} is {meanDb:+0.00;-0.00} dB "
                + $"over {Show.Count(flights, "flight")}{span}, past {limit.Key} = {mostDb}"
            : null;
    }

    private sealed record DayMean(DateOnly Day, int Events, double Db);

    /// <param name="Key">Its name in the pipeline file.</param>
    /// <param name="MostDb">Null if it is not set.</param>
    private sealed record Limit(Metric Metric, string Title, string Key, double? MostDb, Func<TypeDay, DayMean> MeanOf)
    {
        /// <summary>Null to take how the days scatter from all that there are.</summary>
        public (double Variance, DayCorrelation Correlation)? UsualDays { get; init; }
    }
}
