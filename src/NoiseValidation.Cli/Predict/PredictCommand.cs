using System.CommandLine;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Cli.Predict;

internal sealed class PredictCommand : Command
{
    private const int MostReceiversNamed = 5;

    private readonly Option<Method?> method = OptionOf.Choice(
        "--method",
        Enum.GetValues<Method>(),
        "The noise model",
        required: true
    );
    private readonly Option<string> receivers = OptionOf.Text("--receivers", "FILE", "receiver,x_m,y_m,z_m");
    private readonly FlightOptions flying;
    private readonly FootprintOptions footprint;
    private readonly OutdoorOptions outdoors;
    private readonly Terminal terminal;
    private readonly ProgressDisplay progress;

    public PredictCommand(Terminal terminal)
        : base("predict", "Calculate one flight's SEL and LAmax at receivers or on a grid")
    {
        this.terminal = terminal;
        flying = new(terminal);
        footprint = new(terminal);
        progress = ProgressDisplay.IfSlow(terminal);
        outdoors = new(terminal, progress);

        this.AddAll(method, receivers);
        flying.AddTo(this);
        footprint.AddTo(this);
        outdoors.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var grid = footprint.Grid(parsed);
        var settings = flying.Settings(parsed);
        bool hasGrid = grid is not null;
        bool hasReceivers = parsed.GetValue(receivers) is not null;
        if (hasGrid == hasReceivers)
        {
            throw new InputException("Give either --receivers or --grid.");
        }

        string? historyFile = outdoors.HistoryFile(parsed);
        if (hasGrid && historyFile is not null)
        {
            throw new InputException("--history needs --receivers.");
        }

        var flights = flying.Plan(parsed, settings, parsed.Required(method));
        if (grid is null)
        {
            var listed = PointFiles.Receivers(InputFile.At(parsed.GetRequiredValue(receivers)));
            Point3[] points = [.. listed.Select(receiver => receiver.Position)];
            if (historyFile is not null && points.Length > HistoryTable.MostReceivers)
            {
                throw new InputException(
                    $"--history takes at most {HistoryTable.MostReceivers} receivers, and there are {points.Length:N0}. Split the file."
                );
            }

            string[] names = [.. listed.Select(receiver => receiver.Name)];
            var results = Calculate(parsed, settings, flights, points, onGrid: false);
            if (historyFile is not null)
            {
                using var text = new MemoryStream();
                CsvTableWriter.Write(HistoryTable.Of(names, results), text);
                AtomicFile.Write(Path.GetFullPath(historyFile), text.ToArray());
            }

            Report(names, points, flights, results);
        }
        else
        {
            var points = grid.Points();
            var results = Calculate(parsed, settings, flights, points, onGrid: true);
            footprint.Write(parsed, grid, results);
            Report(Array.ConvertAll(points, point => $"{point.X:0.###}/{point.Y:0.###}"), points, flights, results);
        }

        return ExitStatus.Done;
    }

    private List<FlightLevels> Calculate(
        ParseResult parsed,
        PipelineSettings? settings,
        List<PlannedFlight> planned,
        Point3[] points,
        bool onGrid
    )
    {
        var air = flying.Air(parsed);
        var flights = planned.ConvertAll(flight => flight.WithinTable());
        bool ownAbsorption = flying.HasHumidity(parsed);
        if (outdoors.Calculator(parsed, parsed.Required(method), settings, air, ownAbsorption) is { } physical)
        {
            var microphones = onGrid
                ? Array.ConvertAll(points, point => point with { Z = OutdoorOptions.GridHeightM })
                : points;
            return flights.ConvertAll(flight => physical(flight, microphones));
        }

        return
        [
            .. flights.Select(
                (flight, done) =>
                {
                    progress.Advance("Calculating the profiles", done, flights.Count);
                    return flight switch
                    {
                        { NrmTable: { } table } => Nrm(flight, table, settings?.Nrm ?? new(), points),
                        { AnpNoise: { } noise } => Doc29(flight, noise, air, ownAbsorption, points),
                        _ => throw new InvalidOperationException(
                            "A planned flight has one kind of noise data or the other."
                        ),
                    };
                }
            ),
        ];
    }

    private static FlightLevels Nrm(PlannedFlight flight, NoiseTable table, NrmSettings settings, Point3[] points)
    {
        var path = flight.Whole.InSteps(settings.StepS);
        var (selDb, lamaxDb) = new NrmKernel(path, table, settings.Lateral, joinsSteps: false).HearAt(points);
        return new(flight, selDb, lamaxDb);
    }

    private static FlightLevels Doc29(
        PlannedFlight flight,
        NoiseData noise,
        Air air,
        bool ownAbsorption,
        Point3[] points
    )
    {
        if (ownAbsorption && noise.SpectrumDb is null)
        {
            throw new InputException(
                "--humidity needs the aircraft's spectral class, which the database lacks. "
                    + "Leave it out, or add Spectral_classes.csv."
            );
        }

        var segments = Segmentation.Build(flight.Whole);
        var (selDb, lamaxDb) = SegmentKernel
            .For(segments, Doc29Method.OnTheDay(noise, air, ownAbsorption))
            .HearAt(points);
        return new(flight, selDb, lamaxDb);
    }

    private void Report(string[] names, Point3[] points, List<PlannedFlight> planned, List<FlightLevels> results)
    {
        foreach (var flight in planned)
        {
            if (flight.OutsideTable(points) is { Count: > 0 } outside)
            {
                string named = string.Join(", ", outside.Take(MostReceiversNamed).Select(i => names[i]));
                string more =
                    outside.Count > MostReceiversNamed ? $" and {outside.Count - MostReceiversNamed:N0} more" : "";
                terminal.Warn(
                    $"on {flight.Name}, the level lies more than {Prediction.MostOutsideTableDb} dB outside its NPD table at {named}{more}"
                        + (
                            flight.AnpNoise is null
                                ? ""
                                : ". Where the power is the cause, the table's nearest stands in"
                        )
                );
            }
        }

        Print(names, results);
    }

    private void Print(string[] names, List<FlightLevels> results)
    {
        List<Column> columns =
        [
            new("receiver", ColumnKind.Text),
            new("sel_db", ColumnKind.Number, 3),
            new("lamax_db", ColumnKind.Number, 3),
        ];
        if (results.Count > 1)
        {
            columns.Add(new("profile", ColumnKind.Text));
        }

        Cell[] Row(FlightLevels result, int i) =>
            [
                Cell.OfText(names[i]),
                Cell.OfNumber(result.SelDb[i]),
                Cell.OfNumber(result.LamaxDb[i]),
                Cell.OfText(result.Flight.Name),
            ];

        var rows = Enumerable.Range(0, names.Length).SelectMany(i => results.Select(result => Row(result, i)));
        CsvTableWriter.Write(
            progress.Following(new(columns, rows), total: names.Length * results.Count),
            terminal.Output
        );
    }
}
