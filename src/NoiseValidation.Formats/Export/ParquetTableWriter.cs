using Parquet;
using Parquet.Schema;

namespace NoiseValidation.Formats.Export;

/// <summary>Typed columns, with times as UTC timestamps.</summary>
internal static class ParquetTableWriter
{
    private const int RowsInGroup = 50_000;

    public static void Write(Table table, Stream output) => WriteAsync(table, output).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream output)
    {
        DataField[] fields = [.. table.Columns.Select(Field)];
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), output);
        foreach (var rows in table.Rows.Chunk(RowsInGroup))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (i, column) in table.Columns.Index())
            {
                await WriteColumnAsync(group, fields[i], column, rows.Select(row => row[i]));
            }
        }
    }

    private static Task WriteColumnAsync(
        ParquetRowGroupWriter group,
        DataField field,
        Column column,
        IEnumerable<Cell> cells
    ) =>
        column.Kind switch
        {
            ColumnKind.Text => group.WriteAsync(field, [.. cells.Select(cell => cell.Text ?? "")]),
            ColumnKind.Count => group.WriteAsync<long>(field, Values(cells, count => (long)count)),
            ColumnKind.Time => group.WriteAsync<DateTime>(field, Values(cells, UnixTime.ToUtc)),
            _ => group.WriteAsync<double>(field, Values(cells, number => TableWriters.Rounded(number, column))),
        };

    private static ReadOnlyMemory<T?> Values<T>(IEnumerable<Cell> cells, Func<double, T> convert)
        where T : struct => cells.Select(cell => cell.Number is { } number ? convert(number) : (T?)null).ToArray();

    private static DataField Field(Column column) =>
        column.Kind switch
        {
            ColumnKind.Text => new DataField<string>(column.Name),
            ColumnKind.Count => new DataField<long?>(column.Name),
            ColumnKind.Time => new DateTimeDataField(column.Name, DateTimeFormat.DateAndTime, isNullable: true),
            _ => new DataField<double?>(column.Name),
        };
}
