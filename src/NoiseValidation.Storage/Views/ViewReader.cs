using System.Data.Common;
using System.Globalization;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Views;

/// <summary>Reads the views that <c>noiseval export</c> writes.</summary>
internal sealed class ViewReader(Database database)
{
    /// <summary>Streams a view's rows.</summary>
    public void Read(ExportedTable table, Action<Table> use) =>
        database.Read(table.Summary is null ? $"export {table.View}" : "export summary table", table.View, reader =>
        {
            List<Column> columns =
            [
                .. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).Select(table.ColumnNamed),
            ];
            use(new(columns, Rows(reader, columns)));
        });

    private static IEnumerable<Cell[]> Rows(DbDataReader reader, List<Column> columns)
    {
        var valueIn = RowReader.CellsOf(reader);
        while (reader.Read())
        {
            var cells = new Cell[columns.Count];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(valueIn(i), columns[i]);
            }

            yield return cells;
        }
    }

    /// <summary>SQLite gives a time as ISO 8601 text.</summary>
    private static Cell CellOf(StoredValue value, Column column) =>
        value.Type == StoredType.Text && column.Kind == ColumnKind.Time
            ? Cell.OfNumber(UnixTime.From(DateTimeOffset.Parse(value.Text, CultureInfo.InvariantCulture)))
            : Cell.Of(value);
}
