namespace NoiseValidation.Pipeline.Files;

/// <summary>Something that a command writes cannot be written.</summary>
/// <param name="target">A file's full path, or <see cref="StandardOutput"/>.</param>
internal sealed class OutputException(string target, string cause, Exception inner)
    : IOException($"Cannot write {target}: {cause.TrimEnd('.')}.", inner)
{
    public const string StandardOutput = "standard output";

    public string Target => target;

    /// <summary>Writes a draft. A failure names the user's file or folder, and not the draft.</summary>
    public static void Attempt(string path, string draftPath, Action writing)
    {
        try
        {
            writing();
        }
        // .NET reports a limit on the size of files as an argument out of range.
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            string cause = error
                .Message.Replace($" : '{draftPath}'", "", StringComparison.Ordinal)
                .Replace(draftPath, path, StringComparison.Ordinal);
            throw new OutputException(path, cause, error);
        }
    }
}
