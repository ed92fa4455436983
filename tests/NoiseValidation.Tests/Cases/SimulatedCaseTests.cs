namespace NoiseValidation.Tests.Cases;

/// <summary>The simulated campaign of ../shared, which was made apart from this code.</summary>
public class SimulatedCaseTests
{
    [FactNeeding(Need.Shared)]
    public void EventsFanSpeedsAndErrorsAreAsTheTruthSays()
    {
        using var campaign = Campaign.Simulated();
        var truth = CsvRow
            .Load(Surroundings.Shared("data/simulated/truth/events.csv"))
            .ToDictionary(row => (row["flight"], row["station"]));
        var pairs = campaign
            .Ran()
            .Comparisons("nrm-track")
            .ConvertAll(row => (Ours: row, True: truth[(row["flight"], row["station"])]));
        double Raised((CsvRow Ours, CsvRow True) pair) =>
            pair.Ours.Number("measured_sel_db") - pair.True.Number("aircraft_sel_db");

        Assert.InRange(pairs.Count, 0.98 * truth.Count, truth.Count);
        Assert.All(pairs, pair => Assert.Equal(pair.True.Time("closest_heard"), pair.Ours.Time("event_time"), 15.0));
        Assert.InRange(
            pairs.Where(pair => pair.Ours["station"] != "S5").Average(pair => Math.Abs(Raised(pair)) <= 0.3 ? 1.0 : 0),
            0.95,
            1
        );
        Assert.Contains("road traffic", Assert.Single(pairs, pair => Raised(pair) > 1).Ours["excluded"]);
        Assert.InRange(pairs.Count(pair => pair.Ours["excluded"].Contains("measurement")), 1, 6);
        Assert.All(pairs, pair =>
            Assert.Equal(pair.True["in_weather_window"] == "no", pair.Ours["excluded"].Contains("wind"))
        );

        var clips = campaign
            .Rows("thrust")
            .ConvertAll(row => (Ours: row, True: truth[(row["flight"], row["station"])]));
        var answers = clips.FindAll(clip => clip.Ours["status"] == "ok");
        double Error((CsvRow Ours, CsvRow True) clip) =>
            Math.Abs(clip.Ours.Number("n1_pct") - clip.True.Number("n1_pct"));
        Assert.All(answers, clip => Assert.Equal("tone", clip.True["audio"]));
        Assert.InRange(answers.Count, 0.9 * clips.Count(clip => clip.True["audio"] == "tone"), 60);
        Assert.InRange(answers.Average(clip => Error(clip) <= 0.5 ? 1.0 : 0), 0.95, 1);
        Assert.InRange(answers.Average(clip => Error(clip) <= 2 * clip.Ours.Number("n1_sd_pct") ? 1.0 : 0), 0.9, 0.99);
        Assert.All(answers, clip =>
            Assert.Equal(clip.True.Number("aircraft_sel_db"), clip.Ours.Number("audio_sel_db"), 1.0)
        );

        var means = campaign
            .Rows("statistics")
            .Where(row => row["model"] == "nrm-thrust" && row["station"] == "all")
            .ToDictionary(row => row["type"], row => row.Number("mean_db"));
        Assert.All(CsvRow.Load(Surroundings.Shared("data/simulated/truth/types.csv")), type =>
            Assert.Equal(type.Number("model_minus_measured_db"), means[type["type"]], 0.5)
        );
    }
}
