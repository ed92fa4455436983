using System.Text.Json;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Maps;

[TakesLong]
public class ContourTests(ITestOutputHelper output)
{
    private const string Anp = "[anp]\npath = \"anp\"\ntypes = \"types.csv\"\n";
    private static readonly double DayDb = 10 * Math.Log10(86_400);
    private static readonly Point3[] Places =
    [
        new(-600, 300, 0),
        new(1500, 500, 0),
        new(4000, 0, 0),
        new(6500, -450, 0),
        new(9000, 2000, 0),
        new(21_000, 0, 0),
    ];

    [Theory]
    [InlineData("nrm", "--profile", "4690500")]
    [InlineData("doc29", "--profile", "ICAO_A", "--aircraft", "FICTION", "--operation", "departure")]
    public void OneFlightsMapIsPredictsFootprint(string method, params string[] flown)
    {
        using var campaign = OfFlights([Campaign.Noon]);
        string receivers = campaign.Files.Write(
            "xy.csv",
            "receiver,x_m,y_m,z_m\n" + string.Concat(Places.Select((place, i) => $"P{i},{place.X},{place.Y},0\n"))
        );
        string[] predict =
        [
            "predict",
            "--method",
            method,
            .. flown,
            .. method == "doc29" ? (string[])["--anp", campaign.Files["anp"]] : [],
        ];

        var mapped = At(campaign, $"{method}-profile", "laeq");
        Contours(campaign, $"{method}-profile", "--metric", "laeq", "--radius", "10", "--step", "100");

        var predicted = Tool.Run([.. predict, "--receivers", receivers]).Succeeded().Rows;
        Assert.All(predicted.Zip(mapped), pair => Assert.Equal(pair.First.Number("sel_db"), pair.Second + DayDb, 0.05));

        // The grid's middle is that of the runway, 1,500 m from the start of roll, and its rows run from the north.
        var grid = File.ReadLines(campaign.Files[$"out/contours/{method}-profile-laeq.asc"])
            .Skip(6)
            .Reverse()
            .SelectMany(row => row.Split(' '));
        var footprint = Tool.Run([.. predict, "--grid=-8500,11500,-10000,10000,100"]).Succeeded().Rows;
        var offTheRunway = footprint
            .Zip(grid, (point, cell) =>
                (
                    Name: point["receiver"],
                    SelDb: point.Number("sel_db"),
                    MappedDb: double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture) + DayDb
                )
            )
            .Where(point => point.SelDb > 60 && !point.Name.EndsWith("/0", StringComparison.Ordinal));
        var worst = offTheRunway.MaxBy(point => Math.Abs(point.SelDb - point.MappedDb));
        output.WriteLine($"{worst}");
        Assert.Equal(worst.SelDb, worst.MappedDb, 0.05);
    }

    [Fact]
    public void TheRefinedGridIsWithinATenthOfADecibelWhereAFlightCounts()
    {
        var tables = NrmTableFiles.None.Load();
        var route = new Route([default, new(7000, 0, 0), new(15_000, 6000, 0)], true);
        var path = new WholeFlight(tables.Profiles.Values.First(profile => !profile.IsArrival), route).InSteps(1);
        var flight = new MappedFlight(
            new NrmKernel(path, tables.Noise["469"], new()),
            Origin: default,
            [.. path.Nodes.Select(node => node.Position)],
            TrackEnd: default
        );
        var grid = new MapGrid(-20_030, -20_070, StepM: 250, Columns: 161, Rows: 161);
        var refined = new RefinedField(grid);
        var exact = new ExactField(grid.Points());

        refined.Hear(flight);
        exact.Hear(flight);

        var heard = exact.Energy.Zip(refined.Energy).Where(pair => Decibels.FromEnergy(pair.First) > 60).ToList();
        Assert.InRange(heard.Count, 1000, 20_000);
        Assert.InRange(heard.Max(pair => Math.Abs(Decibels.FromEnergy(pair.Second / pair.First))), 0, 0.1);
    }

    /// <summary>Each flight starts 30 minutes before or after a boundary by the local clock.</summary>
    [Theory]
    [InlineData("2025-03-30T00:00:00+02:00")]
    [InlineData("2025-10-26T00:00:00+01:00")]
    [InlineData("2025-06-02T00:00:00+02:00")]
    public void LdenHasItsPeriodsAndWeightsAlsoWhenTheClocksChange(string midnightByTheDaysClock)
    {
        double midnight = UnixTime.From(
            DateTimeOffset.Parse(midnightByTheDaysClock, System.Globalization.CultureInfo.InvariantCulture)
        );
        double[] hours = [6.5, 7.5, 18.5, 19.5, 22.5, 23.5, 12];
        using var one = OfFlights([Campaign.Noon]);
        using var campaign = OfFlights([.. hours.Select(hour => midnight + 3600 * hour)], zone: "Europe/Amsterdam");

        double selDb = At(one, "nrm-profile", "laeq")[2] + DayDb;

        Assert.Equal(
            selDb + 10 * Math.Log10((3 + 2 * Math.Sqrt(10) + 2 * 10) / 86_400),
            At(campaign, "nrm-profile", "lden")[2],
            0.01
        );
        Assert.Equal(selDb + 10 * Math.Log10(2.0 / (8 * 3600)), At(campaign, "nrm-profile", "lnight")[2], 0.01);
        Assert.Equal([7, 0], [At(campaign, "nrm-profile", "n65")[2], At(campaign, "nrm-profile", "n99.5")[2]]);
    }

    [Fact]
    public void AContourThatRunsOffAChosenGridIsSaidTo()
    {
        using var campaign = OfFlights([Campaign.Noon, Campaign.Noon + 900]);

        var outcome = Contours(campaign, "nrm-track", "--radius", "20", "--contours", "10");

        Assert.Contains("reaches the edge of the grid", outcome.Error);
        Assert.Contains("reaches the end of the tracks", outcome.Error);
        Assert.Equal("yes", Assert.Single(outcome.Rows)["cut_off"]);
    }

    [Fact]
    public void TheUsualGridIsWidenedForAContourAndOneThatStillRunsOffHasNoArea()
    {
        using var campaign = OfFlights([Campaign.Noon]);
        CsvRow Row(string level, params string[] more) =>
            Contours(campaign, "nrm-profile", ["--step", "500", "--contours", level, .. more]).Rows[0];

        Assert.Equal("yes", Row("17", "--radius", "25")["cut_off"]);
        Assert.Equal(("no", Row("17", "--radius", "50")["area_km2"]), (Row("17")["cut_off"], Row("17")["area_km2"]));
        Assert.Equal(("yes", ""), (Row("0")["cut_off"], Row("0")["area_km2"]));
    }

    [Fact]
    public void APlantedTwoDecibelsMoveEachContourToWhereTheOneBelowWas()
    {
        using var campaign = OfFlights([Campaign.Noon, Campaign.Noon + 900]);
        foreach (string table in Directory.GetFiles(campaign.Files["anp"]))
        {
            campaign.Files.Write($"louder/{Path.GetFileName(table)}", File.ReadAllText(table));
        }

        campaign.Files.Write("louder/Type_assignments.csv", "type,anp,departure_db\nB738,FICTION,2\n");
        string homes = campaign.Files.Write(
            "homes.csv",
            $"lat,lon,residents\n{Scene.Text(new(4000, 0, 0))},7\n{Scene.Text(new(4000, 9000, 0))},100\n"
        );

        var outcome = Contours(
            campaign,
            "doc29-track",
            "--calibration",
            campaign.Files["louder"],
            "--contours",
            "36,38",
            "--addresses",
            homes,
            "--geojson",
            campaign.Files["c.json"],
            "--plot",
            campaign.Files["c.svg"]
        );

        var rows = outcome.Rows;
        Assert.Equal(rows[0].Number("area_km2"), rows[3].Number("area_km2"), 0.01);
        Assert.Equal(rows[3].Number("area_km2") - rows[1].Number("area_km2"), rows[3].Number("change_km2"), 0.002);
        Assert.All(rows, row => Assert.Equal(7, row.Number("people")));
        Assert.Contains("changes by +2.00 dB. By type: B738 +2.00", outcome.Error);
        Assert.Equal(
            4,
            JsonDocument
                .Parse(File.ReadAllText(campaign.Files["c.json"]))
                .RootElement.GetProperty("features")
                .GetArrayLength()
        );
        Assert.Equal("svg", System.Xml.Linq.XDocument.Load(campaign.Files["c.svg"]).Root?.Name.LocalName);
    }

    [Fact]
    public void AsAStageOnlyANewDayIsMappedAndTheSumIsThatOfTheCommand()
    {
        using var campaign = Campaign.Small(days: 2, extra: "[contours]\nradius_km = 12\nlevels = [40]");
        campaign.Ran().AddDay(5, Campaign.Noon + 4 * 86_400);

        Assert.Contains("computed 1 day", campaign.Run().Succeeded().Output);

        double storedKm2 = Assert.Single(campaign.Rows("contours")).Number("area_km2");
        Assert.Equal(
            storedKm2,
            Contours(campaign, "nrm-profile", "--radius", "11").Rows[0].Number("area_km2"),
            0.01 * storedKm2
        );
        Assert.DoesNotContain("Mapping", Contours(campaign, "nrm-profile").Error);
    }

    [TheoryNeeding(Need.Shared)]
    [InlineData("nrm-profile")]
    [InlineData("nrm-track")]
    public void TheMapIsALittleOverTheSumOfTheComparedEvents(string model)
    {
        using var campaign = Campaign.Simulated();

        var mapped = Contours(
            campaign,
            model,
            "--metric",
            "laeq",
            "--at",
            Surroundings.Shared("data/simulated/stations.csv")
        ).Rows;

        var events = campaign
            .Comparisons(model)
            .ToLookup(row => row["station"], row => Decibels.ToEnergy(row.Number("model_sel_db")));
        Assert.Equal(5, mapped.Count);
        Assert.All(mapped, row =>
            Assert.InRange(row.Number("level_db") + DayDb - Decibels.FromEnergy(events[row["station"]].Sum()), 0, 1)
        );
    }

    /// <summary>Departures to the east without weather, one at each time.</summary>
    private static Campaign OfFlights(double[] starts, string zone = "UTC")
    {
        var campaign = Campaign.Small(extra: Anp);
        var files = campaign.Files;
        FictionalAircraft.WriteTo(files["anp"]);
        files.Write("types.csv", "type,anp\nB738,FICTION\n");
        files.Edit("pipeline.toml", text =>
            text.Replace("\"UTC\"", $"\"{zone}\"").Replace("{ kind = \"weather\", path = \"weather/*.csv\" },", "")
        );
        files.Write(
            "flights.csv",
            "flight,type,procedure,destination_km\n" + string.Concat(starts.Select((_, i) => $"F{i},B738,05,500\n"))
        );
        var fixes = starts.SelectMany(
            (start, flight) =>
                Enumerable
                    .Range(0, 60)
                    .Select(i =>
                        $"F{flight},{UnixTime.ToIso(start + 4 * i)},{Scene.Text(Scene.Departure(4 * i))},{Scene.Departure(4 * i).Z:F1}\n"
                    )
        );
        files.Write("tracks/1.csv", "flight,time,lat,lon,altitude_m\n" + string.Concat(fixes));
        files.Write("events/1.csv", $"station,time,sel_db\nA,{UnixTime.ToIso(starts[0] + 96)},85\n");
        files.Write(
            "places.csv",
            "station,lat,lon,height_m\n" + string.Concat(Places.Select((place, i) => $"P{i},{Scene.Text(place)},0\n"))
        );
        return campaign;
    }

    private static Outcome Contours(Campaign campaign, string model, params string[] more) =>
        Tool.Run(["contours", campaign.Pipeline, .. campaign.Store, "--model", model, .. more]).Succeeded();

    private static List<double> At(Campaign campaign, string model, string metric) =>
        Contours(campaign, model, "--metric", metric, "--at", campaign.Files["places.csv"])
            .Rows.ConvertAll(row => row.Number("level_db"));
}
