using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports.Pages;
using NoiseValidation.Reports.Parts;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Maps;

internal sealed class ContoursCommand : Command
{
    private readonly Option<DateOnly?> from = OptionOf.Date("--from", "The first day to sum");
    private readonly Option<DateOnly?> to = OptionOf.Date("--to", "The last day to sum");
    private readonly Option<string> at = OptionOf.Text(
        "--at",
        "FILE",
        "Print the level at these places, in the layout of stations, instead of contours"
    );
    private readonly Option<string> addresses = OptionOf.Text(
        "--addresses",
        "FILE",
        "lat,lon,residents: count the people in each contour"
    );
    private readonly Option<string> geoJson = OptionOf.Text("--geojson", "FILE", "Write the contours and their areas");
    private readonly Option<string> plot = OptionOf.Text("--plot", "FILE", "Draw the map, as .svg or .html");
    private readonly ContourOptions mapped;
    private readonly UpToDate results;
    private readonly Terminal terminal;

    public ContoursCommand(Terminal terminal)
        : base("contours", "Sum every flight into Lden or other contours, and compare two models")
    {
        mapped = new(this);
        this.AddAll(from, to, at, addresses, geoJson, plot);
        results = new(this);
        this.terminal = terminal;
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Picture.RequireName(parsed.GetValue(plot));
        var (first, last) = parsed.Days(from, to);

        if (
            parsed.GetValue(at) is not null
            && parsed.FirstGiven([addresses, geoJson, plot, .. mapped.OfGrid]) is { } given
        )
        {
            throw new InputException($"{given.Name} has no effect with --at. Leave one of them out.");
        }

        var (pipeline, options) = results.Load(parsed, terminal);
        var settings = mapped.Settings(parsed, pipeline.Contours);

        // What can be refused is read before the work.
        var models = mapped
            .Maps(parsed)
            .ConvertAll(id => new MappedModel(id, new(id.AppliedTo(pipeline), new(folder: null))));
        List<Station>? places = parsed.GetValue(at) is { } file
            ? [.. InputKinds.Stations.Read(InputFile.At(file), InputOptions.Default, new ReadLog())]
            : null;
        List<Address>? homes = parsed.GetValue(addresses) is { } table
            ? [.. Addresses.Read(InputFile.At(table))]
            : null;

        // The printing waits until the progress bars are gone.
        var print = UpToDate.With<Action>(
            pipeline,
            options with
            {
                From = first,
                To = last,
            },
            terminal,
            (study, catalog, progress) =>
            {
                List<DateOnly> days = [.. study.Between(first ?? DateOnly.MinValue, last ?? DateOnly.MaxValue)];
                var maker = new MapMaker(
                    study,
                    new(study, PeriodFindings.Of(study, catalog, days), first, last),
                    models,
                    progress
                );
                var output = new ContourOutput(study, terminal);
                if (places is not null)
                {
                    AirportLoader.RequireInRange(places, study.Airport, study.Settings.Tracks.RadiusM);
                    var levels = maker.AtPlaces(places, settings);
                    return () => output.PrintLevels(levels, places);
                }

                RequireHomesInRange(homes ?? [], study, parsed.GetValue(addresses));
                var sets = maker.OnGrid(settings);
                var written = Write(parsed, sets, study, options.Store.Folder);
                return () => output.PrintAreas(sets, homes, written);
            }
        );
        print();
        return ExitStatus.Done;
    }

    /// <summary>Addresses that all lie far away would give a count of no people.</summary>
    private static void RequireHomesInRange(List<Address> homes, Study study, string? file)
    {
        double reachM = 2000 * ContourSettings.WidestRadiusKm;
        if (
            homes.Count > 0
            && homes.TrueForAll(home => study.Airport.Plane.ToLocal(home.Position).GroundLength > reachM)
        )
        {
            throw new InputException(
                new SourceLine(file ?? "", 0),
                $"no address lies within {reachM / 1000} km of the runways",
                "Check that latitude and longitude are not swapped, and that these are the right addresses."
            );
        }
    }

    /// <returns>The grids' paths.</returns>
    private List<string> Write(ParseResult parsed, List<ContourSet> sets, Study study, string folder)
    {
        var metric = sets[0].Map.Metric;
        var origin = study.Airport.Plane.Origin;
        string WriteGrid(string label, Func<int, double?> valueAt)
        {
            string path = Path.Combine(folder, "contours", $"{label.Replace(' ', '-')}-{metric.Name}");
            AtomicFile.Write($"{path}.asc", AsciiGridWriter.Grid(sets[0].Grid, valueAt));
            AtomicFile.Write($"{path}.prj", AsciiGridWriter.Projection(origin));
            return $"{path}.asc";
        }

        var grids = sets.ConvertAll(set => WriteGrid(set.Label, set.Map.ValueAt));
        if (sets is [var before, var after])
        {
            grids.Add(
                WriteGrid($"{after.Label} minus {before.Label}", i => after.Map.ValueAt(i) - before.Map.ValueAt(i))
            );
        }

        if (parsed.GetValue(geoJson) is { } file)
        {
            var features = sets.SelectMany(set => set.Contours, ContourFeature.OfMap);
            AtomicFile.Write(Path.GetFullPath(file), GeoJsonWriter.Write(features, origin, headingDeg: 90));
        }

        if (parsed.GetValue(plot) is { } picture)
        {
            var map = new ContourMap(study.Settings.Name, study.Settings.Simulated, study.Airport, sets);
            bool isSvg = picture.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            AtomicFile.Write(
                Path.GetFullPath(picture),
                isSvg
                    ? ReportRenderer.Render<ContourPicture, ContourMap>(map)
                    : ReportRenderer.Render<ContourPage, ContourMap>(map)
            );
        }

        return grids;
    }
}
