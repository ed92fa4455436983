using System.IO.Compression;
using System.Runtime.Versioning;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Storage;

namespace NoiseValidation.Tests.Stores;

[UnsupportedOSPlatform("windows")]
public class RightsTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const UnixFileMode Writable = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    [Fact]
    public void ASqliteStoreIsReadWithoutTheRightToWrite()
    {
        using var campaign = Campaign.Small().Ran();
        Assert.Equal(
            campaign.Export("comparisons").Output,
            AsReader(campaign, "export", "comparisons").Succeeded().Output
        );
        Assert.Matches("2025-06-02 +done", AsReader(campaign, "status").Succeeded().Output);
        Assert.Contains("needs the right to write", AsReader(campaign, "run").Error);
    }

    [Fact]
    public void AReaderSeesWhatARunHasWrittenSoFar()
    {
        using var campaign = Campaign.Small().Ran();
        using var writer = Store.Open(new(campaign.Files["out"], Url: null), create: true);
        writer.Runs.Begin(Campaign.Noon, "only-in-the-log");
        writer.InTransaction(() =>
        {
            writer.Runs.Begin(Campaign.Noon, "uncommitted");
            string status = AsReader(campaign, "status").Succeeded().Output;
            Assert.Contains("only-in-the-log", status);
            Assert.DoesNotContain("uncommitted", status);
        });
    }

    [Fact]
    public void AReleasedStoreIsReadWithoutBeingMigrated()
    {
        using var campaign = new Campaign();
        campaign.Files.CopyFrom(
            Path.Combine(Surroundings.Repository, "tests", "NoiseValidation.Tests", "Stores", "format-3")
        );
        using (var packed = new GZipStream(File.OpenRead(campaign.Files["noiseval.db.gz"]), CompressionMode.Decompress))
        using (var store = File.Create(campaign.Files.Write("out/noiseval.db", "")))
        {
            packed.CopyTo(store);
        }

        Assert.Equal(
            CsvRow.Load(campaign.Files["comparisons.csv"]).Select(row => row["model_sel_db"]),
            AsReader(campaign, "export", "comparisons").Succeeded().Rows.Select(row => row["model_sel_db"])
        );
        Assert.Contains("stale from flights", AsReader(campaign, "status").Succeeded().Output);
    }

    [TheoryNeeding(Need.Postgres)]
    [InlineData("scripted")]
    [InlineData("selecting")]
    public void ARoleThatMayOnlyReadHasStatusAndExport(string role)
    {
        using var campaign = Campaign.Small();
        string url = postgres.NewDatabase();
        string[] folder = campaign.Store;
        campaign.Store = [.. folder, "--database", url];
        string owners = campaign.Ran().Everything() + Status(campaign).Succeeded().Output;
        campaign.Store = [.. folder, "--database", postgres.AsNewRole(url, role)];
        string script = File.ReadAllText(Path.Combine(Surroundings.Repository, "sql", "read-only-role.sql"));
        postgres.Execute(
            url,
            role == "scripted"
                ? $"{script} GRANT noiseval_reader TO {role}"
                : $"GRANT SELECT ON ALL TABLES IN SCHEMA public TO {role}"
        );
        Assert.Equal(owners, campaign.EverythingByCommand() + Status(campaign).Succeeded().Output);
        Assert.Contains("To run, it must be a member", campaign.Run().Error);

        // The store as it was before its last migration, which this role cannot do.
        postgres.Execute(
            url,
            "DELETE FROM schema_versions WHERE version > 3; ALTER TABLE day_notices DROP COLUMN is_mistake"
        );
        Assert.Equal(owners, campaign.EverythingByCommand() + Status(campaign).Succeeded().Output);
        postgres.Execute(url, "DROP VIEW trend; ALTER VIEW flights RENAME COLUMN fixes TO older");
        Assert.Contains(
            "brings it up to date",
            Tool.Run(["export", campaign.Pipeline, "trend", .. campaign.Store]).Error
        );
        Assert.Contains("stand_ins,older,track_source", campaign.Export("flights").Output);
    }

    [FactNeeding(Need.Postgres)]
    public void ARoleWithOnlyTheViewsExportsAndIsToldWhatStatusNeeds()
    {
        using var campaign = Campaign.Small();
        string url = postgres.NewDatabase();
        string owners = campaign.Ran("--database", url).Export("comparisons", "--database", url).Output;
        campaign.Store = [.. campaign.Store, "--database", postgres.AsNewRole(url, "viewer")];
        postgres.Execute(url, $"GRANT SELECT ON {string.Join(", ", ExportedTables.Names)} TO viewer");
        Assert.Equal(owners, campaign.Export("comparisons").Output);
        Assert.Matches("error: .*permission denied.*read-only-role.sql", Status(campaign).Error);
    }

    [FactNeeding(Need.Postgres)]
    public void ARoleWithoutCreateIsToldWhichRightItNeedsAndTheRemedyWorks()
    {
        using var campaign = Campaign.Small();
        string url = postgres.NewDatabase();
        string limited = postgres.AsNewRole(url, "limited");
        postgres.Execute(url, "REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        string forTables = campaign.Run("--database", limited).Error;
        Assert.Contains("limited needs CREATE on the schema public", forTables);
        postgres.Execute(url, forTables.Split("run: ")[^1]);
        campaign.Ran("--database", limited);

        var worker = Tool.Run("worker", "--database", limited);
        Assert.Equal(1, worker.Status);
        Assert.Contains("limited needs CREATE on the database", worker.Error);
        postgres.Execute(url, worker.Error.Split("or else: ")[^1]);
        Assert.Empty(Pipeline.Workers.JobQueue.Open(new(limited, _ => null)).GetMonitoringApi().Servers());
    }

    private static Outcome Status(Campaign campaign) => Tool.Run(["status", campaign.Pipeline, .. campaign.Store]);

    private static Outcome AsReader(Campaign campaign, string command, params string[] arguments)
    {
        string folder = campaign.Files["out"];
        var modes = Directory.GetFiles(folder).Append(folder).ToDictionary(path => path, File.GetUnixFileMode);
        foreach (var (path, mode) in modes)
        {
            File.SetUnixFileMode(path, mode & ~Writable);
        }

        var outcome = ToolProcess.Unprivileged([command, campaign.Pipeline, .. arguments, .. campaign.Store]);
        foreach (var (path, mode) in modes)
        {
            File.SetUnixFileMode(path, mode);
        }

        return outcome;
    }
}
