using System.Text;

namespace NoiseValidation.Pipeline.Files;

internal static class AtomicFile
{
    /// <summary>Replaces the file whole or not at all, and leaves it alone if it already has this text.</summary>
    /// <exception cref="OutputException">It cannot be written.</exception>
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <inheritdoc cref="Write(string, string)"/>
    public static void Write(string path, byte[] bytes)
    {
        Draft.ClearAbandoned(Path.GetDirectoryName(path) ?? ".");
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
        {
            return;
        }

        using var draft = Draft.Of(path, bytes);
        draft.Publish();
    }
}
