using System.Globalization;
using System.Xml.Linq;
using NoiseValidation.Formats.Grids;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Tests.Maps;

/// <summary>Terrain, other tools' grids, and what a map is drawn over.</summary>
[TakesLong]
public class GroundTests
{
    private const string Departures = "departure,09,B738,day,3000,0500,";

    [FactNeeding(Need.Shared)]
    public void TheRealTileHasItsKnownHeightAndNoneOutside()
    {
        var tile = Assert.Single(
            GridFiles.Read(
                Surroundings.Shared("data/terrain/N43E007.hgt.zip"),
                "N43E007.hgt.zip",
                new(43.66, 7.21),
                _ => { }
            )
        );

        Assert.Equal(357, tile.At(new(43.7275, 7.3)) ?? 0, 0.01);
        Assert.Null(tile.At(new(43.7, 6.99)));
    }

    [Fact]
    public void AReceiverStandsAtItsOwnHeightAndAVoidGivesNoLevel()
    {
        using var forecast = new Forecast(Departures);
        static double Slope(double lat, double lon) => 20 + 1000 * (lon - 4.9);
        string sloping = forecast.Files.Write("slope.asc", EsriGrid(Slope));
        string holed = forecast.Files.Write("holed.asc", EsriGrid((lat, lon) => lon is > 5.07 and < 5.1 ? -9999 : 0));
        var raised = Forecast.Places.Select(place => place with { Z = Slope(0, Scene.Plane.ToGeo(place).Lon) });
        var predicted = forecast.Predicted(raised, forecast.Doc29("departure", "ICAO_A"));

        var onSlope = forecast.Levels("--terrain", sloping);
        var overHole = forecast.At("--terrain", holed).Succeeded();
        var contour = forecast.Map("--terrain", holed, "--contours", "55", "--radius", "20").Succeeded();

        Assert.All(predicted.Zip(onSlope), pair =>
            Assert.Equal(pair.First + Decibels.FromEnergy(300) - Forecast.DayDb, pair.Second, 0.05)
        );
        Assert.InRange(onSlope[2] - forecast.Levels()[2], 1, 10);
        Assert.Equal([false, false, true, false, false], overHole.Rows.Select(row => row["level_db"] == ""));
        Assert.Contains("the terrain has no height there", overHole.Error);
        Assert.Equal("", contour.Rows[0]["area_km2"]);
    }

    [Fact]
    public void APathThroughAMountainIsNamed()
    {
        using var forecast = new Forecast(Departures);
        string Messages(double heightM) =>
            forecast
                .Map(
                    "--terrain",
                    forecast.Files.Write("hill.asc", EsriGrid((_, lon) => lon > 5.1 ? heightM : 0)),
                    "--radius",
                    "15"
                )
                .Succeeded()
                .Error;

        Assert.DoesNotContain("under the terrain", Messages(100));
        Assert.Contains("under the terrain", Messages(2000));
    }

    [Fact]
    public void AStoredMapIsMadeAgainWhenItsTerrainChanges()
    {
        using var campaign = Campaign.Small(extra: "[contours]\nradius_km = 12\nlevels = [45]\nterrain = 'ground.asc'");
        double AreaAt(double heightM)
        {
            campaign.Files.Write("ground.asc", EsriGrid((_, lon) => lon > 5.06 ? heightM : 0));
            return Assert.Single(campaign.Ran().Rows("contours")).Number("area_km2");
        }

        Assert.NotEqual(AreaAt(0), AreaAt(200), 0.05);
    }

    [Theory]
    [InlineData("ncols 2\nnrows 2\nxllcorner 4.9\nyllcorner 51.9\ncellsize 0.2\n1 2\n3", "ends after 3 of 4 values")]
    [InlineData(
        "ncols 2\nnrows 2\nxllcorner 4.9\nyllcorner 51.9\ncellsize 0.2\n1 2\n3 x",
        "line 7: 'x' is not a number"
    )]
    [InlineData("ncols 2\nnrows 2\nxllcorner 40\nyllcorner 9\ncellsize 0.2\n1 2\n3 4", "far from the airport")]
    [InlineData("ncols 90000\nnrows 90000\nxllcorner 4\nyllcorner 51\ncellsize 0.001\n1", "make it coarser")]
    [InlineData("lat,lon,height\n1,2,3", "no number for 'ncols'")]
    public void AGridThatCannotBeUsedIsRefused(string text, string message)
    {
        using var forecast = new Forecast(Departures);

        forecast.At("--terrain", forecast.Files.Write("bad.asc", text)).Refused(message);
    }

    [Fact]
    public void OurOwnGridAsAnotherToolsHasTheSameContours()
    {
        using var forecast = new Forecast(Departures);
        forecast.Map("--step", "500", "--radius", "40").Succeeded();

        var rows = forecast
            .Map(
                "--step",
                "500",
                "--radius",
                "40",
                "--contours",
                "55",
                "--against",
                forecast.Files["out/contours/doc29-profile-lden.asc"]
            )
            .Succeeded()
            .Rows;

        Assert.Equal(rows[0].Number("area_km2"), rows[1].Number("area_km2"), 0.002 * rows[0].Number("area_km2"));
        Assert.Equal("", rows[1]["days"]);
        forecast.Map("--against", "doc92-track").Refused("neither a model nor a file");
    }

    [Fact]
    public void APictureNamesItsGroundHasEveryBandInItsLegendAndHidesNoContour()
    {
        string scenario = "[[scenario]]\nname = 'west'\nchange = [{ to_runway = '27', share_pct = 30 }]";
        using var forecast = new Forecast(Departures, Forecast.Input("places", "places.csv") + scenario);
        var random = new Random(5);
        var towns = Enumerable
            .Range(0, 80)
            .Select(i => $"Town <{i}>,{Scene.Text(new(random.Next(-15_000, 18_000), random.Next(-5000, 5000), 0))}\n");
        forecast.Files.Write("places.csv", "name,lat,lon\n" + string.Concat(towns));

        forecast.Map("--scenario", "west", "--plot", forecast.Files["map.svg"]).Succeeded();

        var picture = XDocument.Load(forecast.Files["map.svg"]);
        var labels = OfClass(picture, "label")
            .ConvertAll(label => (Text: Child(label, "text"), Size: Number(label, "font-size")));
        var keys = OfClass(picture, "key").ConvertAll(key => (string?)Child(key, "path").Attribute("fill"));
        var corners = OfClass(picture, "contour")
            .SelectMany(path =>
                $"{path.Attribute("d")?.Value}".Split(['M', ' ', ','], StringSplitOptions.RemoveEmptyEntries)
            )
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .Chunk(2)
            .ToList();
        Assert.Contains(labels, label => label.Text.Value == "09/27");
        Assert.Contains(labels, label => label.Text.Value == "52°N");
        Assert.InRange(labels.Count(label => label.Text.Value.StartsWith("Town <", StringComparison.Ordinal)), 10, 24);
        Assert.InRange(OfClass(picture, "band").Count, 2, 6);
        Assert.All(OfClass(picture, "band"), band => Assert.Contains((string?)band.Attribute("fill"), keys));
        Assert.All(labels, label =>
        {
            var (left, baseline) = (Number(label.Text, "x"), Number(label.Text, "y"));
            double right = left + TextWidths.WidthOf(label.Text.Value, label.Size);
            Assert.DoesNotContain(corners, corner =>
                corner[0] > left && corner[0] < right && corner[1] < baseline && corner[1] > baseline - 0.8 * label.Size
            );
        });
    }

    [Fact]
    public void AContourGrowsByTheDistanceBetweenItsTwoOutlinesAndNotByANewIsland()
    {
        var grid = new MapGrid(-10_000, -10_000, StepM: 100, Columns: 201, Rows: 201);
        ContourSet Cones(double peakDb, double islandDb)
        {
            // Both fall by 5 dB in a kilometre.
            float LevelAt(Point3 point) =>
                (float)
                    Math.Max(
                        peakDb - point.GroundLength / 200,
                        islandDb - (point - new Point3(8000, 0, 0)).GroundLength / 200
                    );
            var time = MapTime.OfTable(1, new(7, 19, 23));
            return ContourSet.Trace(
                "cones",
                grid,
                new([.. grid.Points().Select(LevelAt)], "cones", new(grid, [], 65), MapMetric.Lden, time),
                [50]
            );
        }

        Assert.Equal(400, new MapChange(Cones(60, 40), Cones(62, 55)).Shift?.DistanceM ?? 0, 5.0);
        Assert.Equal(-400, new MapChange(Cones(62, 40), Cones(60, 40)).Shift?.DistanceM ?? 0, 5.0);
        Assert.Null(new MapChange(Cones(60, 40), Cones(60, 40)).Shift);
    }

    [Fact]
    public void AnImageLiesWhereItsWorldFileSays()
    {
        using var forecast = new Forecast(Departures);
        string image = forecast.Files.Write("ground.png", Raster.Png(20, 10, (_, _) => 0, [OxyPlot.OxyColors.Green]));
        string[] drawn = ["--background", image, "--plot", forecast.Files["map.html"]];
        forecast.Map(drawn).Refused("has no world file");
        forecast.Files.Write("ground.pgw", "0.01\n0\n0\n-0.01\n4.905\n52.045\n");

        var placed = WorldImage.Read(image, Scene.Plane, _ => { });
        forecast.Map(drawn).Succeeded();

        Assert.Equal(0, (placed.Corner - Scene.Plane.ToLocal(new(52.05, 4.9))).GroundLength, 20.0);
        Assert.Equal(
            0,
            (placed.Corner + placed.Across + placed.Down - Scene.Plane.ToLocal(new(51.95, 5.1))).GroundLength,
            20.0
        );
        Assert.Contains("<image href=\"data:image/png", File.ReadAllText(forecast.Files["map.html"]));
    }

    [Fact]
    public void AModelWithoutAMapPointsToTheOneThatHasIt()
    {
        using var campaign = Campaign.Small(extra: "[contours]\nmodels = ['nrm-track']\nradius_km = 12").Ran();

        Assert.Contains("<a href=\"#nrm-track/map\">The map of nrm-track</a>", campaign.Report);
    }

    /// <summary>In degrees, around the scene, with the values at the cells' middles.</summary>
    private static string EsriGrid(Func<double, double, double> heightAt)
    {
        var rows = Enumerable
            .Range(0, 60)
            .Select(row =>
                string.Join(
                    ' ',
                    Enumerable
                        .Range(0, 100)
                        .Select(column => $"{heightAt(52.295 - 0.01 * row, 4.505 + 0.01 * column):0.##}")
                )
            );
        return $"ncols 100\nnrows 60\nxllcorner 4.5\nyllcorner 51.7\ncellsize 0.01\nNODATA_value -9999\n{string.Join('\n', rows)}\n";
    }

    private static List<XElement> OfClass(XDocument picture, string name) =>
        [.. picture.Descendants().Where(element => (string?)element.Attribute("class") == name)];

    private static XElement Child(XElement parent, string name) =>
        parent.Descendants().First(element => element.Name.LocalName == name);

    private static double Number(XElement element, string attribute) =>
        (double?)element.Attribute(attribute) ?? double.NaN;
}
