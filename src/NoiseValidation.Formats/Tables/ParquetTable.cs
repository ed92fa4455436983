using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using NoiseValidation.Formats.Files;
using Parquet;
using Parquet.Schema;

namespace NoiseValidation.Formats.Tables;

/// <summary>A Parquet file, a row group at a time. A "line" is the number of the row.</summary>
internal sealed class ParquetTable : ITable
{
    private const string Unreadable = "(unreadable)";

    private readonly InputFile file;
    private readonly Layout layout;
    private readonly HashSet<int> used = [];

    public ParquetTable(InputFile file)
    {
        this.file = file;
        layout = WithReader(reader => Task.FromResult(LayoutOf(reader)));
        string[] units = [.. layout.Names.Select(name => layout.Durations.GetValueOrDefault(name) is null ? "" : "s")];
        Header = new(layout.Names, file.Line()) { Units = new(Line: 0, units) };
    }

    public Header Header { get; }

    public char? DecimalMark => '.';

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("PAR1"u8);

    public void MarkUsed(int column) => used.Add(column);

    /// <summary>For a file that lacks a column: the refusal if it may be among nested ones.</summary>
    public InputException? RefusalIfNested(string wanted) =>
        layout.Nested is [var first, ..]
            ? file.Refusal(
                $"there is no column '{wanted}', and nested ones such as {RowException.Quote(first)} are not read",
                "Write it with a plain column for each value, or name the one that is meant in the columns setting."
            )
            : null;

    public IEnumerable<Row> Rows()
    {
        var row = new Row();
        for (int index = 0; index < layout.RowGroups; index++)
        {
            var group = WithReader(reader => ReadGroupAsync(reader, index));
            for (int i = 0; i < group.Rows; i++)
            {
                row.Start(row.Line + 1);
                foreach (var cellOf in group.Columns)
                {
                    row.Add(cellOf(i));
                }

                yield return row;
            }
        }
    }

    private static DataField[] FlatFields(ParquetReader reader) =>
        [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];

    private Layout LayoutOf(ParquetReader reader)
    {
        string[] names = Array.ConvertAll(FlatFields(reader), field => field.Name);
        var cellCounts = reader.RowGroups.Select(group => group.RowCount * (double)Math.Max(1, names.Length));
        if (cellCounts.Any(cells => cells is < 0 or > InputLimits.ParquetGroupCells))
        {
            throw file.Refusal(
                $"a row group has over {InputLimits.ParquetGroupCells:N0} cells, which is the limit",
                "Write it with a smaller row_group_size."
            );
        }

        string[] nested = [.. reader.Schema.Fields.Select(field => field.Name).Except(names)];
        return new(names, nested, reader.RowGroupCount, DurationsOf(reader));
    }

    private async Task<Group> ReadGroupAsync(ParquetReader reader, int index)
    {
        using var group = reader.OpenRowGroupReader(index);
        List<Func<int, string>> columns = [];
        foreach (var field in FlatFields(reader))
        {
            try
            {
                columns.Add(
                    field.SchemaElement?.Type == Parquet.Meta.Type.BOOLEAN
                        ? Booleans(group, field)
                        : await new ParquetColumn(group, field).ReadAsync(
                            layout.Durations.GetValueOrDefault(field.Name)
                        )
                );
            }
            catch (Exception error) when (error is not InputException)
            {
                // The library tells of what it cannot decode by exceptions of many kinds.
                columns.Add(used.Contains(columns.Count) ? throw Undecodable(group, field) : _ => Unreadable);
            }
        }

        return new((int)group.RowCount, columns);
    }

    private Func<int, string> Booleans(ParquetRowGroupReader group, DataField field)
    {
        using var stream = file.OpenSeekable();
        var column = group.GetMetadata(field)?.MetaData ?? throw new InvalidDataException();
        return ParquetBooleans.Read(stream, column, field.IsNullable, (int)group.RowCount);
    }

    /// <summary>Parquet has no durations. Arrow writes them as bare integers, and their unit in a schema of its own.</summary>
    private static Dictionary<string, double?> DurationsOf(ParquetReader reader)
    {
        if (!reader.CustomMetadata.TryGetValue("ARROW:schema", out string? encoded))
        {
            return [];
        }

        using var arrow = new ArrowStreamReader(Convert.FromBase64String(encoded));
        return arrow
            .Schema.FieldsList.DistinctBy(field => field.Name)
            .ToDictionary(field => field.Name, field => PerSecond(field.DataType));
    }

    private static double? PerSecond(IArrowType type) =>
        (type as DurationType)?.Unit switch
        {
            TimeUnit.Second => 1,
            TimeUnit.Millisecond => 1e3,
            TimeUnit.Microsecond => 1e6,
            TimeUnit.Nanosecond => 1e9,
            _ => null,
        };

    private InputException Undecodable(ParquetRowGroupReader group, DataField field)
    {
        var stored = group.GetMetadata(field)?.MetaData;
        string encodings = string.Join(" and ", stored?.Encodings ?? []);
        return file.Refusal(
            $"its column {RowException.Quote(field.Name)} is damaged, or is stored in a way that is not read "
                + $"(type {stored?.Type}, encoding {encodings}, compression {stored?.Codec})",
            "Write it again as text, a double or a timestamp, with plain or dictionary encoding and Snappy, or as CSV."
        );
    }

    private T WithReader<T>(Func<ParquetReader, Task<T>> read)
    {
        async Task<T> ReadAsync()
        {
            await using var stream = file.OpenSeekable();
            await using var reader = await ParquetReader.CreateAsync(stream);
            return await read(reader);
        }

        return TypedCells.Guarded(file, "Parquet", () => ReadAsync().GetAwaiter().GetResult());
    }

    /// <param name="Names">Of the columns that are not nested.</param>
    /// <param name="Durations">For each column of durations, its counts in a second.</param>
    private sealed record Layout(string[] Names, string[] Nested, int RowGroups, Dictionary<string, double?> Durations);

    /// <param name="Columns">Each gives a row's cell.</param>
    private sealed record Group(int Rows, List<Func<int, string>> Columns);
}
