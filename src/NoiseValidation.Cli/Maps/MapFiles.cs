using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Grids;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Reports.Pages;
using NoiseValidation.Reports.Parts;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Maps;

/// <summary>The options of <c>contours</c> that say which files it writes, and how its picture looks.</summary>
internal sealed class MapFiles
{
    private readonly Option<string> geoJson = OptionOf.Text("--geojson", "FILE", "Write the contours and their areas");
    private readonly Option<string> plot = OptionOf.Text("--plot", "FILE", "Draw the map, as .svg or .html");
    private readonly Option<string[]> background = OptionOf.Paths(
        "--background",
        "FILE",
        "Draw it over this GeoJSON, or this PNG or JPEG with its world file. Repeat it for more"
    );

    public MapFiles(Command command) => command.AddAll(geoJson, plot, background);

    public Option[] All => [geoJson, plot, background];

    /// <param name="maps">How many will be compared, with the baseline.</param>
    public void Check(ParseResult parsed, int maps)
    {
        Picture.RequireName(parsed.GetValue(plot));
        if (parsed.GetValue(plot) is null && parsed.FirstGiven(background) is { } given)
        {
            throw new InputException($"{given.Name} has no effect without --plot. Add that, or leave it out.");
        }

        if (maps > 2 && IsSvg(parsed.GetValue(plot)))
        {
            throw new InputException("An .svg holds one comparison. End the name of --plot in .html for several.");
        }
    }

    /// <summary>The pipeline's places, over the user's backgrounds.</summary>
    public MapScenery Scenery(ParseResult parsed, DirectInputs inputs, Airport airport)
    {
        var byKind = (parsed.GetValue(background) ?? []).ToLookup(path => WorldImage.Recognises(InputFile.At(path)));
        IEnumerable<Point3[]> LinesIn(string path)
        {
            var file = InputFile.At(path);
            var features = GeoJson.Recognises(file)
                ? GeoJson.Read(file)
                : throw file.Refusal("it is no GeoJSON, PNG or JPEG", "Export it from your GIS as one of those.");
            return features
                .SelectMany(feature => feature.Lines)
                .Select(line => Array.ConvertAll(line, point => airport.Plane.ToLocal(point)));
        }

        return new(inputs.Places(airport))
        {
            Lines = [.. byKind[false].SelectMany(LinesIn)],
            Images = [.. byKind[true].Select(path => WorldImage.Read(path, airport.Plane, inputs.Warnings.Add))],
        };
    }

    /// <param name="folder">The output folder, under which the grids go.</param>
    /// <returns>The grids' paths.</returns>
    public List<string> Write(ParseResult parsed, ContourMap map, string folder)
    {
        var before = map.Sets[0];
        var origin = map.Airport.Plane.Origin;

        string WriteGrid(string label, Func<int, double?> valueAt)
        {
            string path = Path.Combine(folder, "contours", $"{label.Replace(' ', '-')}-{before.Map.Metric.Name}");
            AtomicFile.Write($"{path}.asc", AsciiGridWriter.Grid(before.Grid, valueAt));
            AtomicFile.Write($"{path}.prj", AsciiGridWriter.Projection(origin));
            return $"{path}.asc";
        }

        List<string> grids =
        [
            .. map.Sets.Select(set => WriteGrid(set.Label, set.Map.ValueAt)),
            .. map
                .Sets.Skip(1)
                .Select(after =>
                    WriteGrid($"{after.Label} minus {before.Label}", i => after.Map.ValueAt(i) - before.Map.ValueAt(i))
                ),
        ];
        if (parsed.GetValue(geoJson) is { } file)
        {
            var features = map.Sets.SelectMany(set => set.Contours, ContourFeature.OfMap);
            AtomicFile.Write(Path.GetFullPath(file), GeoJsonWriter.Write(features, origin, headingDeg: 90));
        }

        if (parsed.GetValue(plot) is { } picture)
        {
            AtomicFile.Write(
                Path.GetFullPath(picture),
                IsSvg(picture)
                    ? ReportRenderer.Render<ContourPicture, ContourMap>(map)
                    : ReportRenderer.Render<ContourPage, ContourMap>(map)
            );
        }

        return grids;
    }

    private static bool IsSvg(string? path) => path?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ?? false;
}
