using nietras.SeparatedValues;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Export;

/// <summary>Reads back what <see cref="CsvTableWriter"/> wrote. It guesses nothing and mends nothing.</summary>
internal static class CsvTableReader
{
    /// <summary>The header's cells, and then each row's.</summary>
    /// <exception cref="InputException">It cannot be read, or its rows differ in length.</exception>
    public static IEnumerable<string[]> Lines(InputFile file)
    {
        using var stream = file.Open();
        using var reader = Sep.New(',')
            .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
            .From(stream);
        int? columns = null;
        while (reader.MoveNext())
        {
            string[] cells = reader.Current[..].ToStringsArray();
            columns ??= cells.Length;
            yield return cells.Length == columns
                ? cells
                : throw new InputException(
                    file.Line(reader.Current.LineNumberFrom),
                    $"it has {cells.Length} cells, and the header has {columns}",
                    "Use the file as noiseval wrote it."
                );
        }
    }
}
