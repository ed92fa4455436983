using Hangfire.PostgreSql;
using NoiseValidation.Pipeline.Planning;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Errors;
using Npgsql;

namespace NoiseValidation.Pipeline.Workers;

/// <summary>A pipeline as a run has it, for a worker to set up the same. It holds no password.</summary>
/// <param name="AnpPaths">From the command line.</param>
internal sealed record JobPipeline(
    string Name,
    string Text,
    string Folder,
    IReadOnlyList<ModelId> Models,
    IReadOnlyList<string> AnpPaths
);

internal sealed record DayJob(JobPipeline Pipeline, long RunNo, DayWork Work);

/// <summary>Hangfire's tables, in a schema beside the store's.</summary>
internal static class JobQueue
{
    /// <summary>A job whose worker has given no sign of life for this long goes to another.</summary>
    public static readonly TimeSpan Silence = TimeSpan.FromSeconds(15);

    /// <summary>
    /// Hangfire's locks are rows, which a killed worker leaves behind. Each guards a few statements, and must have
    /// lapsed by the time that the job goes to another worker.
    /// </summary>
    private static readonly TimeSpan LockLife = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Each build has its own, so a worker of another version takes nothing.</summary>
    public static string Name => $"build_{Product.Build}";

    public static PostgreSqlStorage Open(PostgresUrl url)
    {
        using var database = PostgresDatabase.Open(url);
        var options = new PostgreSqlStorageOptions
        {
            SchemaName = $"noiseval_jobs_{Digest.Of(database.Schema)[..8]}",
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = Silence,
            DistributedLockTimeout = LockLife,
            QueuePollInterval = PollInterval,
            AllowDegradedModeWithoutStorage = false,
        };

        // Hangfire's own set-up is not safe when two processes start on a new database at once.
        using var turn = new PostgresLock(url);
        while (!turn.TryTake("postgres try queue lock"))
        {
            Thread.Sleep(PollInterval);
        }

        database.RequireSpareConnection();
        RequireRights(database.RightsOn(options.SchemaName), url);
        try
        {
            return new(new Connections(url), options);
        }
        catch (InvalidOperationException error) when (error.GetBaseException() is PostgresException refusal)
        {
            throw new StoreException(
                $"The job queue in the schema {options.SchemaName} of {url} cannot be set up: {refusal.MessageText}. "
                    + (Refusals.RemedyFor(refusal) ?? "Check the database, and try again."),
                error
            );
        }
    }

    private static void RequireRights(PostgresRights rights, PostgresUrl url)
    {
        if (!rights.SchemaExists && !rights.MayCreateSchemas)
        {
            throw new StoreException(
                $"The role {rights.Role} needs CREATE on the database {url}, to make the job queue's schema. "
                    + $"Have its owner run: GRANT CREATE ON DATABASE {rights.Database} TO {rights.Role}; "
                    + $"or else: CREATE SCHEMA {rights.Schema} AUTHORIZATION {rights.Role}"
            );
        }

        if (rights.SchemaExists && !rights.MayCreateTables)
        {
            throw new StoreException(
                $"The role {rights.Role} needs USAGE and CREATE on the job queue's schema {rights.Schema} of {url}, "
                    + "and its tables. Make it a member of the role that owns them, or connect as that role."
            );
        }
    }

    /// <summary>The queue reaches its server as the store does, with the same hosts and the same checks.</summary>
    private sealed class Connections(PostgresUrl url) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => url.Connect(pooled: true);
    }
}
