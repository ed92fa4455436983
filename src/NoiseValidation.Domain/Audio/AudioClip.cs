namespace NoiseValidation.Domain.Audio;

/// <summary>A monitor's audio file. The sound itself stays on disk.</summary>
/// <param name="File">Relative to the pipeline file.</param>
/// <param name="Start">By the monitor's audio clock.</param>
/// <param name="Sha256">Empty if the file was never there.</param>
internal sealed record AudioClip(string File, string Station, double Start, string Sha256 = "");
