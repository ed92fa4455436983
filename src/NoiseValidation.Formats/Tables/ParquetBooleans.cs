using Parquet.Meta;

namespace NoiseValidation.Formats.Tables;

/// <summary>Reads booleans, which Parquet.Net 6.1 cannot where they are stored in runs (parquet-format, Encodings.md).</summary>
internal static class ParquetBooleans
{
    /// <returns>Gives a row's cell.</returns>
    public static Func<int, string> Read(Stream file, ColumnMetaData column, bool isNullable, int rows)
    {
        List<bool?> cells = new(rows);
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        foreach (var page in new ParquetPages(reader, column, isNullable).Read())
        {
            int pageRows = page.Rows <= rows - cells.Count ? page.Rows : throw new InvalidDataException();
            bool[] present = [.. isNullable ? Runs(page.Levels).Take(pageRows) : Enumerable.Repeat(true, pageRows)];
            using var values = Values(page).GetEnumerator();
            bool Next() => values.MoveNext() ? values.Current : throw new InvalidDataException();
            cells.AddRange(present.Select(isPresent => isPresent ? Next() : (bool?)null));
        }

        return cells.Count == rows
            ? row => cells[row] is { } value ? TypedCells.Text(value) : ""
            : throw new InvalidDataException();
    }

    private static IEnumerable<bool> Values(ParquetPage page) =>
        page.Encoding switch
        {
            Encoding.PLAIN => Bits(page.Values),

            // The runs follow their length.
            Encoding.RLE => Runs([.. page.Values.Skip(sizeof(int))]),
            _ => throw new NotSupportedException(),
        };

    /// <summary>A run starts with a count. Its lowest bit tells whether so many bytes of bits follow, or one to repeat.</summary>
    private static IEnumerable<bool> Runs(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.Position < bytes.Length)
        {
            var (count, isPacked) = Math.DivRem(reader.Read7BitEncodedInt(), 2);
            var run =
                isPacked == 1
                    ? Bits(reader.ReadBytes(Math.Min(count, bytes.Length)))
                    : Enumerable.Repeat(reader.ReadByte() != 0, count);
            foreach (bool bit in run)
            {
                yield return bit;
            }
        }
    }

    private static IEnumerable<bool> Bits(byte[] bytes) => new System.Collections.BitArray(bytes).Cast<bool>();
}
