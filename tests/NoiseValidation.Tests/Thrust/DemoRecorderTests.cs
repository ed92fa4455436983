namespace NoiseValidation.Tests.Thrust;

[Collection(nameof(SmallDemo))]
public sealed class DemoRecorderTests(SmallDemo demo)
{
    private List<CsvRow> Compared => demo.Campaign.Rows("thrust").FindAll(row => row["n1_difference_pct"].Length > 0);

    [Fact]
    public void TheHeardFanSpeedIsSetBesideTheRecordedOne()
    {
        var truth = CsvRow
            .Load(demo.Campaign.Files["simulated/2025-06-02/true-passes.csv"])
            .ToLookup(row => row["flight"]);

        Assert.True(Compared.Count >= 3);
        Assert.All(Compared, row =>
        {
            Assert.Equal(truth[row["flight"]].First().Number("n1_pct"), row.Number("recorded_n1_pct"), 0.06);
            Assert.Equal(row.Number("n1_pct") - row.Number("recorded_n1_pct"), row.Number("n1_difference_pct"), 0.011);
        });
        Assert.Contains("Heard against recorded", demo.Campaign.Report);
    }

    [Fact]
    public void AnEventWithAudioShowsTheModelledSpectrumOverTheMeasuredOne()
    {
        using var files = new Scratch();
        var row = Compared[0];

        Tool.Run([
                "event",
                demo.Campaign.Pipeline,
                .. demo.Campaign.Store,
                "--flight",
                row["flight"],
                "--station",
                row["station"],
                "--plot",
                files["event.html"],
            ])
            .Succeeded();

        string page = File.ReadAllText(files["event.html"]);
        Assert.Contains("Third-octave band (Hz)", page);
        Assert.Contains(">ray-track<", page);
    }
}
