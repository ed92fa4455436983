using Microsoft.Data.Sqlite;

namespace NoiseValidation.Tests.Runs;

public class FaultTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    internal static void Sqlite(Campaign campaign, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={campaign.Files["out/noiseval.db"]};Pooling=false");
        connection.Open();
        new SqliteCommand(sql, connection).ExecuteNonQuery();
    }

    [FactNeeding(Need.Postgres)]
    public void ALostDatabaseGivesAClearErrorAndTheNextRunResumes()
    {
        using Campaign whole = Campaign.Small(days: 30).Ran(),
            campaign = Campaign.Small(days: 30);
        campaign.Store = [.. campaign.Store, "--database", postgres.NewDatabase()];
        using var run = new ToolProcess(["run", campaign.Pipeline, .. campaign.Store]).Says("Computing flights");
        postgres.Crash();
        int status = run.Status();
        postgres.Start();
        Assert.Equal(1, status);
        Assert.Matches("error: The store failed.*run again", run.Says("error").Messages);
        Assert.Contains("stopped: ", Status(campaign));
        Assert.Equal(whole.Everything(), campaign.Ran().Everything());
        Assert.Contains("stopped: ", Status(campaign));
        Assert.False(File.Exists(campaign.Files["out/stopped-run.json"]));
    }

    [TheoryNeeding(Need.Postgres)]
    [InlineData(false)]
    [InlineData(true)]
    public void TwoRunsAtOnceDuplicateNothing(bool onPostgres)
    {
        using Campaign whole = Campaign.Small(days: 5).Ran(),
            campaign = Campaign.Small(days: 5);
        campaign.Store = [.. campaign.Store, .. onPostgres ? ["--database", postgres.NewDatabase()] : (string[])[]];
        using ToolProcess first = new(["run", campaign.Pipeline, .. campaign.Store]),
            second = new(["run", campaign.Pipeline, .. campaign.Store]);
        Assert.True((first.Status(), second.Status()) == (0, 0), first.Messages + second.Messages);
        Assert.Equal(whole.Everything(), campaign.Everything());
    }

    [Fact]
    public void DaysThatArriveOutOfOrderGiveTheSameTables()
    {
        using Campaign whole = Campaign.Small(days: 0),
            campaign = Campaign.Small(days: 0);
        foreach (int day in (int[])[3, 1, 40, 2])
        {
            Array.ForEach([whole, campaign], each => each.AddDay(day, Campaign.Noon + day * 86_400 + 12 * 3600 - 700));
            campaign.Ran();
        }

        Assert.Equal(whole.Ran().Everything() + whole.Report, campaign.Everything() + campaign.Report);
    }

    [Fact]
    public void ADayThatFailsDoesNotStopTheOthers()
    {
        using var campaign = Campaign.Small(days: 3).Ran();
        Sqlite(campaign, "UPDATE day_flights SET path = x'00' WHERE day = '2025-06-03'");
        var outcome = campaign.Run("--models", "closedform-track");
        Assert.Equal(1, outcome.Status);
        Assert.Contains("error: 2025-06-03 failed in closedform-track", outcome.Error);
        Assert.Equal(["2025-06-02", "2025-06-04"], campaign.Rows("comparisons").Select(row => row["day"]).Distinct());
        Assert.Matches(
            "2025-06-03 +failed in",
            Tool.Run(["status", campaign.Pipeline, .. campaign.Store]).Succeeded().Output
        );
    }

    [Fact]
    public void AWriteThatFailsHarmsNothingStored()
    {
        using var campaign = Campaign.Small().Ran();
        string before = campaign.Everything() + campaign.Report;
        campaign.AddDay(2, Campaign.Noon + 86_400);
        Sqlite(
            campaign,
            "CREATE TRIGGER full BEFORE INSERT ON input_buckets BEGIN SELECT RAISE(ROLLBACK, 'database or disk is full'); END"
        );
        var outcome = campaign.Run();
        Assert.Equal((1, true), (outcome.Status, outcome.Error.Contains("disk is full", StringComparison.Ordinal)));
        Assert.Equal(before, campaign.Everything() + campaign.Report);
        Assert.Matches("stopped: .*disk is full", Status(campaign));
    }

    [Fact]
    public void ANewerStoreIsRefusedUntouched()
    {
        using var campaign = Campaign.Small().Ran();
        Sqlite(campaign, "INSERT INTO schema_versions VALUES (999)");
        byte[] before = File.ReadAllBytes(campaign.Files["out/noiseval.db"]);
        Assert.Contains("newer noiseval", campaign.Run().Error);
        Assert.Equal(before, File.ReadAllBytes(campaign.Files["out/noiseval.db"]));
    }

    private static string Status(Campaign campaign) =>
        Tool.Run(["status", campaign.Pipeline, .. campaign.Store]).Succeeded().Output;
}
