namespace NoiseValidation.Tests.Report;

public class ReportTests
{
    [FactNeeding(Need.Shared)]
    public void TheSimulatedCampaignsFirstLineHasItsFinding()
    {
        using var campaign = Campaign.Simulated();
        string printed = campaign.Run("--models", "nrm-track,nrm-thrust").Succeeded().Output;
        Assert.Matches(
            "On average, the model nrm-track is 2.6 dB too loud[^\n]*\nClass 469 does not fit its members[^\n]*too loud for",
            printed
        );
        Assert.Contains("\nnrm-thrust: 0.6 dB too loud", printed);
        Assert.InRange(printed.Split('\n').Length, 8, 20);
        Assert.Contains("Class 469 does not fit", campaign.Report.Split("class=\"headline\"")[2]);
        var truth = CsvRow.Load(Surroundings.Shared("data/simulated/truth/types.csv"));
        Assert.All(truth, type =>
            Assert.Equal(
                type.Number("model_minus_measured_db"),
                campaign
                    .Rows("verdicts")
                    .Single(row => row["model"] == "nrm-thrust" && row["type"] == type["type"])
                    .Number("effect_db"),
                0.3
            )
        );

        string page = campaign.Files["event.html"];
        var shown = Tool.Run([
                "event",
                campaign.Pipeline,
                .. campaign.Store,
                "--flight",
                "F0004",
                "--station",
                "S4",
                "--plot",
                page,
            ])
            .Succeeded();
        Assert.Matches("Event: levels/S4.csv, line [0-9]+\nTrack: tracks.csv, lines", shown.Output);
        Assert.Contains("Frequency at the source (Hz)", File.ReadAllText(page));
    }

    [Fact]
    public void AnEventIsFoundByFlightOrTimeAndOthersAreListed()
    {
        using var campaign = Campaign.Small(days: 2).Ran();
        Outcome Event(params string[] arguments) =>
            Tool.Run(["event", campaign.Pipeline, .. campaign.Store, .. arguments]);
        Event("--flight", "aaa1").Refused("4 events fit", "--station B --time 2025-06-03T12:02:02Z");
        Event("--flight", "none").Refused("No pass fits");
        Assert.Contains(
            "Event: events/2.csv, line 3",
            Event("--time", "2025-06-03T12:02:02Z", "--station", "B").Succeeded().Output
        );
    }

    [Fact]
    public void AUsersExclusionShowsItsReasonAndRedoesOnlyItsDay()
    {
        using var campaign = Campaign.Small(days: 3).Ran();
        campaign.Files.Edit("pipeline.toml", text =>
            text
            + "[[exclude]]\nstation = \"b\"\nfrom = 2025-06-03T12:05:00Z\nto = 2025-06-03T13:00:00Z\nreason = \"road works\"\n"
        );
        Assert.Contains("computed 1 day", campaign.Run().Succeeded().Output);
        Assert.Equal(
            ["AAA2 B", "BBB3 B"],
            campaign
                .Comparisons("nrm-track")
                .Where(row => row["excluded"] == "excluded by the user: road works")
                .Select(row => $"{row["flight"]} {row["station"]}")
        );
        Assert.Matches(">2</td><td>road works<", campaign.Report);
        campaign.Files.Edit("pipeline.toml", text => text + "[[exclude]]\nflight = \"AAA1\"\n");
        campaign.Run().Refused("no 'reason'");
    }

    [Theory]
    [InlineData("[select]\ntypes = [\"B77W\"]", "No comparison is counted")]
    [InlineData("[select]\ntypes = [\"A320\"]", "seems worst for A320 departures")]
    public void AnEmptyOrOneFlightResultMakesASensiblePage(string extra, string phrase)
    {
        using var campaign = Campaign.Small(extra: extra).Ran();
        Assert.Contains(phrase, campaign.Report);
        Assert.DoesNotMatch(@"\bNaN\b|Infinity|∞|xception", campaign.Report + campaign.Everything());
    }

    [Fact]
    public void APasswordInThePipelinesCommentsIsNotKept()
    {
        using var campaign = Campaign.Small(extra: "# --database postgresql://me:hunter2@db/noise").Ran();
        Assert.Contains("me:***@db", campaign.Report);
        Assert.DoesNotContain("hunter2", campaign.Report + campaign.Everything());
    }
}
