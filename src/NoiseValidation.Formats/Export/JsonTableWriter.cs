using System.Text.Json;

namespace NoiseValidation.Formats.Export;

/// <summary>An array with an object for each row. An unknown number is null.</summary>
internal static class JsonTableWriter
{
    public static void Write(Table table, Stream output)
    {
        using var json = new Utf8JsonWriter(output, new() { Indented = true, NewLine = "\n" });
        json.WriteStartArray();
        foreach (var row in table.Rows)
        {
            WriteRow(json, table.Columns, row);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.Flush();
        output.WriteByte((byte)'\n');
    }

    public static void WriteRow(Utf8JsonWriter json, IReadOnlyList<Column> columns, Cell[] row)
    {
        json.WriteStartObject();
        foreach (var (cell, column) in row.Zip(columns))
        {
            if (cell.Number is not { } number)
            {
                json.WriteString(column.Name, column.Kind == ColumnKind.Text ? cell.Text ?? "" : null);
            }
            else if (column.Kind == ColumnKind.Time)
            {
                json.WriteString(column.Name, UnixTime.ToIso(number));
            }
            else
            {
                json.WriteNumber(column.Name, TableWriters.Rounded(number, column));
            }
        }

        json.WriteEndObject();
    }
}
