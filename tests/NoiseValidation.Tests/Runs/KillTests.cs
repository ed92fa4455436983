namespace NoiseValidation.Tests.Runs;

/// <summary>Runs that are killed at any moment leave a store that the next run completes.</summary>
public class KillTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private static readonly string[] Moments =
    [
        "Reading inputs",
        "Computing flights",
        "Computing correlate",
        "Computing nrm-track",
        "Computing tally",
        "Writing the report",
    ];

    [Fact]
    public void TwentyKillsOnSqlite() => Kills([]);

    [FactNeeding(Need.Postgres)]
    public void TwentyKillsOnPostgres() => Kills(["--database", postgres.NewDatabase()]);

    /// <summary>Each round changes a file, so that every stage has work left to be killed in.</summary>
    private static void Kills(string[] database)
    {
        using Campaign whole = Campaign.Small(days: 0),
            campaign = Campaign.Small(days: 0);
        campaign.Store = [.. campaign.Store, .. database];
        var random = new Random(database.Length);
        for (int kill = 1; kill <= 20; kill++)
        {
            Array.ForEach([whole, campaign], each =>
                each.AddDay(kill % 7, Campaign.Noon + kill % 7 * 86_400 + 60 * kill)
            );
            using var run = new ToolProcess(["run", campaign.Pipeline, .. campaign.Store]).Says(
                Moments[random.Next(Moments.Length)]
            );
            Thread.Sleep(random.Next(60));
            Assert.DoesNotContain("error", run.Messages);
        }

        Assert.Equal(whole.Ran().Everything() + whole.Report, campaign.Ran().Everything() + campaign.Report);
    }
}
