namespace NoiseValidation.Tests.Cases;

/// <summary>Small inputs on which a conclusion once went wrong.</summary>
public class VerdictCaseTests
{
    [FactNeeding(Need.Shared)]
    public void AnExactModelAtAMonitorThatMissesTheQuietHalfIsRightAndGainsNothing()
    {
        using var campaign = Case("calibrate-threshold-bias");

        string printed = campaign.Run().Succeeded().Output;
        Tool.Run([
                "calibrate",
                campaign.Pipeline,
                "--model",
                "doc29-track",
                "--to",
                campaign.Files["tables"],
                .. campaign.Store,
            ])
            .Succeeded();

        var all = campaign.Rows("statistics")[^1];
        Assert.Equal(0, all.Number("mean_db"), 0.3);
        Assert.Equal(
            campaign.Rows("comparisons").Average(row => row.Number("difference_db")),
            all.Number("mean_db") - all.Number("missed_db"),
            0.002
        );
        Assert.Equal(0, campaign.Rows("calibration").Single().Number("level_db"), 0.3);
        Assert.Contains("the means allow 1.6 dB for arrivals", printed);
        Assert.Contains("Monitors missed quiet arrivals", File.ReadAllText(campaign.Files["tables/calibration.html"]));
    }

    [FactNeeding(Need.Shared)]
    public void AChangeOfRunwayIsNoStepAndIsNotCalledChecked()
    {
        using var campaign = Case("runway-change-as-monitor-step").Ran();

        var stations = campaign.Rows("stations");

        Assert.All(stations, row => Assert.Equal(("", ""), (row["change_db"], row["warnings"])));
        Assert.Equal(
            ["M4"],
            stations
                .Where(row => row["not_checked"].Contains("its traffic changed", StringComparison.Ordinal))
                .Select(row => row["station"])
        );
    }

    [FactNeeding(Need.Shared)]
    public void OneStrayEventSetsNoIntervalAndIsNamed()
    {
        using var campaign = Case("one-stray-event-widens-interval");

        var outcome = campaign.Run().Succeeded();

        var all = campaign.Rows("statistics")[^1];
        Assert.InRange(all.Number("ci_high_db") - all.Number("mean_db"), 0.9, 1.2);
        Assert.Equal("too quiet", campaign.Rows("verdicts")[0]["finding"]);
        Assert.Matches("stray events.*events.csv, line 75", outcome.Error);
        Assert.Equal("75", campaign.Rows("comparisons").Single(row => row["excluded"].Length > 0)["event_line"]);
        Assert.Equal(
            74,
            campaign.Rows("sensitivity").Single(row => row["choice"] == "with the stray events").Number("n")
        );
    }

    [FactNeeding(Need.Shared)]
    public void SteadyLevelsAreNotMissedPasses()
    {
        using var campaign = Case("steady-levels-read-as-missed").Ran();

        var verdict = campaign.Rows("verdicts")[0];

        Assert.All(campaign.Rows("stations"), row =>
            Assert.Equal((0, ""), (row.Number("missed_pct"), row["warnings"]))
        );
        Assert.Equal(("too quiet", 120), (verdict["finding"], verdict.Number("n")));
        Assert.InRange(verdict.Number("ci_high_db"), -3, -1);
    }

    private static Campaign Case(string name) =>
        new() { Pipeline = Surroundings.Shared($"cases/{name}/pipeline.toml") };
}
