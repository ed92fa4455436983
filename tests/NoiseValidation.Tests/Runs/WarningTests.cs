namespace NoiseValidation.Tests.Runs;

/// <summary>
/// What is left out or looks wrong is said where the user looks, and a sound campaign gets no warning.
/// </summary>
public class WarningTests
{
    [Fact]
    public void ASelectedTypeMayBeWrittenAsAFlightsIs()
    {
        using var campaign = Campaign.Small(extra: "[select]\ntypes = [\"73H\", \"Airbus A321\"]");

        string warnings = campaign.Run().Succeeded().Error;

        var counted = campaign.Comparisons("nrm-track").Where(row => row["excluded"].Length == 0);
        Assert.Equal(["B738"], counted.Select(row => row["type"]).Distinct());
        Assert.Contains("type 'Airbus A321' matches no flight", warnings);
        Assert.DoesNotContain("73H", warnings);
    }

    [Fact]
    public void ASoundCampaignGetsNoWarning()
    {
        using var campaign = Campaign.Small(
            days: 2,
            extra: """
            [select]
            stations = ["a"]
            types = ["b738"]
            airlines = ["AAA"]
            runways = [9]
            operations = ["departure"]
            [[exclude]]
            flight = "aaa2"
            station = "b"
            from = 2025-06-03
            reason = "a lawn mower"
            """
        );

        Assert.All([Check(campaign), campaign.Run(), campaign.Export("verdicts")], outcome =>
            Assert.DoesNotContain("warning", outcome.Succeeded().Error)
        );
    }

    [Theory]
    [InlineData(
        "[select]\nstations = [\"A\", \"BB\"]",
        "[select] station 'BB' is not in the stations file. Did you mean 'B'?"
    )]
    [InlineData(
        "[select]\ntypes = [\"B738\", \"A321\"]",
        "[select] type 'A321' matches no flight. Did you mean 'A320'?"
    )]
    [InlineData("[select]\nairlines = [\"KLM\"]", "[select] airline 'KLM' matches no flight.")]
    [InlineData("[select]\nrunways = [\"27\"]", "[select] runway '27' matches no flight. Did you mean '09'?")]
    [InlineData("[select]\noperations = [\"arrival\"]", "[select] operation 'arrival' matches no flight.")]
    [InlineData("[[exclude]]\nstation = \"C\"\nreason = \"works\"", "'works' matches nothing: station 'C' is not in")]
    [InlineData("[[exclude]]\nflight = \"BB3\"\nreason = \"works\"", "no flight 'BB3'. Did you mean 'BBB3'?")]
    [InlineData("[[exclude]]\ntime = 2025-06-02T14:01:36Z\nreason = \"works\"", "no flight's event fits it.")]
    public void AnEntryThatMatchesNothingIsNamed(string entry, string warning)
    {
        using var campaign = Campaign.Small(extra: entry);

        AssertEveryRunAndCheckWarn(campaign, warning);
        Assert.Contains(warning, System.Net.WebUtility.HtmlDecode(campaign.Report));
    }

    [Fact]
    public void RowsOfAnUnlistedStationAreNamed()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("events/1.csv", text =>
            text + "Zuid,2025-06-02T12:30:00Z,80,70\nZuid,2025-06-02T12:40:00Z,80,70\n"
        );

        AssertEveryRunAndCheckWarn(campaign, "Zuid");
        Assert.Contains("(2, first at events/1.csv, line 8)", campaign.Run().Error);
    }

    [Fact]
    public void AStationsWarningIsNamed()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("events/1.csv", text =>
            string.Join('\n', text.Split('\n').Where(row => !row.StartsWith('B')))
        );

        AssertEveryRunAndCheckWarn(campaign, "station B: it has no events");
    }

    [Fact]
    public void CheckWarnsOfARowThatIsSetAside()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("events/1.csv", text => text + "A,noon,80,70\n");

        Assert.Matches("warning: events/1.csv, line 8: .*It is set aside", Check(campaign).Error);
    }

    [Theory]
    [InlineData(
        "events/1.csv",
        "A,2015-06-02T12:00:00Z,80,70",
        "events/1.csv, line 8: probable mistake: rows dated 2015-06-02"
    )]
    [InlineData(
        "tracks/1.csv",
        "AAA1,2026-02-06T12:00:00Z,52,5,300",
        "tracks/1.csv, line 182: probable mistake: rows dated 2026-02-06"
    )]
    public void OneStrayDateDoesNotStretchTheCampaign(string file, string row, string warning)
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit(file, text => $"{text}{row}\n");

        AssertEveryRunAndCheckWarn(campaign, warning);
        Assert.Contains("aircraft noise, 2025-06-02:", campaign.Report);
        Assert.Equal(6, campaign.Comparisons("nrm-track").Count);
    }

    [Theory]
    [InlineData("levels", "station,time,laeq_db\nA,2015-06-02T12:00:00Z,55\n", "stray.csv, line 2")]
    [InlineData("audio", "file,station,start\nclip.wav,A,2015-06-02T12:00:00Z\n", "clip.wav")]
    public void StrayLevelsAndClipsAreNamedToo(string kind, string text, string place)
    {
        using var campaign = Campaign.Small();
        campaign.Files.Write("stray.csv", text);
        campaign.Files.Edit("pipeline.toml", toml =>
            toml.Replace("input = [", $$"""input = [{ kind = "{{kind}}", path = "stray.csv" },""")
        );

        AssertEveryRunAndCheckWarn(campaign, $"{place}: probable mistake: rows dated 2015-06-02");
        Assert.Equal(6, campaign.Comparisons("nrm-track").Count);
    }

    [Fact]
    public void ALaterCampaignIsNoStrayAndStatusFoldsTheDaysBetween()
    {
        using var campaign = Campaign.Small();
        campaign.AddDay(2, Campaign.Noon + 200 * 86_400);

        Assert.DoesNotContain("mistake", campaign.Run().Succeeded().Error);
        string status = Tool.Run(["status", campaign.Pipeline, .. campaign.Store]).Succeeded().Output;
        Assert.Matches("2025-06-02 +done.*\n2025-06-03 to 2025-12-18 +no data.*\n2025-12-19 +done", status);
    }

    [Fact]
    public void ExportWarnsOfAnInterruptedRunAndItsDays()
    {
        using var campaign = Campaign.Small(days: 3).Ran();
        FaultTests.Sqlite(campaign, "UPDATE runs SET end_time = NULL; DELETE FROM stage_days WHERE stage = 'tally'");

        string warnings = campaign.Export("comparisons").Error;

        Assert.Matches("warning: The last run, started at .*, was interrupted", warnings);
        Assert.Contains("warning: 3 days are not up to date, from 2025-06-02", warnings);
        Assert.Equal("", campaign.Ran().Export("comparisons").Error);
    }

    [Fact]
    public void ExportWarnsOfChangedSettingsChangedFilesAndARunThatStopped()
    {
        using var campaign = Campaign.Small().Ran();

        campaign.Files.Edit("pipeline.toml", text => text + "[nrm]\nstep_s = 2\n");
        Assert.Contains("1 day is not up to date", campaign.Export("verdicts").Error);

        campaign.Ran().Files.Edit("events/1.csv", text => text.Replace("sel_db", "what"));
        Assert.Contains("not yet read: events/1.csv", campaign.Export("verdicts").Error);

        campaign.Run().Refused("events/1.csv");
        Assert.Contains("did not finish. It stopped: events/1.csv, line 1", campaign.Export("verdicts").Error);
    }

    [Fact]
    public void ExportKnowsTheDatabaseThatTheRunWasGiven()
    {
        using var campaign = Campaign.Small();
        using var anp = new Scratch().CopyFrom(Path.Combine(Solution.FolderOf("Simulation"), "Anp"));

        Assert.Equal("", campaign.Ran("--anp", anp.Folder, "--models", "doc29-track").Export("verdicts").Error);
    }

    private static Outcome Check(Campaign campaign) => Tool.Run("check", campaign.Pipeline).Succeeded();

    /// <summary>A run with nothing new must say it again.</summary>
    private static void AssertEveryRunAndCheckWarn(Campaign campaign, string phrase) =>
        Assert.All([Check(campaign), campaign.Run().Succeeded(), campaign.Run().Succeeded()], outcome =>
            Assert.Contains(outcome.Error.Split('\n'), line =>
                line.StartsWith("warning: ", StringComparison.Ordinal)
                && line.Contains(phrase, StringComparison.Ordinal)
            )
        );
}
