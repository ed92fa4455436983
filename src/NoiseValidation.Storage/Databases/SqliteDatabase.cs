using Dapper;
using Microsoft.Data.Sqlite;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Storage.Databases;

internal sealed class SqliteDatabase : Database
{
    private readonly string path;
    private readonly SqliteConnection connection;

    /// <summary>The file's time of writing, where it is read without SQLite's locks.</summary>
    private readonly DateTime? unlockedAsOf;
    private FileStream? runLock;

    private SqliteDatabase(SqliteConnection connection, string path, DateTime? unlockedAsOf = null)
        : base(connection, "sqlite")
    {
        this.connection = connection;
        this.path = path;
        this.unlockedAsOf = unlockedAsOf;
    }

    public override string Location => path;

    public static SqliteDatabase Open(string path) => new(Connect(path, SqliteOpenMode.ReadWriteCreate), path);

    /// <summary>
    /// Opens the file with the most rights that the user has. One who may only read leaves no file beside it.
    /// </summary>
    public static SqliteDatabase OpenExisting(string path)
    {
        string uri = $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}";
        string log = path + "-wal";
        if (TryConnect(path, SqliteOpenMode.ReadWrite) is { } writable)
        {
            return new(writable, path);
        }

        // While a run is writing, and after one was killed, the newest results are in the write-ahead log.
        if (File.Exists(log) && TryConnect($"{uri}?readonly_shm=1", SqliteOpenMode.ReadOnly) is { } shared)
        {
            return new(shared, path);
        }

        // Without a log the file is whole. SQLite cannot lock it without making one, so it is watched instead.
        var written = File.GetLastWriteTimeUtc(path);
        bool isWhole = new FileInfo(log) is not { Exists: true, Length: > 0 };
        if (isWhole && TryConnect($"{uri}?immutable=1", SqliteOpenMode.ReadOnly) is { } unlocked)
        {
            return new(unlocked, path, written);
        }

        throw new StoreException(
            $"{path} cannot be read. You need the right to read it, and the -wal and -shm files if it has them. "
                + "A -wal file without its -shm needs one 'noiseval status' by a user who may write there."
        );
    }

    public override void ConfirmReading()
    {
        if (unlockedAsOf is { } written && File.GetLastWriteTimeUtc(path) != written)
        {
            throw new StoreException(
                $"A run changed {path} while it was being read. Discard this output, and try again."
            );
        }
    }

    public override void Insert(RowSet rows) =>
        SqliteInsert.All(connection.Handle ?? throw new ConnectionLostException(), rows);

    public override bool TryLockRun()
    {
        try
        {
            runLock = new(path + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            return true;
        }
        catch (IOException) when (File.Exists(path + ".lock"))
        {
            return false;
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        runLock?.Dispose();
    }

    protected override void BeginSession() =>
        Execute(MayWrite(connection) ? "sqlite session" : "sqlite reading session");

    private static bool MayWrite(SqliteConnection connection) =>
        SQLitePCL.raw.sqlite3_db_readonly(connection.Handle, "main") == 0;

    private static SqliteConnection Connect(string source, SqliteOpenMode mode)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = source,
                Mode = mode,
                Pooling = false,
                DefaultTimeout = 600,
            }.ToString()
        );
        connection.Open();
        return connection;
    }

    /// <summary>Null if the user lacks a right that the mode needs.</summary>
    private static SqliteConnection? TryConnect(string source, SqliteOpenMode mode)
    {
        SqliteConnection? connection = null;
        try
        {
            // SQLite opens a file that it may not write for reading, and looks for the log at the first statement.
            connection = Connect(source, mode);
            if (mode == SqliteOpenMode.ReadOnly || MayWrite(connection))
            {
                connection.Execute(SqlText.Queries["sqlite has versions"]);
                return connection;
            }
        }
        catch (SqliteException error)
        {
            if (!Refusals.IsMissingRight(error))
            {
                connection?.Dispose();
                throw;
            }
        }

        connection?.Dispose();
        return null;
    }
}
