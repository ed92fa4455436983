using Dapper;
using NoiseValidation.Storage.Errors;
using Npgsql;

namespace NoiseValidation.Storage.Databases;

internal sealed class PostgresDatabase : Database
{
    /// <summary>How long a pooler may take to find a second server connection.</summary>
    private const int PoolPatienceS = 15;

    private readonly NpgsqlConnection connection;
    private readonly PostgresUrl url;
    private PostgresLock? pooledRunLock;

    private PostgresDatabase(NpgsqlConnection connection, PostgresUrl url)
        : base(connection, "postgres")
    {
        this.connection = connection;
        this.url = url;
    }

    public override string Location => url.ToString();

    /// <summary>The schema that the URL leads to.</summary>
    public string Schema =>
        Scalar<string>("postgres schema")
        ?? throw new StoreException(
            $"{Location} has no schema on its search path that the role may use. "
                + "Create the schema, or grant the role USAGE on it."
        );

    /// <summary>A pooler greets its client with a process number of its own making.</summary>
    private bool IsBehindPooler => Scalar<int>("postgres process") != connection.ProcessID;

    public static PostgresDatabase Open(PostgresUrl url)
    {
        var database = new PostgresDatabase(url.Connect(), url);
        try
        {
            database.RequireSearchPath();
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public PostgresRights RightsOn(string schema) =>
        Rows<PostgresRights>("postgres rights", new { Schema = schema })[0];

    /// <summary>While a lock keeps one of a pooler's server connections, the work needs another.</summary>
    public void RequireSpareConnection()
    {
        try
        {
            connection.Execute(SqlText.Queries["postgres process"], commandTimeout: PoolPatienceS);
        }
        catch (NpgsqlException error)
        {
            throw new StoreException(
                $"The pooler at {Location} gives no further server connection. "
                    + "Give its pool at least 3, or connect to PostgreSQL directly.",
                error
            );
        }
    }

    public override void Insert(RowSet rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        using var copy = connection.BeginBinaryImport(rows.Statement("postgres copy rows"));
        foreach (var cells in rows.Values())
        {
            copy.WriteRow(Array.ConvertAll(cells, cell => cell.Boxed));
        }

        copy.Complete();
    }

    public override bool TryLockRun()
    {
        if (!IsBehindPooler)
        {
            return Scalar<bool>("postgres try run lock");
        }

        pooledRunLock ??= new(url);
        if (!pooledRunLock.TryTake("postgres try pooled run lock"))
        {
            return false;
        }

        RequireSpareConnection();
        return true;
    }

    public override void Dispose()
    {
        base.Dispose();
        pooledRunLock?.Dispose();
    }

    protected override void ConfirmRunLock() => pooledRunLock?.Confirm();

    protected override void RequireRightToCreate()
    {
        var rights = RightsOn(Schema);
        if (!rights.MayCreateTables)
        {
            throw new StoreException(
                $"The role {rights.Role} needs CREATE on the schema {rights.Schema} of {Location}, for its tables. "
                    + $"Have its owner run: GRANT CREATE ON SCHEMA {rights.Schema} TO {rights.Role}"
            );
        }
    }

    protected override void LockMigration() => Execute("postgres migration lock");

    /// <summary>A pooler can be set to drop the options, which would lead to another schema's store.</summary>
    private void RequireSearchPath()
    {
        string options = url.Options.Replace("\\", "", StringComparison.Ordinal);
        if (options.Contains("search_path=", StringComparison.OrdinalIgnoreCase) && IsBehindPooler)
        {
            string inForce = $"search_path={Scalar<string>("postgres search path")}";
            if (!options.Contains(inForce, StringComparison.OrdinalIgnoreCase))
            {
                throw new StoreException(
                    $"The pooler at {Location} drops the search_path in the URL's options. "
                        + "Set it with ALTER ROLE ... SET search_path, or connect to PostgreSQL directly."
                );
            }
        }

        _ = Schema;
    }
}
