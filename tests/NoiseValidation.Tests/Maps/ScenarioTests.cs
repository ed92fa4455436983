using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Traffic;

namespace NoiseValidation.Tests.Maps;

[TakesLong]
public class ScenarioTests
{
    private const string Departures = "departure,09,B738,day,3000,0500,";

    [Theory]
    [InlineData("growth_pct = 25", 1.25)]
    [InlineData("change = [{ period = 'day', to_period = 'night', share_pct = 10 }]", 0.9 + 0.1 * 10)]
    [InlineData("change = [{ type = '738', to_type = 'B38M', share_pct = 50 }]", 0.5 + 0.5 * 0.398107)]
    [InlineData("growth_pct = 100\n[[scenario.change]]\nrunway = '9'\ngrowth_pct = -25", 2 * 0.75)]
    public void AScenarioMultipliesTheEnergyAsItsChangesSay(string changes, double factor)
    {
        using var forecast = new Forecast(Departures, $"[[scenario]]\nname = 'other'\n{changes}");

        var rows = forecast.At("--scenario", "other").Succeeded().Rows;

        Assert.All(rows.Chunk(2), pair =>
        {
            Assert.Equal(("baseline", "other"), (pair[0]["scenario"], pair[1]["scenario"]));
            Assert.Equal(Decibels.FromEnergy(factor), pair[1].Number("level_db") - pair[0].Number("level_db"), 0.005);
        });
    }

    [Theory]
    [InlineData(
        "to_runway = '27'\nshare_pct = 40",
        "departure,09,B738,day,1800,0500,\ndeparture,27,B738,day,1200,0500,"
    )]
    [InlineData("procedure = '05'\nto_procedure = '06'", "departure,09,B738,day,3000,0600,")]
    public void AScenarioIsTheTableThatItDescribes(string change, string rows)
    {
        using var changed = new Forecast(Departures, $"[[scenario]]\nname = 'other'\n[[scenario.change]]\n{change}");
        using var written = new Forecast(rows);

        var both = changed.Levels("--scenario", "other").Chunk(2).ToList();

        Assert.All(both.Zip(written.Levels()), pair => Assert.Equal(pair.Second, pair.First[1], 0.005));
        Assert.Contains(both, pair => Math.Abs(pair[1] - pair[0]) > 0.2);
    }

    [Fact]
    public void ADepartureProcedureLeavesTheArrivalsAsTheyAre()
    {
        using var forecast = new Forecast(
            $"{Departures}\narrival,09,B738,day,10,1200,",
            "[[scenario]]\nname = 'other'\nchange = [{ to_procedure = 6 }]"
        );
        var pipeline = PipelineFile.Load(forecast.Files["pipeline.toml"]);

        var rows = new TrafficTable(new(pipeline), new([])).Rows(pipeline.Scenarios[0]);

        Assert.Equal(["0600", "1200"], rows.Select(row => row.Flight.Procedure).Order());
    }

    [Fact]
    public void EqualMovementsAreCalculatedOnceInAllScenarios()
    {
        using var forecast = new Forecast(
            $"{Departures}\ndeparture,09,B738,night,30,0500,",
            "[[scenario]]\nname = 'more'\ngrowth_pct = 10"
        );
        var pipeline = PipelineFile.Load(forecast.Files["pipeline.toml"]);
        var side = MapSide.Of(new(new(Method.Doc29, ModelInputs.Profile)), pipeline);
        var inputs = new DirectInputs(pipeline);
        var table = new TrafficTable(inputs, side.Catalog.OwnTypes);
        var movements = new TrafficMovements(table, inputs.Airport(), learned: []);
        int calculated = 0;
        var flying = new MapFlights(side.Model, pipeline.Engines);
        var mapper = new DayMapper(new(Grid: null, Forecast.Places, 65), leftOut: [])
        {
            Progress = (_, _) => calculated++,
        };

        var sums = mapper.Sum([
            new(flying, movements.Of(table.Rows(), Method.Doc29)),
            new(flying, movements.Of(table.Rows(pipeline.Scenarios[0]), Method.Doc29)),
        ]);

        Assert.Equal(1, calculated);
        Assert.Equal(3333, sums[1].Flights.Values.Sum(), 1e-6);
    }

    [Theory]
    [InlineData("name = 'a'\nchange = [{ type = 'A320', growth_pct = 5 }]", "fits no movement")]
    [InlineData("name = 'a'\nchange = [{ to_runway = '18' }]", "there is no runway '18'")]
    [InlineData("name = 'a'\nchange = [{ type = 'B738' }]", "changes nothing")]
    [InlineData("name = '../a'\ngrowth_pct = 5", "letters, digits")]
    [InlineData("name = 'b'\ngrowth_pct = 5", "There is no scenario 'a'")]
    public void AScenarioThatCannotBeMeantIsRefused(string scenario, string message)
    {
        using var forecast = new Forecast(Departures, $"[[scenario]]\n{scenario}");

        forecast.At("--scenario", "a").Refused(message);
    }

    /// <summary>The tables of the WHO's guidelines of 2018, from whose curves the directive's formulas come.</summary>
    [Theory]
    [InlineData(45, 9.4, 15.0)]
    [InlineData(55, 26.7, 25.5)]
    [InlineData(65, 45.5, 40.0)]
    public void TheCurvesGiveTheSharesThatTheWhoTabulates(double levelDb, double annoyedPct, double disturbedPct)
    {
        Assert.Equal(annoyedPct, 100 * HarmCurve.Annoyance.ShareAt(levelDb), 0.1);
        Assert.Equal(disturbedPct, 100 * HarmCurve.SleepDisturbance.ShareAt(levelDb), 0.1);
    }

    [Fact]
    public void TheHarmedAreCountedAtTheirOwnLevelsAndThePlacesThatChangeAreNamed()
    {
        string scenario = "[[scenario]]\nname = 'west'\nchange = [{ to_runway = '27', share_pct = 50 }]";
        using var forecast = new Forecast(
            $"{Departures}\ndeparture,09,B738,night,300,0500,",
            Forecast.Input("places", "places.csv") + scenario
        );
        string east = Scene.Text(Forecast.Places[2]);
        forecast.Files.Write("places.csv", $"name,lat,lon\nEastham,{east}\nWestham,{Scene.Text(new(-6000, 0, 0))}\n");
        string homes = forecast.Files.Write(
            "homes.csv",
            $"lat,lon,residents\n{east},10000\n{east},-99997\n{Scene.Text(new(0, 15_000, 0))},500\n"
        );
        double annoyed = 10_000 * HarmCurve.Annoyance.ShareAt(forecast.Levels()[2]);
        double disturbed = 10_000 * HarmCurve.SleepDisturbance.ShareAt(forecast.Levels("--metric", "lnight")[2]);

        var outcome = forecast.Map("--scenario", "west", "--addresses", homes, "--contours", "48").Succeeded();

        Assert.Equal(10_000, outcome.Rows[0].Number("people"));
        Assert.Equal(annoyed, outcome.Rows[0].Number("highly_annoyed"), 5.0);
        Assert.Equal(disturbed, outcome.Rows[0].Number("highly_sleep_disturbed"), 5.0);
        Assert.Contains("withholds the residents of 1 address", outcome.Error);
        Assert.Matches(@"change most: Westham \+[0-9.]+, Eastham -3.0", outcome.Error);
        Assert.Matches("contour grows most: by [0-9.]+ km, [0-9]+ km west of the airport", outcome.Error);
    }
}
