using System.Diagnostics;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Summaries;

namespace NoiseValidation.Tests.Packages;

/// <summary>The small campaign's days are 2 June 2025 and those after it.</summary>
public class PackageTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private static readonly string[] OfInputFiles = ["inputs", "rejected", "provenance"];

    [Fact]
    public void ItsTablesAreThoseOfAStoreWithThatPeriodAlone()
    {
        using var whole = Campaign.Small(days: 4).Ran();
        var package = new Frozen(whole).Written("2025-06-03", "2025-06-04");

        using var alone = Campaign.Small(days: 4);
        foreach (string kind in (string[])["tracks", "events", "weather"])
        {
            File.Delete(alone.Files[$"{kind}/1.csv"]);
            File.Delete(alone.Files[$"{kind}/4.csv"]);
        }

        alone.Ran();
        Assert.Equal(24, package.Rows("comparisons").Count);
        Assert.All(ExportedTables.Names.Except(OfInputFiles), table =>
            Assert.Equal(alone.Export(table).Output, package.Text($"{table}.csv"))
        );
    }

    [Fact]
    public void TheStoresOwnSummaryAndReportStayAsTheyAre()
    {
        using var campaign = Campaign.Small(days: 3).Ran();
        string tables = campaign.Everything();
        string report = campaign.Report;

        new Frozen(campaign).Written("2025-06-03", "2025-06-03");

        Assert.Equal(tables, campaign.Everything());
        Assert.Equal(report, campaign.Report);
        Assert.Contains("Nothing new.", campaign.Run().Succeeded().Output);
    }

    [FactNeeding(Need.Postgres)]
    public void PostgresGivesTheSameTablesAndKeepsItsSummary()
    {
        using var onFile = Campaign.Small(days: 3).Ran();
        using var onServer = Campaign.Small(days: 3);
        onServer.Store = [.. onServer.Store, "--database", postgres.NewDatabase()];
        string tables = onServer.Ran().Everything();

        var expected = new Frozen(onFile).Written("2025-06-03", "2025-06-03");
        var package = new Frozen(onServer).Written("2025-06-03", "2025-06-03");

        Assert.Equal(expected.Text("manifest.sha256"), package.Text("manifest.sha256"));
        Assert.Equal(tables, onServer.Everything());
    }

    [Fact]
    public void TheManifestHasEveryFileAndThePeriodsInputs()
    {
        using var campaign = Campaign.Small(days: 7).Ran();
        campaign.Files.Write("events/7.csv", File.ReadAllText(campaign.Files["events/7.csv"]) + "A,never,80,70\n");
        var package = new Frozen(campaign).Written("2025-06-05", "2025-06-05");
        string[] lines = package.Text("manifest.sha256").TrimEnd().Split('\n');

        var files = Directory
            .GetFiles(package.Folder, "*", SearchOption.AllDirectories)
            .Except([package["manifest.sha256"]]);
        var expected = files.Select(path =>
            $"{InputFile.At(path).Sha256()}  {Path.GetRelativePath(package.Folder, path).Replace('\\', '/')}"
        );
        Assert.Equal(expected.Order(), lines.Where(line => line[0] != '#').Order());

        // The period, the one before it, and a day on either side.
        string LineOf(string input) => $"# input {InputFile.At(campaign.Files[input]).Sha256()}  {input}";
        Assert.All((string[])["stations.csv", "events/2.csv", "events/4.csv", "tracks/5.csv"], input =>
            Assert.Contains(LineOf(input), lines)
        );
        Assert.All((string[])["events/1.csv", "events/6.csv"], input => Assert.DoesNotContain(LineOf(input), lines));
        Assert.DoesNotContain("events/7.csv", package.Text("inputs.csv"));
        Assert.Single(campaign.Rows("rejected"));
        Assert.Empty(package.Rows("rejected"));
    }

    [FactNeeding(Need.Sha256sum)]
    public void Sha256sumReadsTheManifest()
    {
        using var campaign = Campaign.Small();
        var package = new Frozen(campaign).Written("2025-06-02", "2025-06-02");
        int Check()
        {
            using var tool = Process.Start(
                new ProcessStartInfo("sha256sum", "--check --strict --status manifest.sha256")
                {
                    WorkingDirectory = package.Folder,
                }
            );
            Assert.NotNull(tool);
            tool.WaitForExit();
            return tool.ExitCode;
        }

        Assert.Equal(0, Check());
        File.AppendAllText(package["verdicts.csv"], "\n");
        Assert.Equal(1, Check());
    }

    [Fact]
    public void ItIsNeverWrittenOverAnything()
    {
        using var campaign = Campaign.Small(days: 2);
        Directory.CreateDirectory(campaign.Files["package"]);
        var package = new Frozen(campaign).Written("2025-06-02", "2025-06-02");
        string manifest = package.Text("manifest.sha256");

        package.Write("2025-06-03", "2025-06-03").Refused("exists already");
        new Frozen(campaign, "flights.csv").Write("2025-06-03", "2025-06-03").Refused("exists already");

        Assert.Equal(manifest, package.Text("manifest.sha256"));
        package.Verify().Succeeded();
    }

    [Fact]
    public void AFolderThatComesMeanwhileIsLeftAlone()
    {
        using var files = new Scratch();
        using (var draft = new DraftFolder(files["package"]))
        {
            draft.Write("ours.txt", "ours");
            Assert.False(Directory.Exists(files["package"]));
            files.Write("package/theirs.txt", "theirs");
            Assert.Throws<OutputException>(draft.Publish);
        }

        Assert.Equal([files["package/theirs.txt"]], Directory.GetFiles(files[""], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void WhatAKilledCommandLeftIsClearedAndALiveDraftIsNot()
    {
        using var files = new Scratch();
        files.Write("package.999999999-1.part", "");
        files.Write("package.999999999-1.part.d/report.html", "half");
        files.Write("other.part.d/own.txt", "the user's");
        using var live = new DraftFolder(files["package"]);
        live.Write("report.html", "whole");

        DraftFolder.ClearAbandoned(files["package"]);
        live.Publish();

        Assert.False(Directory.Exists(files["package.999999999-1.part.d"]));
        Assert.True(File.Exists(files["other.part.d/own.txt"]));
        Assert.Equal("whole", File.ReadAllText(files["package/report.html"]));
    }

    [Fact]
    public void WhatCannotBeAPackageIsRefusedAndLeavesNothing()
    {
        using var campaign = Campaign.Small().Ran();
        var package = new Frozen(campaign);
        campaign.Files.Write("empty.txt", " \n");

        package.Write("2025-07-01", "2025-07-31").Refused("No day between --from and --to has data", "2025-06-02");
        package.Write("2025-06-03", "2025-06-02").Refused("--from is after --to");
        package.Write("0001-01-01", "2025-06-02").Refused("must lie within");
        package.Write("2025-06-02", "2025-06-02", "--text", campaign.Files["none.txt"]).Refused("no such file");
        package.Write("2025-06-02", "2025-06-02", "--text", campaign.Files["empty.txt"]).Refused("it is empty");

        Assert.Empty(Directory.GetFileSystemEntries(campaign.Files[""], "package*"));
    }

    [Fact]
    public void ItsTablesAreNeverTakenForInputs()
    {
        using var campaign = Campaign.Small();
        File.Move(campaign.Files["events/1.csv"], campaign.Files["events/events.csv"]);
        File.WriteAllText(
            campaign.Pipeline,
            File.ReadAllText(campaign.Pipeline).Replace("events/*.csv", "**/events.csv")
        );
        new Frozen(campaign).Written("2025-06-02", "2025-06-02");

        Assert.Contains("Nothing new.", campaign.Run().Succeeded().Output);

        File.Delete(campaign.Pipeline);
        Tool.Run("init", campaign.Files.Folder).Succeeded();
        Assert.DoesNotContain("package", File.ReadAllText(campaign.Pipeline));
    }

    [Fact]
    public void NoPasswordReachesIt()
    {
        const string url = "postgresql://ann:hunter2@db.example/noise";
        using var campaign = Campaign.Small(extra: $"# Run with --database {url}\n");
        var package = new Frozen(campaign).Written("2025-06-02", "2025-06-02");

        Assert.Contains("postgresql://ann:***@db.example", package.Text("pipeline.toml"));
        Assert.All(Directory.GetFiles(package.Folder), file =>
            Assert.DoesNotContain("hunter2", File.ReadAllText(file))
        );
    }

    [Fact]
    public void TheDocumentHasItsPartsTheGapsAndTheAnalystsTextAsText()
    {
        using var campaign = Campaign.Small(days: 2);
        campaign.Files.Write("remarks.txt", "Works on <b>09</b> & taxiways.");
        var package = new Frozen(campaign);

        var outcome = package.Write("2025-06-01", "2025-06-30", "--text", campaign.Files["remarks.txt"]).Succeeded();

        const string gaps =
            "There is data on 2 of the period's 30 days, and none on 2025-06-01 or 2025-06-04 to 2025-06-30.";
        Assert.Contains(gaps, outcome.Error);
        string document = System.Net.WebUtility.HtmlDecode(package.Text("document.html"));
        Assert.All(
            (string[])
                [
                    gaps,
                    "Findings",
                    "Method",
                    "Uncertainty budget",
                    "Coverage",
                    "What was left out",
                    "The period before is 2025-05-01 to 2025-05-31. It is not compared, since it has no data.",
                ],
            part => Assert.Contains(part, document)
        );
        Assert.Contains("Works on &lt;b&gt;09&lt;/b&gt; &amp; taxiways.", package.Text("document.html"));
        Assert.Empty(package.Rows("error_changes"));
    }

    [Fact]
    public void TheDocumentNamesAMonitorThatHeardNothing()
    {
        using var campaign = Campaign.Small(days: 3);
        string stations = File.ReadAllText(campaign.Files["stations.csv"]).TrimEnd();
        string last = stations.Split('\n')[^1];
        campaign.Files.Write("stations.csv", $"{stations}\nDead{last[last.IndexOf(',')..]}\n");

        string document = new Frozen(campaign).Written("2025-06-02", "2025-06-04").Text("document.html");

        Assert.Contains("Dead (no event)", document);
        Assert.Contains("Section 5 gives them", document);
    }

    [Fact]
    public void ThePeriodIsSetBesideTheOneBefore()
    {
        using var campaign = Campaign.Small(days: 4);
        var package = new Frozen(campaign).Written("2025-06-04", "2025-06-05");

        // Each day's events are 0.1 dB louder than the day before's, and the flights are the same.
        Assert.Equal(6, package.Rows("error_changes").Count);
        Assert.All(package.Rows("error_changes"), row => Assert.Equal(-0.2, row.Number("change_db"), 0.002));
        Assert.Equal([0.2, 0.2], package.Rows("level_changes").Select(row => row.Number("lden_change_db")));
        Assert.Contains("The period before is 2025-06-02 to 2025-06-03", package.Text("report.html"));
        Assert.DoesNotContain("The period before", campaign.Report);
    }

    [Fact]
    public void TheBudgetIsThatOfTheStatisticsWithTheMonitorsAdded()
    {
        using var campaign = Campaign.Small(days: 4);
        var package = new Frozen(campaign).Written("2025-06-02", "2025-06-05");
        var budget = package.Rows("uncertainty")[0];
        var mean = package
            .Rows("statistics")
            .First(row => row["model"] == budget["model"] && row["type"] == "all" && row["station"] == "all");

        // Two monitors of 0.7 dB have half of the events each.
        Assert.Equal(0.7 / Math.Sqrt(2), budget.Number("monitors_db"), 0.001);
        Assert.Equal(mean["mean_db"], budget["mean_db"]);
        double ofSample = double.Hypot(budget.Number("flights_db"), budget.Number("days_db"));
        Assert.Equal(double.Hypot(ofSample, budget.Number("monitors_db")), budget.Number("combined_db"), 0.002);
        Assert.InRange((mean.Number("ci_high_db") - mean.Number("mean_db")) / ofSample, 1.96, 2.6);
        Assert.InRange(budget.Number("margin_db") / budget.Number("combined_db"), 1.96, 2.6);
    }

    [Fact]
    public void AMonthHasTheLevelsThatTheWholeStoreGivesThatMonth()
    {
        // July's first and last days are silent, which only the other months show to be a part of the campaign.
        using var campaign = Campaign.Small(days: 0);
        int[] daysAfterSecondOfJune = [27, 28, 30, 32, 34, 37, 40, 44, 47, 50, 53, 56, 58, 60];
        foreach (int day in daysAfterSecondOfJune)
        {
            campaign.AddDay(day, Campaign.Noon + day * 86_400);
        }

        var july = campaign.Ran().Rows("monitor_levels").First(row => row["period"] == "2025-07");
        var frozen = new Frozen(campaign).Written("2025-07-01", "2025-07-31").Rows("monitor_levels")[0];

        Assert.Equal(31, frozen.Number("days"));
        Assert.All((string[])["station", "days", "events", "measured_lden_db", "model_lden_db"], column =>
            Assert.Equal(july[column], frozen[column])
        );
    }

    [Theory]
    [InlineData("2025-04-01", "2025-06-30", "2025-01-01 to 2025-03-31")]
    [InlineData("2024-03-01", "2024-03-31", "2024-02-01 to 2024-02-29")]
    [InlineData("2025-01-01", "2025-12-31", "2024-01-01 to 2024-12-31")]
    [InlineData("2025-03-01", "2025-03-07", "2025-02-22 to 2025-02-28")]
    [InlineData("2025-03-02", "2025-03-02", "2025-03-01")]
    public void ThePeriodBeforeIsAsManyMonthsOrDays(string first, string last, string before) =>
        Assert.Equal(before, $"{new DateRange(UnixTime.ParseDay(first), UnixTime.ParseDay(last)).Before()}");

    [Fact]
    public void TheCalibrationInForceIsCopiedWhole()
    {
        using var campaign = Campaign.Small(days: 6).Ran();
        string folder = campaign.Files["calibrated"];
        Tool.Run([
                "calibrate",
                campaign.Pipeline,
                .. campaign.Store,
                "--model",
                "nrm-profile",
                "--to",
                folder,
                "--min-flights",
                "3",
            ])
            .Succeeded();
        File.AppendAllText(campaign.Pipeline, "\n[contours]\nradius_km = 5\ncalibration = \"calibrated\"\n");

        var package = new Frozen(campaign).Written("2025-06-06", "2025-06-07");

        Assert.All(Directory.GetFiles(folder), file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(package[$"calibration/1/{Path.GetFileName(file)}"]))
        );
        Assert.Contains("nrm-profile is also mapped with calibrated tables", package.Text("document.html"));
        package.Verify().Succeeded();
    }
}
