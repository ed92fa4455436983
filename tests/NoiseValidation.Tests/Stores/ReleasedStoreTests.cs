using System.IO.Compression;
using System.Text.RegularExpressions;

namespace NoiseValidation.Tests.Stores;

/// <summary>
/// Each folder here has the stores of a simulated day as a release wrote them, without the input files, and the
/// comparisons that it exported. Format 9 also has a calibration folder of each method.
/// </summary>
public class ReleasedStoreTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    [Theory]
    [InlineData("format-3")]
    [InlineData("format-9")]
    public void AReleasedSqliteStoreOpensWholeAndComputesAgain(string release)
    {
        using var campaign = OnSqlite(release);

        AssertWholeAndComputable(campaign, "comparisons.csv", sql => Runs.FaultTests.Sqlite(campaign, sql));
    }

    [TheoryNeeding(Need.Postgres)]
    [InlineData("format-3", "postgres-comparisons.csv")]
    [InlineData("format-9", "comparisons.csv")]
    public void AReleasedPostgresStoreOpensWholeAndComputesAgain(string release, string comparisons)
    {
        using var campaign = FilesOf(release);
        string url = postgres.NewDatabase();
        string dump = System.Text.Encoding.UTF8.GetString(Unpacked(campaign.Files["postgres.sql.gz"]));

        // The lines that start with a backslash are for psql.
        postgres.Execute(url, Regex.Replace(dump, @"^\\.*$", "", RegexOptions.Multiline));
        campaign.Store = [.. campaign.Store, "--database", url];

        AssertWholeAndComputable(campaign, comparisons, sql => postgres.Execute(url, sql));
    }

    [Fact]
    public void AStoreThatReportedAModelWhichIsGoneStillOpens()
    {
        using var campaign = OnSqlite("format-9");
        Runs.FaultTests.Sqlite(campaign, "INSERT INTO reported_models (model, model_no) VALUES ('nrm-corrected', 99)");

        var status = Tool.Run(["status", campaign.Pipeline, .. campaign.Store]);

        Assert.Contains("2025", status.Succeeded().Output);
        Assert.Equal(CsvRow.Load(campaign.Files["comparisons.csv"]).Count, campaign.Rows("comparisons").Count);
    }

    [Fact]
    public void ReleasedCalibrationsChangeTheLevelsAsTheyDid()
    {
        using var campaign = OnSqlite("format-9");
        var plain = campaign.Ran("--models", "nrm-track,doc29-track").Rows("comparisons");
        campaign.Files.Edit("pipeline.toml", text => text[..text.IndexOf("[contours]", StringComparison.Ordinal)]
                .Replace("\"simulated/anp\"", "[\"simulated/anp\", \"simulated/calibrated-doc29\"]")
            + """
                [nrm]
                classes = "simulated/calibrated/classes.csv"
                profiles = "simulated/calibrated/profiles.csv"
                noise = "simulated/calibrated/noise.csv"
                """);

        var computed = campaign.Ran("--models", "nrm-track,doc29-track").Rows("comparisons");

        var released = CsvRow.Load(campaign.Files["calibrated-comparisons.csv"]);

        var releasedDb = ChangesDb(CsvRow.Load(campaign.Files["comparisons.csv"]), released);
        Assert.Equal(released.Select(Key), computed.Select(Key));
        Assert.True(releasedDb.Count > 20);
        Assert.Equal(releasedDb, ChangesDb(plain, computed), (a, b) => Math.Abs(a - b) < 0.01);

        // The paths are smoothed again, so only what the tables add to a level has to stay the same.
        static List<double> ChangesDb(List<CsvRow> before, List<CsvRow> after) =>
            [
                .. after
                    .Where(row => row["model_sel_db"].Length > 0)
                    .Join(before, Key, Key, (now, then) => now.Number("model_sel_db") - then.Number("model_sel_db")),
            ];
    }

    [Theory]
    [InlineData("nrm-track", "simulated/calibrated")]
    [InlineData("doc29-track", "simulated/calibrated-doc29")]
    public void AReleasedCalibrationIsMappedAndCanBeWrittenOver(string model, string name)
    {
        using var campaign = OnSqlite("format-9");
        string[] common = [campaign.Pipeline, .. campaign.Store, "--model", model];
        string folder = campaign.Files[name];
        string Areas() =>
            Tool.Run(["contours", .. common, "--calibration", folder, "--radius", "12"]).Succeeded().Output;

        string withReleased = Areas();
        Tool.Run(["calibrate", .. common, "--to", folder]).Succeeded();

        Assert.Contains($"{model} calibrated", withReleased);
        Assert.Contains($"{model} calibrated", Areas());
    }

    private static string Key(CsvRow row) =>
        $"{row["flight"]} {row["station"]} {row["model"]} {row["event_time"]} {row["measured_sel_db"]} {row["event_line"]}";

    private static string WithLevel(CsvRow row) => $"{Key(row)} {row["model_sel_db"]}";

    private static void AssertWholeAndComputable(Campaign campaign, string comparisons, Action<string> execute)
    {
        var released = CsvRow.Load(campaign.Files[comparisons]);
        Assert.Equal(released.Select(WithLevel), campaign.Rows("comparisons").Select(WithLevel));

        execute("DELETE FROM stage_days");

        Assert.Equal(released.Select(Key), campaign.Ran().Rows("comparisons").Select(Key));
        Assert.Equal(2, campaign.Rows("thrust").Count);
    }

    /// <summary>With the changelog's step for inputs that are archived.</summary>
    private static Campaign FilesOf(string release)
    {
        var campaign = new Campaign();
        campaign.Files.CopyFrom(
            Path.Combine(Surroundings.Repository, "tests", "NoiseValidation.Tests", "Stores", release)
        );
        campaign.Files.Edit("pipeline.toml", text => text.Replace("[[input]]", "[[input]]\narchived = true"));
        return campaign;
    }

    private static Campaign OnSqlite(string release)
    {
        var campaign = FilesOf(release);
        campaign.Files.Write("out/noiseval.db", Unpacked(campaign.Files["noiseval.db.gz"]));
        return campaign;
    }

    private static byte[] Unpacked(string path)
    {
        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        return bytes.ToArray();
    }
}
