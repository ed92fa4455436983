namespace NoiseValidation.Tests.Cases;

[Collection(nameof(SmallDemo))]
public class DemoTests(SmallDemo demo)
{
    [Fact]
    public void TheDemoFindsWhatItSimulatedAndSaysThatItIsSimulated()
    {
        var campaign = demo.Campaign;

        Assert.Contains(campaign.Files[Path.Combine("report", "index.html")], demo.Outcome.Output);
        Assert.Contains("Simulated data", campaign.Report);
        Assert.DoesNotMatch("(src|href)=\"(https?:)?//", campaign.Report);

        // Most simulated departures fly lower than prescribed, so the calibration widens the contours.
        var areas = campaign
            .Rows("contours")
            .Where(row => row.Number("level") == 55)
            .ToDictionary(row => row["model"], row => row.Number("area_km2"));
        Assert.InRange(areas["nrm-profile calibrated"], 1.05 * areas["nrm-profile"], 2 * areas["nrm-profile"]);
        Assert.Contains("nrm-profile calibrated", campaign.Report);

        var truth = CsvRow
            .Load(campaign.Files["simulated/2025-06-02/true-passes.csv"])
            .ToDictionary(row => (row["flight"], row["station"]));
        var found = campaign.Comparisons("nrm-track");
        Assert.Equal(truth.Count, found.Count);
        Assert.Equal(
            0,
            found.Average(row =>
                row.Number("measured_sel_db") - truth[(row["flight"], row["station"])].Number("aircraft_sel_db")
            ),
            0.1
        );
    }

    [Fact]
    public void TheDemoLeavesAUsersPipelineAlone()
    {
        using var campaign = Campaign.Small();
        Tool.Run("demo", "--out", campaign.Files.Folder).Refused("not the demo's");
        Assert.StartsWith("name = \"small\"", File.ReadAllText(campaign.Pipeline));
    }
}
