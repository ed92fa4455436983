using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Calibration;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Cli.Calibrate;

/// <summary>What <c>calibrate --score</c> does: it prints how a calibration does on a period, as a table.</summary>
internal sealed class CalibrationScoring(PipelineSettings settings, RunOptions options, Terminal terminal)
{
    private static readonly (string Name, Func<TrialScore, Cell> CellOf)[] Columns =
    [
        ("operation", score => Cell.OfText(score.Operation.Word())),
        ("type", score => Cell.OfText(score.Type)),
        ("metric", score => Cell.OfText(score.Metric.Word())),
        ("n", score => Cell.OfNumber(score.After.N)),
        ("mean_db", score => Cell.OfNumber(score.Before.Mean)),
        ("rmse_db", score => Cell.OfNumber(score.Before.Rms)),
        ("calibrated_mean_db", score => Cell.OfNumber(score.After.Mean)),
        ("ci_low_db", score => Cell.OfNumber(score.Bounds?.Low)),
        ("ci_high_db", score => Cell.OfNumber(score.Bounds?.High)),
        ("calibrated_rmse_db", score => Cell.OfNumber(score.After.Rms)),
        ("finding", score => Cell.OfText(score.Finding.Word())),
    ];

    /// <summary>Without a first day, the period starts after the last that the calibration was fitted on.</summary>
    public void Print(ModelId model, CalibrateRequest request)
    {
        var withTables = new MapId(model, request.Folder).AppliedTo(settings);
        var fittedOn = CalibrationFile.Read(InputFile.At(Path.Combine(request.Folder, CalibrationScope.FileName)));
        var first = request.First ?? fittedOn.Select(scope => scope.LastDay.AddDays(1)).DefaultIfEmpty().Max();
        var (days, scores, flattered) = UpToDate.With(settings, options, terminal, (study, catalog, progress) =>
        {
            List<DateOnly> days = first > request.Last ? [] : (request with { First = first }).DaysOf(study);
            if (days.Count == 0)
            {
                throw new InputException(
                    $"No day from {first.ToIso()} on has data, and the calibration was fitted on those before. Add later days, or give --from."
                );
            }

            var calibrated = ModelCatalog.For(withTables, options.Store.Folder, progress);
            var trial = new CalibrationTrial(study, PeriodFindings.Of(study, catalog, days), calibrated, model);
            var scores = trial.Scores(progress);
            return (days, scores, trial.Flattered);
        });
        if (scores.Count == 0)
        {
            throw new InputException(
                $"No event of a calibrated type is counted in {Show.Period(days)}. The report shows where the events were lost."
            );
        }

        Tell(days, scores, flattered);
        var columns = Columns.Select(column =>
            column.Name == "n" ? new(column.Name, ColumnKind.Count) : ExportedTable.ByName(column.Name)
        );
        CsvTableWriter.Write(
            new([.. columns], scores.Select(score => Array.ConvertAll(Columns, column => column.CellOf(score)))),
            terminal.Output
        );
    }

    private void Tell(List<DateOnly> days, List<TrialScore> scores, int flattered)
    {
        string simulated = settings.Simulated ? ", on simulated data" : "";
        foreach (var all in scores.Where(score => score is { Type: Pooled.All, Metric: Metric.Sel }))
        {
            terminal.Tell(
                $"On {all.Operation.Word()}s in {Show.Period(days)}{simulated}, the calibration takes the SEL's RMSE from {all.Before.Rms:0.00} to {all.After.Rms:0.00} dB."
            );
        }

        foreach (
            var stale in scores.Where(score =>
                score is { Type: not Pooled.All, Metric: Metric.Sel, Finding: Judgement.TooLoud or Judgement.TooQuiet }
            )
        )
        {
            terminal.Warn(
                $"the calibrated {stale.Operation.Word()}s of {stale.Type} are {Show.Error(stale.After.Mean ?? 0)}, surely beyond the tolerance"
            );
        }

        if (flattered > 0)
        {
            terminal.Warn($"the calibration was fitted on {Show.Count(flattered)} of these events, which flatters it");
        }
    }
}
