using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Models.Flying;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Commands;

internal sealed class FlightCommand : Command
{
    private const int MostListed = 12;

    private static readonly Column[] Columns =
    [
        new("time", ColumnKind.Time),
        new("height_m", ColumnKind.Number, 1),
        new("speed_mps", ColumnKind.Number, 1),
        new("thrust_lb", ColumnKind.Number),
        new("thrust_sd_lb", ColumnKind.Number),
        new("n1_pct", ColumnKind.Number, 1),
        new("thrust_source", ColumnKind.Text),
        new("distance_m", ColumnKind.Number),
        new("lat", ColumnKind.Number, 6),
        new("lon", ColumnKind.Number, 6),
        new("bank_deg", ColumnKind.Number, 1),
        new("flap_deg", ColumnKind.Number, 1),
        new("weight_kg", ColumnKind.Number),
        new("path", ColumnKind.Text),
    ];

    private readonly Option<string> label = OptionOf.Text("--flight", "LABEL", "The flight");

    private readonly Option<ModelId> model = OptionOf.Model(
        "--model",
        "Whose path and thrust to print; it need not be one that the pipeline runs [default: the pipeline's first on tracks]",
        ModelId.All.Where(each => each.Basis == Basis.Track)
    );

    private readonly Option<string> time = OptionOf.Text(
        "--time",
        "TIME",
        "Its day or a time during it, where the label has several flights. It is local unless it has an offset"
    );

    private readonly Option<string> plot = OptionOf.Text(
        "--plot",
        "FILE",
        "Draw its prescribed, estimated, heard and recorded thrust, as .svg or .html"
    );

    private readonly UpToDate upToDate;

    public FlightCommand(Terminal terminal)
        : base("flight", "Print one flight's path and thrust, second by second")
    {
        label.Required = true;
        this.AddAll(label, model, time, plot);
        upToDate = new(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static DayFlight OnlyFlight(Study study, string name, Period? period)
    {
        var flights = study
            .Store.Summary.DaysOf(name)
            .SelectMany(study.Store.Days.Flights, (day, flight) => new DayFlight(day, flight))
            .Where(each =>
                each.Flight.Basis == Basis.Track
                && each.Flight.Details.Flight.Equals(name, StringComparison.OrdinalIgnoreCase)
            )
            .Where(each => period?.Overlaps(each.Flight.Path.Period) ?? true)
            .Take(MostListed)
            .ToList();
        string Choice(DayFlight each) =>
            $"\n  --time {UnixTime.ToIso(Math.Floor(each.Flight.Time))} ({each.Flight.Details.Operation.Word()})";
        return flights switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"No flight {name} with a track fits. 'noiseval export PIPELINE flights' lists them all."
            ),
            _ => throw new InputException(
                $"Several flights are called {name}. Choose one, such as:{string.Concat(flights.Select(Choice))}"
            ),
        };
    }

    private static Cell[] RowOf(TracePoint point, Airport airport)
    {
        var (lat, lon) = airport.Plane.ToGeo(point.Position);
        return
        [
            Cell.OfNumber(point.Time),
            Cell.OfNumber(point.HeightM),
            Cell.OfNumber(point.SpeedMps),
            Cell.OfNumber(point.ThrustLb),
            Cell.OfNumber(point.ThrustSdLb),
            Cell.OfNumber(point.N1Pct),
            Cell.OfText(point.ThrustSource),
            Cell.OfNumber(point.DistanceM),
            Cell.OfNumber(lat),
            Cell.OfNumber(lon),
            Cell.OfNumber(point.BankDeg),
            Cell.OfNumber(point.FlapDeg),
            Cell.OfNumber(point.WeightKg),
            Cell.OfText(point.Coverage.ToString().ToLowerInvariant()),
        ];
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string? picture = parsed.GetValue(plot);
        Picture.RequireName(picture);
        var (settings, options) = upToDate.Load(parsed, terminal);
        var asked = parsed.GetValue(model)
            ?? settings.Models.FirstOrDefault(each => each.Basis == Basis.Track)
            ?? throw new InputException(
                "This pipeline runs no model on tracks, and a list does not give a flight's path."
            );
        var shown = UpToDate.With(settings, options, terminal, (study, catalog, _) =>
        {
            var (day, flight) = OnlyFlight(
                study,
                parsed.GetRequiredValue(label),
                EventCommand.PeriodOf(parsed.GetValue(time), study)
            );
            string title =
                $"{(settings.Simulated ? "Simulated: " : "")}{flight.Details.Flight}, {Show.Type(flight.Details.Type)} "
                + $"{flight.Details.Operation.Word()} at {UnixTime.ToIso(Math.Floor(flight.Time))}";
            try
            {
                var traces = new FlightTraces(new(study, catalog, day), catalog.ModelOf(asked), flight.Number);
                return new Shown(
                    title,
                    study.Airport,
                    traces.With(asked.Inputs),
                    picture is null ? [] : [.. traces.WithEverySource()]
                );
            }
            catch (FlightException error)
            {
                throw new InputException($"{asked} has no thrust for {flight.Details.Flight}: {error.Message}.");
            }
        });

        terminal.Tell($"{shown.Title}, by {asked}");
        foreach (string remark in shown.Own.Remarks.Distinct())
        {
            terminal.Tell($"  {remark}");
        }

        if (picture is not null)
        {
            var thrust = FlightPlots.Thrust(shown.EverySource.Count > 0 ? shown.EverySource : [shown.Own]);
            string text = Picture.Render(
                picture,
                shown.Title,
                FlightPlots.Width,
                FlightPlots.Height,
                thrust,
                FlightPlots.Heights(shown.Own)
            );
            AtomicFile.Write(Path.GetFullPath(picture), text);
        }

        CsvTableWriter.Write(
            new(Columns, shown.Own.Points.Select(point => RowOf(point, shown.Airport))),
            terminal.Output
        );
        return ExitStatus.Done;
    }

    private sealed record DayFlight(DateOnly Day, Flight Flight);

    private sealed record Shown(string Title, Airport Airport, FlightTrace Own, List<FlightTrace> EverySource);
}
