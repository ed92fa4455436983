using System.Data.Common;
using System.Text.RegularExpressions;
using Dapper;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Storage.Databases;

/// <summary>
/// An open connection that runs the queries of <c>sql/</c> by name. Threads take turns, a statement or a transaction at
/// a time.
/// </summary>
internal abstract partial class Database : IDisposable
{
    private readonly string dialect;
    private readonly Lock turn = new();

    protected Database(DbConnection connection, string dialect) => (Connection, this.dialect) = (connection, dialect);

    /// <summary>Where it is, for messages. Never has a password.</summary>
    public abstract string Location { get; }

    /// <summary>False where the store has an earlier format, or the user may not see which it has.</summary>
    public bool IsCurrent { get; private set; } = true;

    protected DbConnection Connection { get; }

    protected DbTransaction? Transaction { get; private set; }

    /// <summary>Each row as a record, whose properties are filled from the columns of their names.</summary>
    public List<T> Rows<T>(string name, object? arguments = null)
        where T : class =>
        InTurn(() =>
        {
            using var reader = Connection.ExecuteReader(Sql(name), arguments, Transaction);
            return RowReader.All<T>(Unwrapped(reader));
        });

    /// <summary>The first column of each row.</summary>
    public List<T> Values<T>(string name, object? arguments = null) =>
        InTurn(() => Connection.Query<T>(Sql(name), arguments, Transaction).AsList());

    /// <summary>
    /// Reads a view without holding all rows at once. No other query may run until they have been read.
    /// </summary>
    /// <param name="view">What the query's $table stands for, if it has one.</param>
    public void Read(string name, string view, Action<DbDataReader> use)
    {
        string sql = Sql(name).Replace("$table", view, StringComparison.Ordinal);
        using var reader = InTurn(() => Connection.ExecuteReader(sql, transaction: Transaction));
        try
        {
            use(Unwrapped(reader));
        }
        finally
        {
            ConfirmReading();
        }
    }

    public T? Scalar<T>(string name, object? arguments = null) =>
        InTurn(() => Connection.ExecuteScalar<T>(Sql(name), arguments, Transaction));

    public void Execute(string name, object? arguments = null) =>
        InTurn(() => Connection.Execute(Sql(name), arguments, Transaction));

    /// <summary>All of <paramref name="work"/> is stored, or none of it.</summary>
    /// <param name="isKept">If not, only the work itself ever sees what it stores.</param>
    public void InTransaction(Action work, bool isKept = true)
    {
        using var alone = turn.EnterScope();
        RequireOpen();
        var transaction = Transaction = Connection.BeginTransaction();
        try
        {
            work();
            ConfirmRunLock();
            if (isKept)
            {
                transaction.Commit();
            }
        }
        finally
        {
            Transaction = null;
            try
            {
                transaction.Dispose();
            }
            catch (DbException)
            {
                // After a full disk or a lost connection the database has already rolled back, and the first error is
                // the one to tell.
            }
        }
    }

    public abstract void Insert(RowSet rows);

    /// <summary>Leaves their table with these rows alone.</summary>
    public void Replace(RowSet rows)
    {
        InTurn(() => Connection.Execute(rows.Statement("delete all rows"), transaction: Transaction));
        Insert(rows);
    }

    /// <summary>Takes the right to run the pipeline, until this is disposed or the process dies.</summary>
    public abstract bool TryLockRun();

    /// <summary>Brings the tables up to this release's version.</summary>
    /// <param name="create">
    /// Whether an empty database may be made a store. If not, a user who may only read gets the store as it is.
    /// </param>
    public void Migrate(bool create)
    {
        try
        {
            long version = Version();
            if (version == 0 && !create)
            {
                throw new InputException(
                    $"There are no results in {Location}. Run the pipeline first, with the same --out or --database."
                );
            }

            if (version == 0)
            {
                RequireRightToCreate();
            }

            BeginSession();
            if (version < SqlText.Migrations.Count)
            {
                InTransaction(ApplyMigrations);
            }
        }
        catch (DbException error) when (!create && Refusals.IsMissingRight(error))
        {
            IsCurrent = false;
        }
    }

    /// <summary>Throws if what has been read so far cannot be trusted, because the store changed under it.</summary>
    public virtual void ConfirmReading() { }

    public virtual void Dispose() => Connection.Dispose();

    protected virtual void BeginSession() { }

    protected virtual void RequireRightToCreate() { }

    protected virtual void LockMigration() { }

    /// <summary>Throws if the run's lock is lost, where it can be lost apart from the connection.</summary>
    protected virtual void ConfirmRunLock() { }

    /// <summary>The driver's own reader, which Dapper wraps.</summary>
    private static DbDataReader Unwrapped(System.Data.IDataReader reader) =>
        (DbDataReader)((IWrappedDataReader)reader).Reader;

    private void ApplyMigrations()
    {
        LockMigration();
        Execute("create versions");
        for (long next = Version() + 1; next <= SqlText.Migrations.Count; next++)
        {
            Connection.Execute(InDialect(SqlText.Migrations[(int)next - 1]), transaction: Transaction);
            Execute("add version", new { Version = next });
        }
    }

    private string InDialect(string migration)
    {
        string withClocks = AsClock().Replace(migration, SqlText.Queries[$"{dialect} as clock"]);
        string withTimes = AsTime().Replace(withClocks, SqlText.Queries[$"{dialect} as time"]);
        string withOrder = withTimes.Replace(
            "IN KEY ORDER",
            SqlText.Queries[$"{dialect} in key order"],
            StringComparison.Ordinal
        );
        return ReplaceView().Replace(withOrder, SqlText.Queries[$"{dialect} replace view"]);
    }

    private T InTurn<T>(Func<T> statement)
    {
        using var alone = turn.EnterScope();
        RequireOpen();
        try
        {
            return statement();
        }
        catch (DbException error) when (!IsCurrent && Refusals.IsUnknownName(error))
        {
            throw new EarlierFormatException(
                $"{Location} has the format of an earlier noiseval, which lacks a part of what is asked for. "
                    + "Have a user who may write it run 'noiseval status' once, which brings it up to date.",
                error
            );
        }
        finally
        {
            ConfirmReading();
        }
    }

    /// <summary>Dapper would quietly open a lost connection again, without the run's lock.</summary>
    private void RequireOpen()
    {
        if (Connection.State != System.Data.ConnectionState.Open)
        {
            throw new ConnectionLostException();
        }
    }

    private long Version()
    {
        long version = Scalar<long>($"{dialect} has versions") > 0 ? Scalar<long>("version") : 0;
        return version <= SqlText.Migrations.Count
            ? version
            : throw new StoreException(
                $"{Location} was written by a newer noiseval (store version {version}; this one knows up to "
                    + $"{SqlText.Migrations.Count}). It is left untouched: upgrade noiseval to open it."
            );
    }

    private string Sql(string name) =>
        SqlText.Queries[name].Replace("TEXT_ORDER", SqlText.Queries[$"{dialect} text order"], StringComparison.Ordinal);

    [GeneratedRegex(@"AS_CLOCK\(([\w. +]+)\)")]
    private static partial Regex AsClock();

    [GeneratedRegex(@"AS_TIME\(([\w.]+)\)")]
    private static partial Regex AsTime();

    [GeneratedRegex(@"^REPLACE VIEW (\w+)", RegexOptions.Multiline)]
    private static partial Regex ReplaceView();
}
