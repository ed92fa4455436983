using System.CommandLine;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Pipeline.Traffic;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Parts;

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
    private readonly ContourOptions mapped;
    private readonly MapFiles files;
    private readonly UpToDate results;
    private readonly Terminal terminal;

    public ContoursCommand(Terminal terminal)
        : base("contours", "Sum the tracks or a traffic table into Lden or other contours, and compare them")
    {
        mapped = new(this);
        this.AddAll(from, to, at, addresses);
        files = new(this);
        results = new(this);
        this.terminal = terminal;
        SetAction(Run);
    }

    /// <summary>Addresses that all lie far away would give a count of no people.</summary>
    private static List<Home> HomesIn(InputFile file, List<Address> read, Airport airport, Action<string> warn)
    {
        const double reachM = ContourSettings.FarthestPlaceM;
        var homes = read.ConvertAll(address => new Home(
            airport.Plane.ToLocal(address.Position),
            address.Residents ?? 0
        ));
        if (homes.Count > 0 && homes.TrueForAll(home => home.Position.GroundLength > reachM))
        {
            throw file.Refusal(
                $"no address lies within {reachM / 1000} km of the runways",
                "Check that latitude and longitude are not swapped, and that these are the right addresses."
            );
        }

        if (read.Count(address => address.Residents is null) is > 0 and var withheld)
        {
            warn($"{file.Name} withholds the residents of {Show.Count(withheld, "address")}, who are in no count");
        }

        return homes;
    }

    private int Run(ParseResult parsed)
    {
        var (first, last) = parsed.Days(from, to);
        if (
            parsed.GetValue(at) is not null
            && parsed.FirstGiven([addresses, .. files.All, .. mapped.OfGrid]) is { } given
        )
        {
            throw new InputException($"{given.Name} has no effect with --at. Leave one of them out.");
        }

        // What can be refused is read before the work.
        var (pipeline, options) = results.Load(parsed, terminal);
        bool mapsTable = mapped.MapsTable(parsed, pipeline);
        if (mapsTable && parsed.FirstGiven(from, to) is { } dated)
        {
            throw new InputException(
                $"{dated.Name} has no effect on a traffic table. Leave it out, or map the stored flights with --tracks."
            );
        }

        var job = JobOf(parsed, pipeline, options.Store.Folder);
        options = options with { From = first, To = last };
        PeriodMaps MapsOf(Study study, ModelCatalog catalog)
        {
            var dates = new DateRange(first ?? DateOnly.MinValue, last ?? DateOnly.MaxValue);
            List<DateOnly> days = [.. study.Between(dates.First, dates.Last)];
            return new(study, PeriodFindings.Of(study, catalog, days, dates));
        }

        List<LearnedRoute> LearnedRoutes() =>
            UpToDate.With(pipeline, options, terminal, (study, catalog, _) =>
                new StoredTraffic(study, catalog, MapsOf(study, catalog)).Routes()
            );

        // The printing waits until the progress bars are gone.
        var print = mapsTable
            ? OfTable(job, LearnedRoutes)
            : UpToDate.With(pipeline, options, terminal, (study, catalog, progress) =>
                Map(job, study.Airport, MapsOf(study, catalog), progress)
            );
        print();
        return ExitStatus.Done;
    }

    private Job JobOf(ParseResult parsed, PipelineSettings pipeline, string folder)
    {
        var settings = mapped.Settings(parsed, pipeline.Contours);
        string? foreignGrid = mapped.ForeignGrid(parsed);
        var sides = mapped.Sides(parsed, pipeline);
        files.Check(parsed, sides.Count + (foreignGrid is null ? 0 : 1));
        var addressFile = parsed.GetValue(addresses) is { } table ? InputFile.At(table) : null;
        return new(parsed, pipeline, settings, sides, new(pipeline), folder)
        {
            ForeignGrid = foreignGrid,
            Places = parsed.GetValue(at) is { } file
                ? [.. InputKinds.Stations.Read(InputFile.At(file), InputOptions.Default, new ReadLog())]
                : null,
            AddressFile = addressFile,
            Addresses = addressFile is null ? [] : [.. Addresses.Read(addressFile)],
        };
    }

    /// <summary>The store is opened only where a row has no route, and there are tracks to learn one from.</summary>
    private Action OfTable(Job job, Func<List<LearnedRoute>> learn)
    {
        var airport = job.Inputs.Airport();
        var table = new TrafficTable(job.Inputs, job.Sides[0].Catalog.OwnTypes);
        bool learns =
            job.Pipeline.HasTracks
            && job.Sides.SelectMany(side => table.Rows(side.Scenario)).Any(row => table.RouteOf(row) is null);
        var movements = new TrafficMovements(table, airport, learns ? learn() : []);
        return ProgressDisplay.While(terminal, progress =>
            Map(job, airport, new TableMaps(table, movements, job.Pipeline), progress)
        );
    }

    /// <returns>What prints the results.</returns>
    private Action Map(Job job, Airport airport, IMappedTraffic traffic, IRunProgress progress)
    {
        var (parsed, pipeline, settings, sides, inputs, folder) = job;
        var terrain = new Terrain(settings.Terrain, airport);
        inputs.Warnings.AddRange(terrain.Warnings());
        var foreign = job.ForeignGrid is { } path
            ? new ForeignMap(path, airport.Plane, settings.Metric, inputs.Warnings.Add)
            : null;
        var maker = new MapMaker(traffic, sides, terrain, foreign, progress);
        var output = new ContourOutput(terminal, inputs.Notes);
        if (job.Places is { } places)
        {
            AirportLoader.RequireInRange(places, airport, pipeline.Tracks.RadiusM);
            var levels = new ContourMap(
                pipeline.Name,
                pipeline.Simulated,
                airport,
                new(Places: []),
                maker.AtPlaces(places, settings)
            )
            {
                Warnings = inputs.Warnings,
            };
            return () => output.PrintLevels(levels, places);
        }

        var scenery = files.Scenery(parsed, inputs, airport);
        var homes = job.AddressFile is { } file ? HomesIn(file, job.Addresses, airport, inputs.Warnings.Add) : null;
        var sets = maker.OnGrid(settings);
        Dictionary<ContourSet, ExposedPeople> people = homes is null
            ? []
            : sets.ToDictionary(set => set, set => new ExposedPeople(set, homes));
        if (people.GetValueOrDefault(sets[0])?.Outside is > 0 and var outside)
        {
            inputs.Warnings.Add(
                $"{Show.Count(outside)} of {Show.Count(job.Addresses.Count, "address")} lie outside the grid, and are in no contour"
            );
        }

        var map = new ContourMap(pipeline.Name, pipeline.Simulated, airport, scenery, sets)
        {
            People = people,
            Warnings = inputs.Warnings,
            Sources = [.. job.Sources, .. terrain.Sources],
        };
        var written = files.Write(parsed, map, folder);
        return () => output.PrintAreas(map, written);
    }

    /// <summary>What is asked for, as far as it can be read without the airport.</summary>
    /// <param name="Folder">The output folder.</param>
    private sealed record Job(
        ParseResult Parsed,
        PipelineSettings Pipeline,
        ContourSettings Settings,
        List<MapSide> Sides,
        DirectInputs Inputs,
        string Folder
    )
    {
        public string? ForeignGrid { get; init; }

        /// <summary>Those of <c>--at</c>.</summary>
        public List<Station>? Places { get; init; }

        public InputFile? AddressFile { get; init; }

        public List<Address> Addresses { get; init; } = [];

        public IEnumerable<SourceFile> Sources =>
            Inputs
                .Sources.Concat(Sides.SelectMany(side => side.Catalog.Sources))
                .Append(AddressFile?.AsSource("addresses"))
                .Append(ForeignGrid is null ? null : InputFile.At(ForeignGrid).AsSource("grid"))
                .OfType<SourceFile>()
                .Distinct();
    }
}
