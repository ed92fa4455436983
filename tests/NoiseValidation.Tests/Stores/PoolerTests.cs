using System.Data.Common;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Tests.Stores;

public class PoolerTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const string Locks = "FROM pg_locks WHERE locktype = 'advisory'";

    [FactNeeding(Need.Postgres | Need.PgBouncer)]
    public void ADistributedRunThroughAPoolerGivesTheSameAndLeavesNoLock()
    {
        string url = postgres.NewDatabase();
        using var pooler = new PgBouncer(postgres);
        using var whole = Campaign.Small().Ran();
        using var campaign = Campaign.Small();
        campaign.Store = [.. campaign.Store, "--database", pooler.Before(url)];
        using var worker = new ToolProcess("worker", "--database", pooler.Before(url)).Says("waiting for jobs");
        Assert.False(worker.HasEnded, worker.Messages);
        Assert.Equal(whole.Everything(), campaign.Ran("--distributed").Everything());
        Assert.Equal(0L, postgres.Execute(url, $"SELECT COUNT(*) {Locks}"));
    }

    [FactNeeding(Need.Postgres | Need.PgBouncer)]
    public void TheRunsLockKeepsOthersOutAndNothingIsStoredOnceItIsLost()
    {
        string url = postgres.NewDatabase();
        using var pooler = new PgBouncer(postgres);
        using var first = Open(pooler.Before(url));
        using var second = Open(pooler.Before(url));
        using var direct = Open(url);
        Assert.True(first.TryLockRun());
        Assert.False(second.TryLockRun());
        Assert.False(direct.TryLockRun());
        Assert.Equal(
            0L,
            postgres.Execute(url, $"SELECT COUNT(backend_xmin) FROM pg_stat_activity WHERE pid IN (SELECT pid {Locks})")
        );

        postgres.Execute(url, $"SELECT pg_terminate_backend(pid, 60000) {Locks}");
        Assert.ThrowsAny<DbException>(() => first.InTransaction(() => first.SetFact("late", "yes")));
        Assert.Null(direct.Fact("late"));
        Assert.True(second.TryLockRun());
    }

    [FactNeeding(Need.Postgres | Need.PgBouncer)]
    public void ASearchPathThatThePoolerDropsIsRefused()
    {
        string url = postgres.NewDatabase();
        postgres.Execute(url, "CREATE SCHEMA north");
        using var pooler = new PgBouncer(postgres);
        var refusal = Assert.Throws<StoreException>(() => Open($"{pooler.Before(url)}?options=-csearch_path%3Dnorth"));
        Assert.Contains("drops the search_path", refusal.Message);
    }

    private static Store Open(string url) => Store.Open(new("", new(url, _ => null)), create: true);
}
