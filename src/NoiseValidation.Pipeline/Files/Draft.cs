using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseValidation.Pipeline.Files;

/// <summary>
/// A file's next content, written out beside it as NAME.PROCESS-THREAD.part. It is removed unless it is published.
/// </summary>
internal sealed partial class Draft : IDisposable
{
    private readonly string path;
    private readonly string draftPath;

    /// <summary>It stays open, so that its lock tells other machines that the draft is not abandoned.</summary>
    private FileStream? file;

    private Draft(string path)
    {
        this.path = path;
        draftPath = $"{path}.{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.part";
    }

    public string DraftPath => draftPath;

    /// <exception cref="OutputException">It cannot be written.</exception>
    public static Draft Of(string path, byte[] bytes)
    {
        var draft = new Draft(path);
        try
        {
            draft.Attempt(() => draft.Fill(bytes));
            return draft;
        }
        catch
        {
            draft.Dispose();
            throw;
        }
    }

    /// <summary>The names of the files in a folder that have a draft beside them.</summary>
    public static IEnumerable<string> NamesDraftedIn(string folder) =>
        DraftsIn(folder, SearchOption.TopDirectoryOnly).Select(draft => draft.Name.Groups["file"].Value);

    public static bool IsDraftOf(string draftPath, string path) =>
        DraftName().Match(Path.GetFileName(draftPath)).Groups["file"].Value == Path.GetFileName(path);

    /// <summary>Removes the drafts that killed commands have left in a folder.</summary>
    public static void ClearAbandoned(string folder, SearchOption depth = SearchOption.TopDirectoryOnly)
    {
        foreach (var (path, name) in DraftsIn(folder, depth))
        {
            if (!IsRunning(int.Parse(name.Groups["process"].Value, CultureInfo.InvariantCulture)))
            {
                RemoveUnlessLocked(path);
            }
        }
    }

    /// <summary>Puts it in the file's place, in one step.</summary>
    /// <exception cref="OutputException">The file cannot be replaced.</exception>
    public void Publish() => Attempt(() => File.Move(draftPath, path, overwrite: true));

    public void Dispose()
    {
        if (file is not null)
        {
            file.Dispose();
            File.Delete(draftPath);
        }
    }

    private static List<(string Path, System.Text.RegularExpressions.Match Name)> DraftsIn(
        string folder,
        SearchOption depth
    )
    {
        var search = new EnumerationOptions { RecurseSubdirectories = depth == SearchOption.AllDirectories };
        var paths = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*.part", search) : [];
        return
        [
            .. paths
                .Select(path => (Path: path, Name: DraftName().Match(Path.GetFileName(path))))
                .Where(draft => draft.Name.Success),
        ];
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static void RemoveUnlessLocked(string path)
    {
        try
        {
            new FileStream(
                path,
                FileMode.Open,
                FileAccess.Write,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            ).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another machine is writing it, another command has just removed it, or it is another user's.
        }
    }

    [GeneratedRegex(@"^(?<file>.+)\.(?<process>[0-9]{1,9})-[0-9]+\.part$")]
    private static partial Regex DraftName();

    private void Fill(byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? ".");
        file = new(draftPath, FileMode.Create, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        file.Write(bytes);
        file.Flush(flushToDisk: true);
    }

    private void Attempt(Action writing) => OutputException.Attempt(path, draftPath, writing);
}
