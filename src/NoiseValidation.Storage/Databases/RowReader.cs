using System.Data.Common;
using System.Globalization;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace NoiseValidation.Storage.Databases;

/// <summary>
/// Reads rows through the declaration that also writes them. Dapper's own mapping cannot, since it passes over a type
/// handler for an enum.
/// </summary>
internal static class RowReader
{
    /// <summary>
    /// A column that the type lacks is passed over, and a property without a column keeps its default.
    /// </summary>
    public static List<T> All<T>(DbDataReader reader)
        where T : class
    {
        var byName = RowLayout.Of(typeof(T)).Columns.ToDictionary(column => column.Name);
        RowColumn?[] columns =
        [
            .. Enumerable.Range(0, reader.FieldCount).Select(i => byName.GetValueOrDefault(reader.GetName(i))),
        ];
        var valueIn = CellsOf(reader);
        List<T> rows = [];
        while (reader.Read())
        {
            var row = Activator.CreateInstance<T>();
            for (int i = 0; i < columns.Length; i++)
            {
                if (columns[i] is { } column)
                {
                    column.Set(row, valueIn(i));
                }
            }

            rows.Add(row);
        }

        return rows;
    }

    /// <summary>Gives the value in a column of the row that the reader is at.</summary>
    public static Func<int, StoredValue> CellsOf(DbDataReader reader) =>
        (reader as SqliteDataReader)?.Handle is { } statement
            ? column => ValueIn(statement, column)
            : column => ValueIn(reader, column);

    private static StoredValue ValueIn(DbDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            DBNull => default,
            string text => StoredValue.OfText(text),
            byte[] bytes => StoredValue.OfBytes(bytes),
            double number => StoredValue.OfReal(number),
            DateTime time => StoredValue.OfReal(UnixTime.Rounded((time - DateTime.UnixEpoch).TotalSeconds)),
            var number => StoredValue.OfWhole(Convert.ToInt64(number, CultureInfo.InvariantCulture)),
        };

    /// <summary>The same in two calls into SQLite, where its data reader makes five.</summary>
    private static StoredValue ValueIn(sqlite3_stmt statement, int column) =>
        raw.sqlite3_column_type(statement, column) switch
        {
            raw.SQLITE_INTEGER => StoredValue.OfWhole(raw.sqlite3_column_int64(statement, column)),
            raw.SQLITE_FLOAT => StoredValue.OfReal(raw.sqlite3_column_double(statement, column)),
            raw.SQLITE_TEXT => StoredValue.OfText(raw.sqlite3_column_text(statement, column).utf8_to_string()),
            raw.SQLITE_BLOB => StoredValue.OfBytes(raw.sqlite3_column_blob(statement, column).ToArray()),
            _ => default,
        };
}
