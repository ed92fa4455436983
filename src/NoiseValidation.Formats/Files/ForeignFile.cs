using System.Text;

namespace NoiseValidation.Formats.Files;

/// <summary>Names a file that is given as a table and is something else, by its first bytes.</summary>
internal static class ForeignFile
{
    private const string Unpack = "Unpack it first, or pack it as zip or gzip.";
    private const string ExportTable = "Export the table from it as CSV or Parquet.";
    private const string ExportFromMeter = "Export its time history as CSV with the meter's own software.";
    private const string UseAsAudio = "Give it as an input of kind \"audio\", with a name_pattern or in an index.";

    private static readonly Signature[] Signatures =
    [
        new("7z\u00bc\u00af", "a 7-Zip archive", Unpack),
        new("Rar!\u001a", "a RAR archive", Unpack),
        new("1AY&SY", "a bzip2 archive", Unpack, Offset: 4),
        new("\u00fd7zXZ", "an xz archive", Unpack),
        new("(\u00b5/\u00fd", "a Zstandard archive", Unpack),
        new("ustar", "a tar archive", Unpack, Offset: 257),
        new("SQLite format 3", "an SQLite database", ExportTable),
        new("\u0089HDF", "an HDF5 or NetCDF file", ExportTable),
        new("CDF\u0001", "a NetCDF file", ExportTable),
        new("CDF\u0002", "a NetCDF file", ExportTable),
        new("GRIB", "a GRIB file", ExportTable),
        new("ARROW1", "an Arrow or Feather file", ExportTable),
        new("Obj\u0001", "an Avro file", ExportTable),
        new("MATLAB ", "a MATLAB file", ExportTable),
        new("PARE", "an encrypted Parquet file", "Write it again without encryption."),
        new("SvanPC", "a Svantek meter's own file", ExportFromMeter),
        new("%PDF-", "a PDF document", "Ask for the table in it as CSV or Excel."),
        new("WAVE", "a sound recording", UseAsAudio, Offset: 8),
        new("ID3\u0003", "a sound recording", UseAsAudio),
        new("ID3\u0004", "a sound recording", UseAsAudio),
        new("<!DOCTYPE html", "a web page", "If a download gave it, fetch the file again. Else save its table as CSV."),
        new("<html", "a web page", "If a download gave it, fetch the file again. Else save its table as CSV."),
        new("<?xml", "XML (such as KML or GPX)", "Export it as CSV, with a header row."),
        new("<kml", "KML", "Export it as CSV, with a header row."),
        new("version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with git lfs pull."),
    ];

    /// <returns>Null if it may be a text table.</returns>
    public static InputException? Refusal(InputFile file, bool hasZeroByte)
    {
        var bytes = file.Head.StartsWith(Encoding.UTF8.Preamble)
            ? file.Head[Encoding.UTF8.Preamble.Length..]
            : file.Head;
        string head = Encoding.Latin1.GetString(bytes);
        if (Array.Find(Signatures, signature => signature.IsIn(head)) is { } known)
        {
            return file.Refusal($"it is {known.Kind}, not a text table", known.Remedy);
        }

        return hasZeroByte
            ? file.Refusal(
                "it is binary, not a text table, and of no format that is read",
                "Export it as CSV with the program that wrote it. "
                    + "If it is UTF-16 without a byte-order mark, set encoding = \"utf-16le\" or \"utf-16be\"."
            )
            : null;
    }

    /// <param name="Bytes">Each character stands for one.</param>
    private sealed record Signature(string Bytes, string Kind, string Remedy, int Offset = 0)
    {
        public bool IsIn(string head) =>
            head.Length > Offset
            && head.AsSpan(Offset).TrimStart().StartsWith(Bytes, StringComparison.OrdinalIgnoreCase);
    }
}
