using NoiseValidation.Reports.Charts;

namespace NoiseValidation.Tests.Report;

public class ReportTests
{
    [FactNeeding(Need.Shared)]
    public void TheSimulatedCampaignsFirstLineHasItsFinding()
    {
        using var campaign = Campaign.Simulated();
        string printed = campaign.Run("--models", "nrm-track,nrm-thrust").Succeeded().Output;
        Assert.Matches(
            "On average, the model nrm-track is 2.6 dB too loud[^\n]*\n[^\n]*too loud for[^\n]*takes for one aircraft \\(class 469\\) differ",
            printed
        );
        Assert.Contains("\nnrm-thrust: 0.6 dB too loud", printed);
        Assert.InRange(printed.Split('\n').Length, 8, 20);
        Assert.Contains("one aircraft (class 469) differ", campaign.Report.Split("class=\"headline\"")[2]);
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
    public void StationsBeyondTheLimitOfFullViewsHaveABriefOne()
    {
        const int fullViews = 120;
        using var campaign = Campaign.Small();
        var added = Enumerable.Range(1, fullViews).Select(number => $"N{number}").ToList();
        Array.ForEach(["stations.csv", "events/1.csv"], name => campaign.Files.Edit(name, text =>
            {
                var linesOfA = text.Split('\n').Where(line => line.StartsWith("A,", StringComparison.Ordinal));
                return text
                    + string.Concat(from station in added from line in linesOfA select $"{station}{line[1..]}\n");
            }));

        string report = campaign.Ran("--models", "nrm-track").Report;

        Assert.All([.. added, "A", "B"], station => Assert.Contains($"id=\"nrm-track/station/{station}\"", report));
        Assert.Equal(2, report.AsSpan().Count("To keep the report small"));
    }

    [Fact]
    public void AChartKeepsItsNamedRowsInTheirOrderAndFillsUpWithTheFirstOthers()
    {
        int[] rows = [1, 2, 3, 4, 5, 6];
        Assert.Equal([1, 4, 6], Shortlist.Of(rows, most: 3, row => row is 6 or 4));
        Assert.Equal([4, 6], Shortlist.Of(rows, most: 1, row => row is 6 or 4));
    }

    [Fact]
    public void TicksThatWouldRunTogetherOnAPhoneAreThinnedOut()
    {
        ChartRow row = new(
            "Type by height",
            Link: null,
            [new(Operation.Arrival, 1.15, 0, 1.15), new(Operation.Departure, 0.5)]
        );
        var chart = new IntervalChart("Causes", [row], ToleranceDb: null);

        Assert.Equal(7, chart.Scale.Ticks.Count());
        Assert.Equal([0, 0.4, 0.8, 1.2], chart.Scale.Ticks.Where(chart.IsMajor));
    }

    [Fact]
    public void APasswordInThePipelinesCommentsIsNotKept()
    {
        using var campaign = Campaign.Small(extra: "# --database postgresql://me:hunter2@db/noise").Ran();
        Assert.Contains("me:***@db", campaign.Report);
        Assert.DoesNotContain("hunter2", campaign.Report + campaign.Everything());
    }
}
