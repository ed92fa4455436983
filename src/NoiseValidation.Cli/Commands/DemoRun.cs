using NoiseValidation.Analysis.Findings.Calibration;
using NoiseValidation.Pipeline;
using NoiseValidation.Pipeline.Calibration;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;

namespace NoiseValidation.Cli.Commands;

/// <summary>
/// Does what an analyst would: it runs the pipeline, calibrates its first model, and maps that before and after.
/// </summary>
internal sealed class DemoRun(string pipelinePath, RunOptions options, IRunProgress progress)
{
    private const string CalibrationFolder = "simulated/calibrated";
    private const string Contours = "\n[contours]\nlevels = [55, 58, 65]\nradius_km = 18\n";

    public RunResult Execute()
    {
        var settings = PipelineFile.Load(pipelinePath);
        var first = PipelineRun.Execute(settings, options, progress);
        if (first.Failed.Count > 0)
        {
            return first;
        }

        File.AppendAllText(
            pipelinePath,
            Calibrate(settings) ? $"{Contours}calibration = \"{CalibrationFolder}\"\n" : Contours
        );
        var mapped = PipelineRun.Execute(PipelineFile.Load(pipelinePath), options, progress);
        return mapped with { FilesRead = first.FilesRead };
    }

    /// <returns>False if there are too few flights.</returns>
    private bool Calibrate(PipelineSettings settings)
    {
        using var store = Store.Open(options.Store, create: false);
        var study = new Study(settings, store);
        var calibrator = new Calibrator(
            study,
            ModelCatalog.For(settings, options.Store.Folder, progress),
            settings.Models[0],
            [.. study.Days],
            CalibrationChoices.Usual
        );
        if (!calibrator.HasTypes)
        {
            progress.Warn("too few flights are counted for a calibration, so the map has none");
            return false;
        }

        calibrator.WriteTo(Path.Combine(settings.Folder, CalibrationFolder));
        return true;
    }
}
