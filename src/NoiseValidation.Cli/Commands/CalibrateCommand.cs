using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;

namespace NoiseValidation.Cli.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var model = OptionOf.Model("--model", "The model to calibrate", ModelId.All, required: true);
        var to = OptionOf.Text("--to", "DIR", "The folder for the calibrated tables and their page", required: true);
        var command = new Command("calibrate", "Write a model's noise tables, adjusted to what was measured")
        {
            model,
            to,
        };
        var results = new UpToDate(command);
        command.SetAction(parsed =>
        {
            string folder = Path.GetFullPath(parsed.GetRequiredValue(to));
            var chosen = parsed.GetRequiredValue(model);
            new CalibrationTarget(folder).RequireFree();
            var (settings, options) = results.Load(parsed, terminal);
            var report = UpToDate.With(
                settings with
                {
                    Models = [.. settings.Models.Union([chosen])],
                    Contours = WithoutUnwritten(settings.Contours, folder),
                },
                options,
                terminal,
                (study, catalog, _) => new Calibrator(study, catalog, chosen, [.. study.Days]).WriteTo(folder)
            );
            Print(report, folder, terminal);
            return ExitStatus.Done;
        });
        return command;
    }

    /// <summary>The calibration that [contours] names may be the one that is about to be written, or a later one.</summary>
    private static ContourSettings WithoutUnwritten(ContourSettings contours, string folder)
    {
        bool isUsable =
            contours.Calibration is { } named
            && Path.GetRelativePath(named, folder) != "."
            && Directory.Exists(named)
            && Directory.EnumerateFiles(named, "*.csv").Any();
        return isUsable ? contours : contours with { Calibration = null };
    }

    private static void Print(CalibrationReport report, string folder, Terminal terminal)
    {
        int types = report.Lines.DistinctBy(line => line.Type).Count();
        terminal.Print(
            $"Calibrated {Show.Count(types, "type")} of {report.Model}{(report.Simulated ? " on simulated data" : "")}."
        );
        foreach (var score in report.Scores)
        {
            terminal.Print(CalibrationReport.InWords(score));
        }

        terminal.Print(report.Usage);
        terminal.Print($"Evidence: {Path.Combine(folder, CalibrationFolder.PageName)}");
    }
}
