using System.IO.Compression;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Tables;

/// <summary>
/// A workbook can count its days from 1904, and not from 1900. Missing that puts it four years early.
/// </summary>
internal static partial class DateSystem1904
{
    /// <summary>In .xls the flag is among the first records of the workbook.</summary>
    private const int XlsBytesSearched = 1 << 16;

    /// <summary>Record 0x22 (Date1904) of two bytes, set, and the start of record 0x0E, which follows it.</summary>
    private static ReadOnlySpan<byte> XlsFlag => [0x22, 0, 2, 0, 1, 0, 0x0e, 0, 2, 0];

    public static bool IsUsedBy(InputFile file)
    {
        using var stream = file.OpenSeekable();
        if (Archives.IsZip(file))
        {
            using var archive = new ZipArchive(stream);
            return WorkbookPart(archive) is { } part && Flag().IsMatch(TextOf(part));
        }

        byte[] start = new byte[XlsBytesSearched];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.AsSpan().IndexOf(XlsFlag) >= 0;
    }

    /// <summary>
    /// A copy of an .xlsx with the flag written as "1". ExcelDataReader 3.6 knows no other spelling, and LibreOffice
    /// writes "true".
    /// </summary>
    public static InputFile WithPlainFlag(InputFile file)
    {
        using var copy = file.CopyInMemory();
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            if (WorkbookPart(archive) is { } part)
            {
                string text = Flag().Replace(TextOf(part), "date1904=\"1\"");
                using var content = part.Open();
                content.SetLength(0);
                using var writer = new StreamWriter(content);
                writer.Write(Declaration().Replace(text, ""));
            }
        }

        byte[] bytes = copy.ToArray();
        return new(file.Name, () => new MemoryStream(bytes));
    }

    private static ZipArchiveEntry? WorkbookPart(ZipArchive archive) =>
        archive.Entries.FirstOrDefault(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase));

    private static string TextOf(ZipArchiveEntry part)
    {
        using var reader = new StreamReader(part.Open());
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""\bdate1904\s*=\s*["']\s*(1|true|on)\s*["']""", RegexOptions.IgnoreCase)]
    private static partial Regex Flag();

    /// <summary>It may name another encoding than the UTF-8 in which the copy is written.</summary>
    [GeneratedRegex(@"^<\?xml[^>]*>")]
    private static partial Regex Declaration();
}
