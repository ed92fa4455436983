namespace NoiseValidation.Pipeline.Files;

/// <summary>A file's size and time at one moment. Of a link, those of what it points to.</summary>
/// <param name="FullPath">With links followed.</param>
/// <param name="Length">Null if there is no such file.</param>
internal readonly record struct FileState(string FullPath, long? Length, DateTime WrittenUtc)
{
    public bool Exists => Length is not null;

    /// <summary>As the store keeps it.</summary>
    public string Stamp => Exists ? $"{Length}@{WrittenUtc.Ticks}" : "";

    /// <summary>It asks the system once, unless it is a link. A year of clips is hundreds of thousands.</summary>
    public static FileState At(string fullPath)
    {
        var file = new FileInfo(fullPath);
        bool mayBeLink = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint);
        if (mayBeLink && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
        {
            file = target;
        }

        return file.Exists
            ? new(file.FullName, file.Length, file.LastWriteTimeUtc)
            : new(file.FullName, Length: null, WrittenUtc: default);
    }
}
