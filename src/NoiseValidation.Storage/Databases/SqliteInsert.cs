using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace NoiseValidation.Storage.Databases;

/// <summary>
/// Inserts rows through SQLite's own calls. A <see cref="SqliteCommand"/> looks each parameter up by name for every
/// row, which takes longer than the insert.
/// </summary>
internal static class SqliteInsert
{
    public static void All(sqlite3 database, RowSet rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        int prepared = raw.sqlite3_prepare_v2(database, rows.Statement("sqlite insert row"), out var handle);
        using var statement = handle;
        SqliteException.ThrowExceptionForRC(prepared, database);

        // A parameter starts as null and keeps its value over a reset, and many repeat from one row to the next.
        var bound = new StoredValue[rows.Columns.Count];
        foreach (ReadOnlySpan<StoredValue> cells in rows.Values())
        {
            for (int i = 0; i < cells.Length; i++)
            {
                if (cells[i] != bound[i])
                {
                    SqliteException.ThrowExceptionForRC(Bind(statement, parameter: i + 1, cells[i]), database);
                    bound[i] = cells[i];
                }
            }

            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), database);
            raw.sqlite3_reset(statement);
        }
    }

    /// <returns>SQLite's result code.</returns>
    private static int Bind(sqlite3_stmt statement, int parameter, StoredValue cell) =>
        cell.Type switch
        {
            StoredType.Whole => raw.sqlite3_bind_int64(statement, parameter, cell.Whole),
            StoredType.Real => raw.sqlite3_bind_double(statement, parameter, cell.Real),
            StoredType.Text => raw.sqlite3_bind_text(statement, parameter, cell.Text),
            StoredType.Bytes => raw.sqlite3_bind_blob(statement, parameter, cell.Bytes),
            _ => raw.sqlite3_bind_null(statement, parameter),
        };
}
