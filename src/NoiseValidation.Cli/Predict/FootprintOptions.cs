using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Predict;

/// <summary>The options of <c>predict</c> for a grid, its contours and their files.</summary>
internal sealed class FootprintOptions(Terminal terminal)
{
    private const int MostPoints = 4_000_000;

    /// <summary>
    /// This share of a step is allowed, so that an edge a whole number of steps away is not lost to rounding.
    /// </summary>
    private const double EdgeSlack = 1e-9;

    private const int RoutePoints = 1000;
    private const double RouteStepM = 100;

    private readonly Option<double[]> grid = OptionOf.Numbers(
        "--grid",
        "X0,X1,Y0,Y1,STEP",
        "Receivers on the ground, in metres, instead of --receivers",
        -500_000,
        500_000,
        5
    );
    private readonly Option<double[]> levels = OptionOf.Numbers(
        "--contours",
        "DB,...",
        "[default: 80,85,90 for SEL, and 10 less for LAmax]",
        0,
        160
    );
    private readonly Option<Metric?> metric = OptionOf.Choice(
        "--metric",
        Enum.GetValues<Metric>(),
        "Of the contours [default: sel]"
    );
    private readonly Option<string> geoJson = OptionOf.Text("--geojson", "FILE", "Write the contours and their areas");
    private readonly Option<double[]> origin = OptionOf.Numbers(
        "--origin",
        "LAT,LON,HEADING",
        "Where the route's origin lies and +x points, for --geojson [default: 0,0,90]",
        -360,
        360,
        3
    );
    private readonly Option<string> plot = OptionOf.Text("--plot", "FILE", "Draw the contours, as .svg or .html");

    public void AddTo(Command command) => command.AddAll(grid, levels, metric, geoJson, origin, plot);

    public MapGrid? Grid(ParseResult parsed)
    {
        Picture.RequireName(parsed.GetValue(plot));
        if (parsed.GetValue(grid) is not [var x0, var x1, var y0, var y1, var step])
        {
            if (parsed.FirstGiven(levels, metric, geoJson, origin, plot) is { } given)
            {
                throw new InputException($"{given.Name} needs --grid.");
            }

            return null;
        }

        double columns = Math.Floor((x1 - x0) / step + EdgeSlack) + 1;
        double rows = Math.Floor((y1 - y0) / step + EdgeSlack) + 1;
        if (!(step > 0 && columns >= 2 && rows >= 2))
        {
            throw new InputException("--grid needs X1 and Y1 at least one positive STEP beyond X0 and Y0.");
        }

        if (columns * rows > MostPoints)
        {
            throw new InputException(
                $"That grid has {columns * rows:N0} points, and the limit is {MostPoints:N0}. Take a larger step."
            );
        }

        if (parsed.GetValue(origin) is [> 85 or < -85, ..])
        {
            throw new InputException("The latitude of --origin must lie between -85 and 85.");
        }

        return new(x0, y0, step, (int)columns, (int)rows);
    }

    public void Write(ParseResult parsed, MapGrid area, IReadOnlyList<FlightLevels> results)
    {
        bool isLamax = parsed.GetValue(metric) == Metric.Lamax;
        string name = isLamax ? "LAmax" : "SEL";
        var contours = Trace(parsed, area, results, isLamax);
        foreach (var traced in contours)
        {
            terminal.Tell($"{name} of {traced.Label}{(traced.Contour.IsCutOff ? " (it runs off the grid)" : "")}");
        }

        if (parsed.GetValue(geoJson) is { } file)
        {
            AtomicFile.Write(Path.GetFullPath(file), GeoJson(parsed, contours, name));
        }

        if (parsed.GetValue(plot) is { } picture)
        {
            Draw(picture, $"{name} contours", contours, results[0].Flight, area);
        }
    }

    private List<ContourLine> Trace(ParseResult parsed, MapGrid area, IReadOnlyList<FlightLevels> results, bool isLamax)
    {
        double[] usualDb = isLamax ? [70, 75, 80] : [80, 85, 90];
        double[] wantedDb = parsed.GetValue(levels) is [_, ..] given ? given : usualDb;
        List<ContourLine> contours = [];
        foreach (var (levelNo, levelDb) in wantedDb.Index())
        {
            foreach (var (profileNo, result) in results.Index())
            {
                var contour = Isolines.Trace(area, isLamax ? result.LamaxDb : result.SelDb, levelDb);
                contours.Add(new(result.Flight.Name, levelNo, profileNo, contour));
            }
        }

        return contours;
    }

    private string GeoJson(ParseResult parsed, List<ContourLine> contours, string metricName)
    {
        var features = contours.Select(traced => ContourFeature.OfProfile(traced.Profile, metricName, traced.Contour));
        return parsed.GetValue(origin) is [var lat, var lon, var headingDeg]
            ? GeoJsonWriter.Write(features, new(lat, lon), headingDeg)
            : GeoJsonWriter.Write(features, new(0, 0), headingDeg: 90);
    }

    private static void Draw(
        string picture,
        string title,
        List<ContourLine> contours,
        PlannedFlight flight,
        MapGrid area
    )
    {
        double stepM = flight.Whole.Profile.IsArrival ? -RouteStepM : RouteStepM;
        var route = Enumerable.Range(0, RoutePoints).Select(i => flight.Whole.Route.At(stepM * i));
        var farCorner = area.At(area.Columns - 1, area.Rows - 1);
        var (map, width, height) = FootprintPlot.Of(contours, route, area.At(0, 0), farCorner);
        AtomicFile.Write(Path.GetFullPath(picture), Picture.Render(picture, title, width, height, map));
    }
}
