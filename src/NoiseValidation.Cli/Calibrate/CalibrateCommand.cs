using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Pipeline.Calibration;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Wording;

namespace NoiseValidation.Cli.Calibrate;

internal sealed class CalibrateCommand : Command
{
    private readonly Option<ModelId> model = OptionOf.Model(
        "--model",
        "The model to calibrate",
        ModelId.All,
        required: true
    );
    private readonly CalibrateOptions fitted;
    private readonly UpToDate results;
    private readonly Terminal terminal;

    public CalibrateCommand(Terminal terminal)
        : base("calibrate", "Write a model's noise tables, adjusted to what was measured, or score such tables")
    {
        Add(model);
        fitted = new(this);
        results = new(this);
        this.terminal = terminal;
        SetAction(Run);
    }

    /// <summary>
    /// The calibration that [contours] names may be the one that is about to be written, or a later one.
    /// </summary>
    private static ContourSettings WithoutUnwritten(ContourSettings contours, CalibrateRequest request)
    {
        bool isUsable =
            contours.Calibration is { } named
            && (request.IsScored || Path.GetRelativePath(named, request.Folder) != ".")
            && Directory.Exists(named)
            && Directory.EnumerateFiles(named, "*.csv").Any();
        return isUsable ? contours : contours with { Calibration = null };
    }

    private int Run(ParseResult parsed)
    {
        var request = fitted.Request(parsed);
        var chosen = parsed.GetRequiredValue(model);
        if (!request.IsScored)
        {
            new CalibrationTarget(request.Folder).RequireFree();
        }

        var (pipeline, options) = results.Load(parsed, terminal);
        var settings = pipeline with
        {
            Models = [.. pipeline.Models.Union([chosen])],
            Contours = WithoutUnwritten(pipeline.Contours, request),
        };
        options = options with { From = request.First, To = request.Last };
        if (request.IsScored)
        {
            new CalibrationScoring(settings, options, terminal).Print(chosen, request);
            return ExitStatus.Done;
        }

        var choices = fitted.Choices(parsed);
        var report = UpToDate.With(settings, options, terminal, (study, catalog, progress) =>
        {
            progress.Advance("Fitting the calibration", 0, 1);
            return new Calibrator(study, catalog, chosen, request.DaysOf(study), choices).WriteTo(request.Folder);
        });
        Print(report, request.Folder);
        return ExitStatus.Done;
    }

    private void Print(CalibrationReport report, string folder)
    {
        int types = report.Operations.SelectMany(data => data.Types).DistinctBy(type => type.Type).Count();
        terminal.Print(
            $"Calibrated {Show.Count(types, "type")} of {report.Model}{(report.Simulated ? " on simulated data" : "")}."
        );
        var sentences = report
            .Operations.Select(CalibrationWords.Change)
            .Concat(report.Scores.Select(CalibrationWords.Score))
            .Concat(CalibrationWords.Unrepaired(report.Terms));
        foreach (string sentence in sentences)
        {
            terminal.Print(sentence);
        }

        terminal.Print(report.Usage);
        terminal.Print($"Evidence: {Path.Combine(folder, CalibrationFolder.PageName)}");
    }
}
