namespace NoiseValidation.Pipeline.Files;

/// <summary>Something that a command writes cannot be written.</summary>
/// <param name="target">A file's full path, or <see cref="StandardOutput"/>.</param>
internal sealed class OutputException(string target, string cause, Exception inner)
    : IOException($"Cannot write {target}: {cause.TrimEnd('.')}.", inner)
{
    public const string StandardOutput = "standard output";

    public string Target => target;
}
