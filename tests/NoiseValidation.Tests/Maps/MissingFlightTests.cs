using System.Text.Json;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Footprints;
using static NoiseValidation.Tests.Maps.Airfield;

namespace NoiseValidation.Tests.Maps;

/// <summary>What a map does with flights that its model cannot calculate as they are.</summary>
public class MissingFlightTests
{
    private const double Noon = Campaign.Noon;

    [Fact]
    public void ALikeTypeStandsInAlongTheFlightsOwnTrackAndIsNamedWithItsShare()
    {
        using var field = new Airfield().Fly(Noon).Fly(Noon + 900, "E190");

        var outcome = field.AtStations().Succeeded();

        // The 737-600 weighs 65.5 t, and the E190 51.8 t.
        double ratio = 51.8 / 65.5;
        Assert.Equal(OneFlightDb + 10 * Math.Log10(1 + ratio), outcome.Rows[0].Number("level_db"), 0.01);
        Assert.Contains(
            $"the B736 -1.0 dB, of like weight and engines, stands in for the E190 ({100 * ratio / (1 + ratio):0.0} % of the energy)",
            outcome.Error
        );
    }

    [Theory]
    [InlineData("B744", "B744")]
    [InlineData("AT76", "AT76")]
    [InlineData("ZZZ9", "ZZZ9")]
    [InlineData("", "unknown")]
    public void ATypeWithNoLikeOneThatCouldMoveTheMapRefusesItUntilItIsLeftOut(string type, string name)
    {
        using var field = new Airfield().Fly(Noon).Fly(Noon + 11.5 * HourS, type);

        field.AtStations().Refused($"{name} (1 flight)", $"--leave-out {name}");
        field.Map("--radius", "8").Refused($"{name} (1 flight)");

        var outcome = field.AtStations("--leave-out", name.ToLowerInvariant()).Succeeded();
        Assert.Equal(OneFlightDb, outcome.Rows[0].Number("level_db"), 0.001);
        Assert.Contains($"on purpose: {name} (1 flight)", outcome.Error);
        Assert.False(Directory.Exists(field.Campaign.Files["out/contours"]));
    }

    [Fact]
    public void ALightAircraftThatCannotMoveTheMapIsNamedAndNotCountedAsAJet()
    {
        using var field = new Airfield().FlyEach([Noon, Noon + 900, Noon + 1800]).Fly(Noon + 2700, "C172");

        var outcome = field.AtStations().Succeeded();

        Assert.Equal(OneFlightDb + 10 * Math.Log10(3), outcome.Rows[0].Number("level_db"), 0.001);
        Assert.Contains("no level from nrm-track for C172 (1 flight)", outcome.Error);
    }

    [Fact]
    public void ADaytimeFlightWithoutALevelDoesNotRefuseLnight()
    {
        using var field = new Airfield().Fly(Noon, "B744").Fly(Noon + 11.5 * HourS);

        Assert.Equal(OneFlightDb + 10 * Math.Log10(3), field.LevelAtA("--metric", "lnight").Number("level_db"), 0.001);
    }

    [Fact]
    public void ARunGoesOnWithoutAMapThatIsRefusedAndSaysWhy()
    {
        using var field = new Airfield(extra: "[contours]\nradius_km = 8\n").Fly(Noon).Fly(Noon + 900, "B744");
        var campaign = field.Written();

        Assert.Contains("There is no Lden of nrm-track", campaign.Run().Succeeded().Error);
        Assert.Contains("There is no Lden of nrm-track", campaign.Report);
        Assert.Empty(campaign.Rows("contours"));

        campaign.Files.Edit("pipeline.toml", text => text + "leave_out = [\"Boeing 747-400\"]");
        Assert.Equal(4, campaign.Ran().Rows("contours").Count);
        Assert.Contains("on purpose: B744", campaign.Report);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(56)]
    public void AFlightWithoutARunwayIsMappedWhereItFlew(double seenFromS)
    {
        using var field = new Airfield().Fly(Noon).Fly(Noon + 900, asideM: 4000, seenFromS: seenFromS);
        string places = field.Campaign.Files.Write(
            "places.csv",
            $"station,lat,lon,height_m\nA,{Scene.Text(new(6000, 0, 0))},10\nUnder,{Scene.Text(new(6000, 4000, 0))},10\n"
        );

        var rows = field.Map("--at", places).Succeeded().Rows;

        Assert.Equal("", field.Campaign.Rows("flights")[1]["runway"]);
        Assert.Equal(OneFlightDb, rows[0].Number("level_db"), 0.05);
        Assert.Equal(OneFlightDb, rows[1].Number("level_db"), 0.5);
    }

    [Fact]
    public void ATrackThatEndsHighIsMappedAsFarAsItGoesAndManySuchRefuseTheMap()
    {
        using var field = new Airfield().Fly(Noon).Fly(Noon + 900, asideM: 9000, seenFromS: 96);
        string places = field.Campaign.Files.Write(
            "places.csv",
            $"station,lat,lon,height_m\nUnder,{Scene.Text(new(9000, 9000, 0))},10\nBehind,{Scene.Text(new(0, 9000, 0))},10\n"
        );
        field.Map("--at", places).Refused("1 of 2 flights have no runway");

        var outcome = field.FlyEach(Enumerable.Range(8, 9).Select(i => Noon + 900 * i)).Map("--at", places).Succeeded();

        // Behind the track's start, where a runway would be if it had flown straight, no roll is heard.
        Assert.Contains("mapped only as far as the track goes: 1 flight", outcome.Error);
        Assert.InRange(outcome.Rows[0].Number("level_db") - OneFlightDb, -6, 0);
        Assert.InRange(outcome.Rows[1].Number("level_db") - OneFlightDb, -100, -20);
    }

    [Fact]
    public void NoFlightsGiveNoLevel()
    {
        using var field = new Airfield().Fly(Noon);

        var outcome = field.AtStations("--metric", "lnight").Succeeded();
        field.Map("--metric", "lnight", "--radius", "1", "--step", "1000").Succeeded();

        Assert.All(outcome.Rows, row => Assert.Equal("", row["level_db"]));
        Assert.Contains("no flight falls in the night", outcome.Error);
        Assert.All(File.ReadLines(field.Campaign.Files["out/contours/nrm-track-lnight.asc"]).Skip(6), row =>
            Assert.Equal("-9999 -9999 -9999", row)
        );
    }

    [Fact]
    public void PlacesAndAddressesWithLatitudeAndLongitudeSwappedAreRefused()
    {
        using var field = new Airfield().Fly(Noon);
        string swapped = field.Campaign.Files.Write(
            "swapped.csv",
            "station,lat,lon,height_m,residents\nSchool,5.05,52,4,30\n"
        );

        field.Map("--at", swapped).Refused("School", "swapped");
        field.Map("--addresses", swapped).Refused("swapped.csv", "swapped");
    }

    [Fact]
    public void ACountInGeoJsonIsNoLevel()
    {
        using var field = new Airfield().Fly(Noon);
        string path = field.Campaign.Files["n65.json"];

        field.Map("--metric", "n65", "--contours", "0.5", "--radius", "8", "--geojson", path).Succeeded();

        using var json = JsonDocument.Parse(File.ReadAllText(path));
        var properties = json.RootElement.GetProperty("features")[0].GetProperty("properties");
        Assert.Equal(0.5, properties.GetProperty("flights_per_day").GetDouble());
        Assert.False(properties.TryGetProperty("level_db", out _));
    }

    /// <summary>The Dash 8's glide needs far less power than its table's lowest, so its level is that of the lowest.</summary>
    [FactNeeding(Need.Shared)]
    public void APowerFarOutsideItsTableIsHeldAtTheEdge()
    {
        string folder = Surroundings.Shared("cases/lden-outside-npd-table");
        using var campaign = new Campaign { Pipeline = Path.Combine(folder, "pipeline.toml") };

        var outcome = Tool.Run([
                "contours",
                campaign.Pipeline,
                .. campaign.Store,
                "--model",
                "doc29-track",
                "--at",
                Path.Combine(folder, "stations.csv"),
            ])
            .Succeeded();

        Assert.Equal(33.0, outcome.Rows[0].Number("level_db"), 0.2);
        Assert.Contains("DHC830 +0.0 dB stands in for the DH8D", outcome.Error);
    }

    [FactNeeding(Need.Shared)]
    public void TheSizesAgreeWithTheAnpDatabaseAndTheBoundHoldsForNineInTenOfItsAircraft()
    {
        var database = AnpFiles.At(Surroundings.Shared("data/anp/v2.2-fleet")).Load();
        var sizes = BuiltInSizes.Table;
        var own = (
            from type in database.Types.Keys
            let aircraft = database.OwnAircraftOf(type)
            where aircraft is not null
            select (Size: Assert.IsType<AircraftSize>(sizes.Of(type)), Aircraft: aircraft)
        ).ToList();
        var usual = own.Single(each => each.Size.Type == "B738");
        static double SelDb(AnpAircraft aircraft, Operation operation)
        {
            var table = aircraft.Noise[operation].Sel;
            double power = table.Powers[operation == Operation.Arrival ? table.Powers.Length / 2 : ^1];
            return table.LevelDb(power, NpdTable.ReferenceDistanceM);
        }

        var holds = (
            from each in own
            from operation in Operations.AtRunway
            select SelDb(each.Aircraft, operation) - SelDb(usual.Aircraft, operation)
                <= each.Size.AtMostOverDb(usual.Size)
        ).ToList();

        Assert.InRange(own.Count, 80, 200);
        Assert.All(own, each => Assert.Equal(each.Aircraft.Engines, each.Size.Engines));
        Assert.All(own, each =>
            Assert.InRange(each.Size.WeightKg / (each.Aircraft.MaxTakeoffWeightLb * Units.KgPerPound), 0.8, 1.25)
        );
        Assert.InRange(holds.Average(held => held ? 1 : 0), 0.9, 1);
    }
}
