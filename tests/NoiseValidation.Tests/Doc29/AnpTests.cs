using System.IO.Compression;
using System.Text.Json;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Doc29;

public class AnpTests
{
    [TheoryNeeding(Need.Shared)]
    [InlineData("v2.3-subset", 8)]
    [InlineData("A320-232-comma", 1)]
    [InlineData("737-semicolon-old", 1)]
    public void EveryProfileOfEveryLayoutIsFlownFromAFolderAndFromAZip(string name, int count)
    {
        using var files = new Scratch();
        string folder = Surroundings.Shared($"data/anp/{name}");
        ZipFile.CreateFromDirectory(folder, files["anp.zip"], CompressionLevel.Fastest, includeBaseDirectory: true);
        var database = AnpFiles.At(folder).Load();
        var zipped = AnpFiles.At(files["anp.zip"]).Load();
        Assert.Equal((count, database.Fingerprint), (zipped.Aircraft.Count, zipped.Fingerprint));
        Assert.All(database.Aircraft.Values, aircraft =>
            Assert.Equal(2, aircraft.Noise.Values.Count(noise => noise.SpectrumDb is not null))
        );
        foreach (var aircraft in database.Aircraft.Values)
        {
            var keys = Operations.AtRunway.SelectMany(aircraft.ProfileKeys).ToList();
            Assert.NotEmpty(keys);
            Assert.All(keys, key => AssertPlausible(aircraft, key));
        }
    }

    [FactNeeding(Need.Shared)]
    public void EveryBuiltInChoiceNamesAnAircraftOfTheFullDatabase()
    {
        var database = AnpFiles.At(Surroundings.Shared("data/anp")).Load();
        Assert.NotEmpty(database.Types);
        Assert.NotEmpty(database.Representatives);
        var named = database.Types.Values.Concat(database.Representatives.Values).SelectMany(choices => choices);
        string[] newer =
        [
            "7879",
            "A320-250N",
            "A320-270N",
            "A321-270N",
            "A330-743L",
            "A330-941",
            "A350-1041",
            "ERJ190-300",
            "ERJ190-400",
            "FAL900EX",
            "G650ER",
        ];
        Assert.Equal(
            newer,
            named.Select(choice => choice.Id).Except(database.Aircraft.Keys).Order(StringComparer.Ordinal)
        );
    }

    [FactNeeding(Need.Shared)]
    public void Doc29CoversTheRealCasesTypes()
    {
        using var campaign = Campaign
            .Shared("schiphol-2025-03")
            .Ran("--anp", Surroundings.Shared("data/anp/v2.3-subset"), "--models", "doc29-track");
        var cells = campaign.Rows("statistics").FindAll(row => row["station"] == "all" && row["type"] != "all");
        Assert.Equal(["A320", "A333", "A359", "B738", "E190", "E75L"], cells.Select(row => row["type"]).Order());
        Assert.Contains("ANP database has no A319-131 for A319", campaign.Report);
        Assert.Contains("generic arrival stands in, since ANP has none for EMB190", campaign.Report);
    }

    [Fact]
    public void AUsersTypeIsAdjustedAndAClassIsBuiltFromItsRepresentative()
    {
        using var campaign = Campaign.Small(
            extra: """
            [anp]
            path = "anp"
            types = "types.csv"
            [nrm]
            classes = "classes.csv"
            [models]
            run = ["nrm-track", "doc29-track", "doc29-profile"]
            """
        );
        foreach (string table in Directory.GetFiles(FictionalAircraft.WriteTo(campaign.Files["anp"])))
        {
            File.WriteAllText(table, File.ReadAllText(table).Replace(FictionalAircraft.Id, "A310-304"));
        }

        campaign.Files.Write("types.csv", "type,anp,departure_db\nB738,A310-304,0\nA320,A310-304,-2.5\n");
        campaign.Files.Write("classes.csv", "type,class\nB738,5/3\nA320,5/2\n");
        double Louder(string model) =>
            campaign.Comparisons(model)[4].Number("model_sel_db")
            - campaign.Comparisons(model)[0].Number("model_sel_db");
        campaign.Ran();
        string[] models = ["nrm-track", "doc29-track", "doc29-profile"];
        Assert.Equal([3, -2.5, -2.5], models.Select(model => Math.Round(Louder(model), 2)));
        Assert.Equal(
            "class 5/2 is built from ANP's A310-304 +3 dB, for lack of its NLR tables",
            Reasons.Split(campaign.Comparisons("nrm-track")[4]["stand_ins"])[0]
        );
    }

    [Fact]
    public void ContoursOfARingHaveItsArea()
    {
        var grid = new MapGrid(-3000, -3000, 25, 241, 241);
        var contour = Isolines.Trace(
            grid,
            [.. grid.Points().Select(point => (float)(90 - Math.Abs(point.GroundLength - 1500) / 100))],
            85
        );
        Assert.Equal(Math.PI * (2 * 2 - 1 * 1), contour.AreaKm2, 0.01);
        Assert.Equal((2, false), (Assert.Single(contour.Polygons).Length, contour.IsCutOff));

        var everywhere = Isolines.Trace(grid, [.. grid.Points().Select(_ => 90f)], 85);
        Assert.Equal((36, true), (Math.Round(everywhere.AreaKm2, 2), everywhere.IsCutOff));
    }

    [Fact]
    public void ProceduresAreComparedOnAGridAndAtReceivers()
    {
        using var files = new Scratch();
        string[] flight =
        [
            "predict",
            "--method",
            "doc29",
            "--anp",
            FictionalAircraft.WriteTo(files["anp"]),
            "--aircraft",
            "fiction",
            "--operation",
            "departure",
            "--profile",
            "800/3000/3000,1500/3000/3000",
        ];

        // Between the two cutbacks the aircraft that has made its own is the quieter.
        var rows = Tool.Run([.. flight, "--receivers", files.Write("at.csv", "receiver,x_m,y_m,z_m\nR,2900,450,1.2\n")])
            .Succeeded()
            .Rows;
        Assert.Equal(["800/3000/3000", "1500/3000/3000"], rows.Select(row => row["profile"]));
        Assert.InRange(rows[1].Number("sel_db") - rows[0].Number("sel_db"), 1, 4);

        var grid = Tool.Run([
                .. flight,
                "--grid=-2000,20000,-3000,3000,100",
                "--contours",
                "85",
                "--geojson",
                files["c.json"],
                "--origin",
                "52,5,0",
                "--plot",
                files["c.svg"],
            ])
            .Succeeded()
            .Rows;
        var feature = JsonDocument.Parse(File.ReadAllText(files["c.json"])).RootElement.GetProperty("features")[0];
        Assert.Equal(
            grid.Count(row => row["profile"] == "800/3000/3000" && row.Number("sel_db") >= 85) / 100.0,
            feature.GetProperty("properties").GetProperty("area_km2").GetDouble(),
            0.3
        );
        Assert.All(feature.GetProperty("geometry").GetProperty("coordinates")[0][0].EnumerateArray(), point =>
            Assert.Equal(5, point[0].GetDouble(), 0.02)
        );
        Tool.Run([.. flight, "--grid=0,100000,0,100000,1"]).Refused("limit is 4,000,000");
    }

    private static void AssertPlausible(AnpAircraft aircraft, ProfileKey key)
    {
        var profile = AnpProfiles.Build(aircraft, key, FlightConditions.Reference);
        double height = profile.HeightAt(profile.IsArrival ? -2000 : 6500);
        double thrustShare = profile.ThrustAt(profile.IsArrival ? -2000 : 1000) / aircraft.StaticThrustLb;
        bool plausible = profile.IsArrival
            ? height is > 118 and < 122 && thrustShare is > 0.08 and < 0.35
            : height is > 200 and < 1100 && thrustShare is > 0.7 and < 1.05;
        Assert.True(plausible, $"{aircraft.Id} {key}: {height} m, {thrustShare}");
    }
}
