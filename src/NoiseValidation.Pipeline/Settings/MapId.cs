using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Files;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>A model that is mapped, with its own tables or with those of a calibration.</summary>
/// <param name="Calibration">The folder that <c>noiseval calibrate</c> wrote; null for the pipeline's tables.</param>
internal sealed record MapId(ModelId Model, string? Calibration = null)
{
    public string Label => Calibration is null ? Model.Name : $"{Model} calibrated";

    /// <summary>The pipeline with only this model, and with the calibration's tables after its own.</summary>
    /// <exception cref="InputException">The folder holds no calibration of the model's method.</exception>
    public PipelineSettings AppliedTo(PipelineSettings pipeline)
    {
        var settings = pipeline with { Models = [Model], Contours = new() };
        if (Calibration is not { } folder)
        {
            return settings;
        }

        new CalibrationFolder(folder).RequireWhole();
        bool isNrm = Model.Method == Method.Nrm;
        if (!File.Exists(Path.Combine(folder, isNrm ? NrmWriter.Noise : "Aircraft.csv")))
        {
            throw new InputException(
                new SourceLine(folder, 0),
                $"it holds no calibration of {Model.Method.Word()}",
                $"Write one with 'noiseval calibrate PIPELINE --model {Model} --to {folder}'."
            );
        }

        if (!isNrm)
        {
            return settings with
            {
                Anp = new([.. settings.Anp?.Releases ?? [], AnpRelease.At(folder)], settings.AnpTypes),
            };
        }

        InputFile Table(string name) => InputFile.At(Path.Combine(folder, name));
        var own = settings.NrmTables;
        var calibrated = own with
        {
            CalibratedClasses = [Table(NrmWriter.Classes)],
            Calibrations = [.. own.Calibrations, Table(CalibrationScope.FileName)],
            Folders = [.. own.Folders, folder],
            Profiles = [.. own.Profiles, Table(NrmWriter.Profiles)],
            Noise = [.. own.Noise, Table(NrmWriter.Noise)],
        };
        return settings with { NrmTables = calibrated };
    }
}
