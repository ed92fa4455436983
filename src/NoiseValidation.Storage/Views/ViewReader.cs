using System.Data.Common;
using System.Globalization;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Views;

/// <summary>Reads the views that <c>noiseval export</c> writes.</summary>
internal sealed class ViewReader(Database database)
{
    /// <summary>Streams a view's rows.</summary>
    public void Read(ExportedTable table, Action<Table> use)
    {
        using var reader = database.Read(
            table.Summary is null ? $"export {table.View}" : "export summary table",
            table.View
        );
        List<Column> columns =
        [
            .. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).Select(table.ColumnNamed),
        ];
        try
        {
            use(new(columns, Rows(reader, columns)));
        }
        finally
        {
            database.ConfirmReading();
        }
    }

    private static IEnumerable<Cell[]> Rows(DbDataReader reader, List<Column> columns)
    {
        while (reader.Read())
        {
            yield return [.. columns.Select((column, i) => CellOf(reader.GetValue(i), column))];
        }
    }

    /// <summary>A time is a timestamp on PostgreSQL, and ISO 8601 text on SQLite.</summary>
    private static Cell CellOf(object value, Column column) =>
        value switch
        {
            DBNull => default,
            DateTime time => Cell.OfNumber(UnixTime.Rounded((time - DateTime.UnixEpoch).TotalSeconds)),
            string time when column.Kind == ColumnKind.Time => Cell.OfNumber(
                UnixTime.From(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture))
            ),
            string text => Cell.OfText(text),
            _ => Cell.OfNumber(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        };
}
