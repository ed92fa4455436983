using System.Text.Json;
using NoiseValidation.Storage.Databases;
using NoiseValidation.Storage.Days;
using NoiseValidation.Storage.Errors;
using NoiseValidation.Storage.Inputs;
using NoiseValidation.Storage.Summaries;
using NoiseValidation.Storage.Views;

namespace NoiseValidation.Storage;

/// <summary>Everything one pipeline has read and computed.</summary>
internal sealed class Store : IDisposable
{
    private const string PipelineFact = "pipeline";

    private readonly Database database;

    private Store(Database database)
    {
        this.database = database;
        Inputs = new(database);
        Days = new(database);
        Summary = new(database);
        Views = new(database);
        Runs = new(database);
    }

    public string Location => database.Location;

    public InputStore Inputs { get; }

    public DayStore Days { get; }

    public SummaryStore Summary { get; }

    public ViewReader Views { get; }

    public RunLog Runs { get; }

    /// <summary>One that is gone when it is closed.</summary>
    public static Store Temporary()
    {
        var database = SqliteDatabase.Open("");
        database.Migrate(create: true);
        return new(database);
    }

    /// <param name="create">Whether to make a store where there is none.</param>
    public static Store Open(StoreAddress address, bool create)
    {
        if (address.IsNewFile && !create)
        {
            RequireRightToLook(address);
            throw new InputException(
                $"There are no results in {address.Folder}. Run the pipeline first, with the same --out or --database."
            );
        }

        if (address.IsNewFile)
        {
            Directory.CreateDirectory(address.Folder);
        }

        var database = Connect(address, create);
        try
        {
            database.Migrate(create);
            return new(database);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Refuses a store that holds another pipeline's data, since the two would mix into one wrong result.
    /// </summary>
    public void RequirePipeline(string name)
    {
        if (Fact(PipelineFact) is { } owner && owner != name)
        {
            throw new InputException(
                $"{Location} holds the pipeline '{owner}', and this one is called '{name}'. Give it its own --out or --database, or the same name if it is the same study."
            );
        }
    }

    public void ClaimFor(string pipelineName) => SetFact(PipelineFact, pipelineName);

    public string? Fact(string name) => database.Scalar<string>("fact", new { Name = name });

    public void SetFact(string name, string value)
    {
        if (Fact(name) != value)
        {
            database.Execute("set fact", new { Name = name, Value = value });
        }
    }

    public T? Fact<T>(JsonFact<T> fact)
        where T : class => Fact(fact.Name) is { } json ? JsonSerializer.Deserialize(json, fact.Form) : null;

    public void SetFact<T>(JsonFact<T> fact, T value)
        where T : class => SetFact(fact.Name, JsonSerializer.Serialize(value, fact.Form));

    public void InTransaction(Action work) => database.InTransaction(work);

    /// <summary>Nobody else sees what the work stores, and it is undone afterwards. No other thread may use the store.</summary>
    public void Provisionally(Action work) => database.InTransaction(work, isKept: false);

    public bool TryLockRun() => database.TryLockRun();

    public void Dispose() => database.Dispose();

    private static Database Connect(StoreAddress address, bool create)
    {
        if (address.Url is not null)
        {
            return PostgresDatabase.Open(address.Url);
        }

        return create ? SqliteDatabase.Open(address.SqlitePath) : SqliteDatabase.OpenExisting(address.SqlitePath);
    }

    /// <summary>A file in a folder that the user may not enter seems not to exist.</summary>
    private static void RequireRightToLook(StoreAddress address)
    {
        try
        {
            File.GetAttributes(address.SqlitePath);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new StoreException($"You may not look in {address.Folder}. You need the right to read it.", error);
        }
        catch (IOException)
        {
            // It is indeed not there.
        }
    }
}
