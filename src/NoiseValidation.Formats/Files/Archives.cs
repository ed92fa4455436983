using System.IO.Compression;

namespace NoiseValidation.Formats.Files;

/// <summary>Finds the files inside gzip and zip archives, within the limits on their size and depth.</summary>
internal static class Archives
{
    public static bool IsZip(InputFile file) =>
        file.Head.StartsWith("PK\x03\x04"u8) || file.Head.StartsWith("PK\x05\x06"u8);

    /// <summary>
    /// The file itself, or what it holds if it is an archive. Each is valid until the next is asked for.
    /// </summary>
    public static IEnumerable<InputFile> Unpack(InputFile file)
    {
        using var stream = file.Open();
        long packedBytes = stream.CanSeek ? stream.Length : 0;
        long limitBytes = Math.Max(InputLimits.ExpansionFreeBytes, packedBytes * InputLimits.ExpansionRatio);
        return Unpack(file, limitBytes, depth: 0);
    }

    private static bool IsGzip(InputFile file) => file.Head is [0x1f, 0x8b, ..];

    private static IEnumerable<InputFile> Unpack(InputFile file, long limitBytes, int depth)
    {
        if (!IsGzip(file) && !IsZip(file))
        {
            return [file];
        }

        if (depth > InputLimits.ArchiveDepth)
        {
            throw file.Refusal($"archives are nested more than {InputLimits.ArchiveDepth} deep", "Unpack it first.");
        }

        if (IsZip(file))
        {
            return UnpackZip(file, limitBytes, depth);
        }

        Stream OpenContent() => UnpackingStream.ForGzip(file.OpenSeekable(), limitBytes, file.Line());
        return Unpack(new InputFile(file.Name, OpenContent), limitBytes, depth + 1);
    }

    private static IEnumerable<InputFile> UnpackZip(InputFile file, long limitBytes, int depth)
    {
        using var stream = file.OpenSeekable();
        using var archive = Guarded(file, () => new ZipArchive(stream));
        var entries = Guarded(file, () => archive.Entries);
        if (entries.Count > InputLimits.ArchiveEntries || entries.Sum(entry => (double)entry.Length) > limitBytes)
        {
            throw UnpackingStream.TooLarge(file.Line());
        }

        // A workbook is a zip too, but it is one table.
        if (entries.Any(entry => entry.FullName == "[Content_Types].xml"))
        {
            yield return file;
            yield break;
        }

        if (entries.Any(entry => entry.FullName == "mimetype") && entries.Any(entry => entry.FullName == "content.xml"))
        {
            throw file.Refusal("it is an OpenDocument file (.ods)", "Save it as .xlsx or CSV.");
        }

        var contents = entries.Where(IsUsersFile).OrderBy(entry => entry.FullName, StringComparer.Ordinal).ToArray();
        if (contents.Length == 0)
        {
            throw file.Refusal("the archive holds no file", "Fetch it again.");
        }

        foreach (var entry in contents)
        {
            string name = $"{file.Name}/{string.Concat(entry.FullName.Where(c => !char.IsControl(c)))}";
            var content = new InputFile(name, () => UnpackingStream.ForEntry(entry, file.Line()));
            foreach (var part in Unpack(content, limitBytes / contents.Length, depth + 1))
            {
                yield return part;
            }
        }
    }

    /// <summary>Not a folder, a hidden file, or what macOS adds.</summary>
    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        entry.Name.Length > 0
        && !entry.Name.StartsWith('.')
        && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);

    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw UnpackingStream.Damaged(file.Line());
        }
    }
}
