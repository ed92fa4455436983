using System.Collections.Concurrent;
using System.Text;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Pipeline.Files;

/// <summary>
/// A new folder's content, written out beside it. The folder appears whole or not at all, and replaces nothing.
/// </summary>
internal sealed class DraftFolder : IDisposable
{
    private const string Ending = ".d";

    private readonly string path;
    private readonly string draftPath;

    /// <summary>An empty draft of the same name, which tells other commands that this one is not abandoned.</summary>
    private readonly Draft claim;
    private readonly ConcurrentDictionary<string, string> digests = [];

    /// <exception cref="OutputException">It cannot be written.</exception>
    public DraftFolder(string path)
    {
        this.path = path;
        claim = Draft.Of(path, []);
        draftPath = claim.DraftPath + Ending;
    }

    /// <summary>The files that have been written, in the order of their names.</summary>
    public IEnumerable<DigestLine> Files =>
        digests.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => new DigestLine(file.Value, file.Key));

    /// <summary>Whether anything but an empty folder is there.</summary>
    public static bool IsTaken(string path) =>
        File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any());

    public static bool IsDraft(string folder) => folder.EndsWith($".part{Ending}", StringComparison.Ordinal);

    /// <summary>Removes what killed commands have left of a folder.</summary>
    public static void ClearAbandoned(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent || !Directory.Exists(parent))
        {
            return;
        }

        Draft.ClearAbandoned(parent);
        foreach (string draft in Directory.GetDirectories(parent, $"*.part{Ending}"))
        {
            string itsClaim = draft[..^Ending.Length];
            if (Draft.IsDraftOf(itsClaim, path) && !File.Exists(itsClaim))
            {
                Directory.Delete(draft, recursive: true);
            }
        }
    }

    /// <param name="name">Within the folder, with forward slashes. Any thread may write one.</param>
    public void Write(string name, Action<Stream> fill) => OutputException.Attempt(path, draftPath, () =>
        {
            string filePath = Path.Combine(draftPath, name);
            Directory.CreateDirectory(Path.GetDirectoryName(filePath) ?? draftPath);
            using (var file = new FileStream(filePath, FileMode.CreateNew, FileAccess.Write))
            {
                fill(file);
                file.Flush(flushToDisk: true);
            }

            digests[name] = InputFile.At(filePath).Sha256();
        });

    public void Write(string name, string text) => Write(name, file => file.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Puts it in its place, in one step. That fails if anything has come there meanwhile.</summary>
    public void Publish() => OutputException.Attempt(path, draftPath, () =>
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: false);
            }

            Directory.Move(draftPath, path);
        });

    public void Dispose()
    {
        if (Directory.Exists(draftPath))
        {
            Directory.Delete(draftPath, recursive: true);
        }

        claim.Dispose();
    }
}
