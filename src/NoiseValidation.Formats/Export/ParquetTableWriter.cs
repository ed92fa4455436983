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
        ColumnBuffer[] columns = [.. table.Columns.Select(BufferOf)];
        await using var writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            output
        );
        int held = 0;
        foreach (var row in table.Rows)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i].Set(held, row[i]);
            }

            if (++held == RowsInGroup)
            {
                await WriteGroupAsync(writer, columns, held);
                held = 0;
            }
        }

        if (held > 0)
        {
            await WriteGroupAsync(writer, columns, held);
        }
    }

    private static async Task WriteGroupAsync(ParquetWriter writer, ColumnBuffer[] columns, int rows)
    {
        using var group = writer.CreateRowGroup();
        foreach (var column in columns)
        {
            await column.WriteAsync(group, rows);
        }
    }

    private static ColumnBuffer BufferOf(Column column) =>
        column.Kind switch
        {
            ColumnKind.Text => new TextBuffer(new DataField<string>(column.Name)),
            ColumnKind.Count => new ValueBuffer<long>(new DataField<long?>(column.Name), count => (long)count),
            ColumnKind.Time => new ValueBuffer<DateTime>(
                new DateTimeDataField(column.Name, DateTimeFormat.DateAndTime, isNullable: true),
                UnixTime.ToUtc
            ),
            ColumnKind.Number => new ValueBuffer<double>(new DataField<double?>(column.Name), number =>
                TableWriters.Rounded(number, column)
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(column)),
        };

    /// <summary>One column of a group of rows. It serves one group after another.</summary>
    private abstract class ColumnBuffer(DataField described)
    {
        public DataField Field => described;

        public abstract void Set(int row, Cell cell);

        public abstract Task WriteAsync(ParquetRowGroupWriter group, int rows);
    }

    private sealed class ValueBuffer<T>(DataField field, Func<double, T> convert) : ColumnBuffer(field)
        where T : struct
    {
        private readonly T?[] values = new T?[RowsInGroup];

        public override void Set(int row, Cell cell) =>
            values[row] = cell.Number is { } number ? convert(number) : null;

        public override Task WriteAsync(ParquetRowGroupWriter group, int rows) =>
            group.WriteAsync<T>(Field, values.AsMemory(0, rows));
    }

    private sealed class TextBuffer(DataField field) : ColumnBuffer(field)
    {
        private readonly string[] texts = new string[RowsInGroup];

        /// <summary>Most texts come again and again. Each is held once, so that its copies are garbage at once.</summary>
        private readonly HashSet<string> different = [];

        public override void Set(int row, Cell cell)
        {
            string text = cell.Text ?? "";
            texts[row] = different.TryGetValue(text, out string? held) ? held : text;
            if (held is null)
            {
                different.Add(text);
            }
        }

        public override Task WriteAsync(ParquetRowGroupWriter group, int rows)
        {
            different.Clear();
            return group.WriteAsync(Field, texts[..rows]);
        }
    }
}
