using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// What a run over many files leaves when everything is done, so that the next can tell that nothing is new without
/// reading the list of files, an index or a day's record.
/// </summary>
/// <param name="Basis">A digest of the code, the settings, the aircraft data and the report.</param>
/// <param name="Pipeline">A digest of the pipeline file alone, which says what the inputs are.</param>
/// <param name="Time">Of the run that looked at every file.</param>
internal sealed record FinishedState(string Basis, string Pipeline, double Time, InputWatch Inputs)
{
    /// <summary>
    /// After this long every file is looked at again, for file systems whose folders keep no true times.
    /// </summary>
    private const double HoldsS = 12 * 3600;

    public static FinishedState Of(string basis, PipelineSettings settings, double now, InputWatch inputs) =>
        new(basis, Digest.Of(settings.Text), now, inputs);

    /// <summary>Whether no input file has come, gone or changed since.</summary>
    public bool InputsHold(PipelineSettings settings, double now) =>
        Pipeline == Digest.Of(settings.Text) && now - Time is >= 0 and < HoldsS && Inputs.IsUnchanged(settings.Folder);
}
