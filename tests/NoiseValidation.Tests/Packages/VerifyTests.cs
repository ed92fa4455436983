using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline;

namespace NoiseValidation.Tests.Packages;

public sealed class VerifyTests : IDisposable
{
    private readonly Campaign campaign = Campaign.Small(days: 4);
    private readonly Frozen package;

    public VerifyTests() => package = new Frozen(campaign).Written("2025-06-03", "2025-06-04");

    public void Dispose() => campaign.Dispose();

    [Fact]
    public void ItNeedsNeitherTheStoreNorTheInputs()
    {
        using var elsewhere = new Scratch();
        Directory.Move(package.Folder, elsewhere["moved"]);
        Array.ForEach(["out", "events", "tracks"], folder => Directory.Delete(campaign.Files[folder], recursive: true));

        string output = Tool.Run("verify", elsewhere["moved"]).Succeeded().Output;

        Assert.StartsWith("Verified: small, 2025-06-03 to 2025-06-04.", output);
        Assert.Contains(InputFile.At(elsewhere["moved/manifest.sha256"]).Sha256(), output);
    }

    [Fact]
    public void EachChangedMissingOrAddedFileIsNamed()
    {
        File.AppendAllText(package["report.html"], " ");
        File.Delete(package["flights.csv"]);
        File.WriteAllText(package["days/note.txt"], "");

        package
            .Verify()
            .Differs(
                "3 differences",
                "report.html has been changed",
                "flights.csv is missing",
                "days/note.txt is not in the manifest"
            );
    }

    [Theory]
    [InlineData("statistics", "mean_db")]
    [InlineData("verdicts", "effect_db")]
    [InlineData("lamax_verdicts", "effect_db")]
    [InlineData("monitor_levels", "measured_lden_db")]
    [InlineData("uncertainty", "margin_db")]
    [InlineData("comparisons", "measured_sel_db")]
    [InlineData("comparisons", "difference_db")]
    public void AFigureThatDoesNotFollowFromTheEventsIsFoundUnderANewDigest(string table, string column)
    {
        package.ForgeCell(table, column, by: 0.01);

        package.Verify().Differs("1 difference", $"{table}.csv differs in 1 row. In row 1, {column} is");
    }

    [Fact]
    public void AnotherProcessorsRoundingIsNoDifference()
    {
        package.ForgeCell("statistics", "mean_db", by: 0.001);

        package.Verify().Succeeded();
    }

    [Fact]
    public void SoAreAnotherVerdictADroppedRowAndARenamedColumn()
    {
        package.Forge("verdicts.csv", text => text.Replace("not enough data", "within tolerance"));
        package.Forge("comparisons.csv", text => text[..(text.TrimEnd().LastIndexOf('\n') + 1)]);
        package.Forge("statistics.csv", text => text.Replace(",mean_db,", ",mean,"));

        package
            .Verify()
            .Differs(
                "finding is 'within tolerance', where 'not enough data' comes out",
                "comparisons.csv has 23 rows, where 24 come out",
                "statistics.csv has no column mean_db"
            );
    }

    [Theory]
    [InlineData("days/2025-06-03.json.gz")]
    [InlineData("package.json")]
    [InlineData("comparisons.csv")]
    [InlineData("statistics.csv")]
    public void AFileThatIsCutShortOrGoneIsADifferenceAndNoCrash(string file)
    {
        File.WriteAllBytes(package[file], File.ReadAllBytes(package[file])[..400]);
        package.Verify().Differs($"{file} has been changed");

        File.Delete(package[file]);
        package.Verify().Differs($"{file} is missing");
    }

    [Fact]
    public void WhatIsNoPackageIsRefused()
    {
        Tool.Run("verify", campaign.Files["tracks"]).Refused("no manifest.sha256");
        Tool.Run("verify", campaign.Files["none"]).Refused("no such folder");
        Tool.Run("verify", package.Folder, "--out", campaign.Files["out"])
            .Refused("--out has no effect without --against");

        package.Forge("package.json", text => text.Replace("\"format\": 1", "\"format\": 2"));
        package.Verify().Refused("package format 2", "Upgrade noiseval");

        File.AppendAllText(package["manifest.sha256"], "nonsense\n");
        package.Verify().Refused("manifest.sha256, line");
    }

    [Fact]
    public void LaterDaysChangeNothing()
    {
        campaign.AddDay(9, Campaign.Noon + 8 * 86_400);

        Assert.Contains("The pipeline still gives the same figures.", package.VerifyAgainst().Succeeded().Output);
    }

    [Fact]
    public void ALateFileIsNamedWithWhatItChanges()
    {
        campaign.AddDay(20, Campaign.Noon + 86_400 + 7200);

        var outcome = package.VerifyAgainst();

        outcome.Differs(
            "The results differ on 2025-06-03.",
            "statistics, nrm-profile departure all: n was 12 and is 18",
            "A late file: events/20.csv",
            "A late file: tracks/20.csv"
        );
        Assert.DoesNotContain("A setting", outcome.Output);
        Assert.DoesNotContain("The build", outcome.Output);
        package.Verify().Succeeded();
    }

    [Fact]
    public void ACorrectedFileAndARemovedOneAreNamed()
    {
        campaign.Files.Write("events/2.csv", File.ReadAllText(campaign.Files["events/2.csv"]).Replace("88.2", "89.2"));
        File.Delete(campaign.Files["events/3.csv"]);
        package.VerifyAgainst().Refused("Gone from the inputs", "events/3.csv");
        campaign.Ran("--prune");

        package.VerifyAgainst().Differs("A changed file: events/2.csv", "A file is no longer read: events/3.csv");
    }

    [Fact]
    public void ASettingIsNamedAndACommentIsNone()
    {
        File.AppendAllText(campaign.Pipeline, "\n# Only a comment.\n");
        Assert.Contains("The pipeline still gives the same figures.", package.VerifyAgainst().Succeeded().Output);

        File.AppendAllText(campaign.Pipeline, "[select]\nstations = [\"A\"]\n");
        var outcome = package.VerifyAgainst();

        outcome.Differs("A setting is now: [select] stations = [\"A\"]", "n was 12 and is 6");
        Assert.DoesNotContain("file", outcome.Output[outcome.Output.IndexOf("Why:", StringComparison.Ordinal)..]);
    }

    [Fact]
    public void AnotherBuildIsNamed()
    {
        package.Forge("package.json", text => text.Replace(Product.Build, "0123456789ab"));
        string output = package.VerifyAgainst().Succeeded().Output;
        Assert.Contains("same figures, although this is different", output);
        Assert.Contains("The build: the package was written by noiseval", output);

        package.ForgeCell("statistics", "mean_db", by: 1);
        package.Verify().Differs("build 0123456789ab", "verify with that build");
    }

    [Fact]
    public void AnotherPipelineIsRefused()
    {
        using var other = Campaign.Small();
        other.Files.Write("pipeline.toml", File.ReadAllText(other.Pipeline).Replace("small", "other"));

        Tool.Run("verify", package.Folder, "--against", other.Pipeline).Refused("'small'", "'other'");
    }
}
