namespace NoiseValidation.Pipeline.Files;

/// <summary>A file's size and times at one moment. Of a link, those of what it points to.</summary>
/// <param name="FullPath">With links followed.</param>
/// <param name="Length">Null if there is no such file.</param>
/// <param name="Node">Null where the system does not tell it.</param>
internal readonly record struct FileState(string FullPath, long? Length, DateTime WrittenUtc, FileNode? Node = null)
{
    public bool Exists => Length is not null;

    /// <summary>
    /// Whether the same <see cref="Stamp"/> means the same content. The size and the time of writing do not, since a
    /// program can set that time.
    /// </summary>
    public bool ShowsEveryChange => Node is not null;

    /// <summary>The file's state as the store keeps it.</summary>
    public string Stamp => Exists ? $"{Length}@{WrittenUtc.Ticks} {Node?.Inode}@{Node?.ChangedNs}" : "";

    public static FileState At(string fullPath)
    {
        var file = new FileInfo(fullPath);
        bool mayBeLink = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint);
        if (mayBeLink && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
        {
            file = target;
        }

        return file.Exists
            ? new(file.FullName, file.Length, file.LastWriteTimeUtc, FileNode.At(file.FullName))
            : new(file.FullName, Length: null, WrittenUtc: default);
    }
}
