namespace NoiseValidation.Tests.Runs;

/// <summary>Each runs on SQLite and on PostgreSQL.</summary>
public class RerunTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private static readonly Dictionary<string, Action<Campaign>> Scenarios = new()
    {
        ["a second run changes nothing"] = campaign =>
        {
            string before = campaign.Ran().Everything() + campaign.Report;
            Assert.Contains("Nothing new", campaign.Run().Succeeded().Output);
            Assert.Equal(before, campaign.Everything() + campaign.Report);
        },
        ["overlapping files duplicate nothing"] = campaign =>
        {
            string before =
                campaign.Ran().Export("statistics").Output
                + campaign.Export("matches").Output
                + campaign.Export("events").Output;
            foreach (string kind in (string[])["tracks", "events", "weather"])
            {
                campaign.Files.Write(
                    $"{kind}/again.csv",
                    File.ReadAllText(campaign.Files[$"{kind}/1.csv"])
                        + File.ReadAllText(campaign.Files[$"{kind}/2.csv"])
                );
            }

            Assert.Equal(
                before,
                campaign.Ran().Export("statistics").Output
                    + campaign.Export("matches").Output
                    + campaign.Export("events").Output
            );
        },
        ["a corrected file replaces its rows"] = campaign =>
        {
            campaign.Ran().Files.Edit("events/2.csv", text => text.Replace(",88.2,", ",77.7,"));
            Assert.Contains("computed 1 day", campaign.Run().Succeeded().Output);
            Assert.Equal(
                ["88.100", "77.700"],
                campaign
                    .Comparisons("nrm-track")
                    .Where(row => row["flight"] == "AAA1" && row["station"] == "A")
                    .Select(row => row["measured_sel_db"])
            );
        },
        ["an unusable file changes nothing"] = campaign =>
        {
            string before = campaign.Ran().Everything();
            campaign.AddDay(3, Campaign.Noon + 2 * 86_400);
            campaign.Files.Write("weather/4.csv", "when,how warm\nnow,quite\n");
            campaign.Run().Refused("weather/4.csv, line 1", "no column");
            Assert.Equal(before, campaign.Everything());
        },
        ["a bad row is listed"] = campaign =>
        {
            campaign.Files.Edit("events/1.csv", text => text + "A,noon,80,70\n");
            Assert.Contains("events/1.csv, line 8", campaign.Run().Succeeded().Error);
            Assert.Equal(
                ("events/1.csv", "8"),
                campaign.Rows("rejected").Select(row => (row["file"], row["line"])).Single()
            );
        },
        ["archived files stay until pruned"] = campaign =>
        {
            campaign.Files.Edit("pipeline.toml", text => text.Replace("*.csv\"", "*.csv\", archived = true"));
            string before = campaign.Ran().Export("comparisons").Output;
            Array.ForEach(["tracks", "events", "weather"], kind => File.Delete(campaign.Files[$"{kind}/1.csv"]));
            Assert.Equal(before, campaign.Ran().Export("comparisons").Output);
            Assert.Equal(
                ["2025-06-03"],
                campaign.Ran("--prune").Rows("comparisons").Select(row => row["day"]).Distinct()
            );
        },
        ["a file that is gone stops every run, and changes nothing"] = campaign =>
        {
            string before = campaign.Ran().Everything();
            File.Delete(campaign.Files["tracks/1.csv"]);
            campaign.AddDay(3, Campaign.Noon + 2 * 86_400);
            campaign.Run().Refused("tracks/1.csv", "archived = true", "pipeline.toml, line 7", "--prune");
            campaign.Run("--nightly").Refused("tracks/1.csv");
            Assert.Equal(before, campaign.Everything());
            Assert.Contains("Gone, but still in the results: tracks/1.csv", campaign.Export("flights").Error);
        },
        ["days can be computed in any order"] = campaign =>
        {
            using var whole = Campaign.Small(days: 2).Ran();
            Assert.Equal(6, campaign.Ran("--from", "2025-06-03").Comparisons("nrm-track").Count);
            Assert.Equal(whole.Everything(), campaign.Ran("--to", "2025-06-02").Everything());
        },
        ["a flight over midnight is seen whole, once"] = campaign =>
        {
            campaign.AddDay(3, Campaign.Noon + 12 * 3600 - 110);
            var rows = campaign.Ran().Comparisons("nrm-track").FindAll(row => row["flight"] == "AAA1");
            Assert.Equal(["2025-06-02T23:59:46Z", "2025-06-03T00:00:12Z"], rows[2..4].Select(row => row["event_time"]));
            Assert.Equal(
                rows[..2].Select(row => (row["day"], row["model_sel_db"])),
                rows[2..4].Select(row => (row["day"], row["model_sel_db"]))
            );
            Assert.Equal(6, rows.Count);
        },
        ["another pipeline is kept out"] = campaign =>
        {
            campaign.Ran().Files.Edit("pipeline.toml", text => text.Replace("small", "other"));
            campaign.Run().Refused("holds the pipeline 'small'");
        },
        ["users' text stays text"] = campaign =>
        {
            const string label = "=x'); DROP TABLE day_flights;--<script>";
            Array.ForEach(["tracks/1.csv", "flights.csv"], name =>
                campaign.Files.Edit(name, text => text.Replace("AAA1", label))
            );
            Array.ForEach(["stations.csv", "events/1.csv"], name =>
                campaign.Files.Edit(name, text => text.Replace("\nA,", "\n<b>&A,"))
            );
            Assert.Equal(
                ("'" + label, "<b>&A"),
                campaign.Ran().Rows("comparisons").Select(row => (row["flight"], row["station"])).First()
            );
            Assert.DoesNotContain("<b>&A", campaign.Report);
        },
    };

    public static TheoryData<string> Names => [.. Scenarios.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void OnSqlite(string scenario)
    {
        using var campaign = Campaign.Small(days: 2);
        Scenarios[scenario](campaign);
    }

    [TheoryNeeding(Need.Postgres)]
    [MemberData(nameof(Names))]
    public void OnPostgres(string scenario)
    {
        using var campaign = Campaign.Small(days: 2);
        campaign.Store = [.. campaign.Store, "--database", postgres.NewDatabase()];
        Scenarios[scenario](campaign);
        Assert.False(File.Exists(campaign.Files["out/noiseval.db"]));
    }

    [TheoryNeeding(Need.Postgres | Need.Shared)]
    [InlineData("schiphol-2025-03")]
    [InlineData("simulated")]
    public void BothDatabasesExportTheSameTables(string name)
    {
        using var campaign = name == "simulated" ? Campaign.Simulated() : Campaign.Shared(name);
        string onSqlite = campaign.Ran().Everything() + campaign.Report;
        campaign.Store = [.. campaign.Store, "--database", postgres.NewDatabase()];
        Assert.Equal(onSqlite, campaign.Ran().Everything() + campaign.Report);
    }

    [FactNeeding(Need.Postgres)]
    public void NoPasswordIsShown()
    {
        using var campaign = Campaign.Small();
        string url = postgres.NewDatabase();
        Outcome[] outcomes =
        [
            campaign.Run("--database", url),
            campaign.Run("--database", url.Replace("p%40", "q%40")),
            campaign.Run("--databse", url),
            campaign.Run("--database", url + "?what=ever"),
        ];
        Assert.Equal([0, 1, 2, 2], outcomes.Select(outcome => outcome.Status));
        Assert.All([.. outcomes.Select(outcome => outcome.Output + outcome.Error), campaign.Report], text =>
            Assert.DoesNotMatch("ss:w|ss%3Aw", text)
        );
    }
}
