namespace NoiseValidation.Pipeline.Ingest;

/// <summary>
/// Tells which new files are still being written: those that change while they settle or are read, and those that a
/// program has open for writing.
/// </summary>
internal sealed class BusyFiles
{
    private readonly HashSet<string> open;

    /// <summary>Waits until the newest of them could have been left alone for <paramref name="settleS"/>.</summary>
    public BusyFiles(IReadOnlyList<FoundFile> files, double settleS)
    {
        double youngest = files
            .Where(file => file.State.Exists)
            .Select(file => (DateTime.UtcNow - file.State.WrittenUtc).TotalSeconds)
            .DefaultIfEmpty(settleS)
            .Min();
        Thread.Sleep(TimeSpan.FromSeconds(Math.Clamp(settleS - youngest, 0, settleS)));
        open =
            files.Count > 0 && OperatingSystem.IsLinux()
                ? OpenForWriting([.. files.Select(file => file.State.FullPath)])
                : [];
    }

    /// <summary>Whether the file is still being written. It must be asked after the file has been read.</summary>
    public bool IsBeingWritten(FoundFile file) => file.HasChanged || open.Contains(file.State.FullPath);

    /// <summary>The paths that are open for writing, as far as /proc shows them to this user.</summary>
    private static HashSet<string> OpenForWriting(HashSet<string> paths)
    {
        HashSet<string> found = [];
        foreach (string process in ProcessFolders())
        {
            try
            {
                foreach (var link in new DirectoryInfo(Path.Combine(process, "fd")).GetFileSystemInfos())
                {
                    if (link.LinkTarget is { } target && paths.Contains(target) && CanWrite(process, link.Name))
                    {
                        found.Add(target);
                    }
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The process has ended, or is another user's.
            }
        }

        return found;
    }

    private static IEnumerable<string> ProcessFolders() =>
        Directory.Exists("/proc")
            ? Directory.GetDirectories("/proc").Where(folder => Path.GetFileName(folder).All(char.IsAsciiDigit))
            : [];

    /// <summary>A descriptor's access mode is the last octal digit of its flags (proc_pid_fdinfo).</summary>
    private static bool CanWrite(string process, string descriptor) =>
        File.ReadLines(Path.Combine(process, "fdinfo", descriptor))
            .Any(line => line.StartsWith("flags:", StringComparison.Ordinal) && line[^1] is '1' or '2');
}
