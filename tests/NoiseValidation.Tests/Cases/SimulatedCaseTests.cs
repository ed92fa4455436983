namespace NoiseValidation.Tests.Cases;

/// <summary>The simulated campaign of ../shared, which was made apart from this code.</summary>
public class SimulatedCaseTests
{
    [FactNeeding(Need.Shared)]
    public void PassesAreMatchedMeasuredFlaggedAndSelectedAsTheTruthSays()
    {
        using var campaign = Campaign.Shared("simulated");
        var truth = CsvRow.Load(Surroundings.Shared("data/simulated/truth/events.csv")).ToDictionary(row => (row["flight"], row["station"]));
        var pairs = campaign.Ran().Comparisons("nrm-track").ConvertAll(row => (Ours: row, True: truth[(row["flight"], row["station"])]));
        double Raised((CsvRow Ours, CsvRow True) pair) => pair.Ours.Number("measured_sel_db") - pair.True.Number("aircraft_sel_db");

        Assert.InRange(pairs.Count, 0.98 * truth.Count, truth.Count);
        Assert.All(pairs, pair => Assert.Equal(pair.True.Time("closest_heard"), pair.Ours.Time("event_time"), 15.0));
        Assert.InRange(pairs.Where(pair => pair.Ours["station"] != "S5").Average(pair => Math.Abs(Raised(pair)) <= 0.3 ? 1.0 : 0), 0.95, 1);
        Assert.Contains("road traffic", Assert.Single(pairs, pair => Raised(pair) > 1).Ours["excluded"]);
        Assert.InRange(pairs.Count(pair => pair.Ours["excluded"].Contains("measurement")), 1, 6);
        Assert.All(pairs, pair => Assert.Equal(pair.True["in_weather_window"] == "no", pair.Ours["excluded"].Contains("wind")));
    }
}
