using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Pages;

namespace NoiseValidation.Cli.Commands;

internal sealed class EventCommand : Command
{
    private const int MostListed = 12;
    private const int MostNear = 8;
    private const int MostSearched = 10_000;

    /// <summary>A time names the events within this of it.</summary>
    private const double NearS = 30;

    private readonly Option<string> flight = OptionOf.Text("--flight", "LABEL", "The flight");
    private readonly Option<string> station = OptionOf.Text("--station", "NAME", "The station");
    private readonly Option<string> time = OptionOf.Text(
        "--time",
        "TIME",
        $"The event's day, or its time to within {NearS} s. It is local unless it has an offset"
    );
    private readonly Option<string> plot = OptionOf.Text(
        "--plot",
        "FILE",
        "Where to write its page, as .html [default: in report/events under --out]"
    );
    private readonly Option<string[]> anp = OptionOf.Anp();
    private readonly CommonOptions common;

    public EventCommand(Terminal terminal)
        : base("event", "Show one event: its levels, geometry, audio and sources")
    {
        this.AddAll(flight, station, time, plot, anp);
        common = new(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string? page = parsed.GetValue(plot);
        if (page is not null && !page.EndsWith(".html", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("An event's page is HTML. End the name after --plot in .html.");
        }

        var (settings, address, opened) = common.Open(parsed, terminal, parsed.Paths(anp));
        using var store = opened;
        var study = new Study(settings, store);
        var period = PeriodOf(parsed.GetValue(time), study);
        var passes = Passes(study, parsed.GetValue(flight), parsed.GetValue(station), period);
        if (period is { DurationS: <= 2 * NearS } moment && !passes.Exists(each => each.Pass.EventTime is not null))
        {
            throw new InputException(Nearest(study, (moment.Start + moment.End) / 2, parsed.GetValue(station), passes));
        }

        var (day, pass) = OnlyEvent(passes);
        var story = ProgressDisplay.While(terminal, progress =>
        {
            var catalog = ModelCatalog.For(settings, address.Folder, progress);
            return new EventStories(study, catalog, new(study, catalog)).Of(day, pass.MatchNo);
        });

        page ??= Path.Combine(address.Folder, "report", "events", $"{day.ToIso()}-{pass.MatchNo}.html");
        string path = Path.GetFullPath(page);
        var content = new EventData(settings.Name, settings.Simulated, story);
        AtomicFile.Write(path, ReportRenderer.Render<EventPage, EventData>(content));
        Print(story, terminal);
        terminal.Print($"Page: {path}");
        return ExitStatus.Done;
    }

    /// <summary>The day that a text names, or the time around its moment.</summary>
    public static Period? PeriodOf(string? text, Study study)
    {
        if (text is null)
        {
            return null;
        }

        var moment = ReportSections.Moment(text, study.Calendar)
            ?? throw new InputException($"--time cannot be '{text}'. Write it as 2025-03-24 or 2025-03-24T18:23:42Z.");
        return moment.DurationS > 0 ? moment : moment.Widened(NearS);
    }

    private static List<DayPass> Passes(Study study, string? flight, string? station, Period? period)
    {
        static bool Is(string? wanted, string name) => wanted?.Equals(name, StringComparison.OrdinalIgnoreCase) ?? true;

        bool Fits(PassRow pass) =>
            Is(flight, pass.Flight) && Is(station, pass.Station) && (period?.Contains(TimeOf(pass)) ?? true);

        return DaysToSearch(study, flight, period)
            .SelectMany(study.Store.Days.PassRows, (day, pass) => new DayPass(day, pass))
            .Where(each => Fits(each.Pass))
            .Take(MostSearched)
            .ToList();
    }

    private static IEnumerable<DateOnly> DaysToSearch(Study study, string? flight, Period? period)
    {
        if (period is { } when)
        {
            return study.Around(study.Calendar.DayOf(when.Start));
        }

        if (flight is null)
        {
            throw new InputException("Name the event with --flight or --time, and --station.");
        }

        return study.Store.Summary.DaysOf(flight);
    }

    private static DayPass OnlyEvent(List<DayPass> passes)
    {
        if (passes.Count == 0)
        {
            throw new InputException("No pass fits. 'noiseval export PIPELINE matches' lists them all.");
        }

        var heard = passes
            .Where(each => each.Pass.EventTime is not null)
            .DistinctBy(each => (each.Pass.Station, each.Pass.EventTime))
            .ToList();
        if (heard.Count == 0)
        {
            throw new InputException($"What fits has no event:{Listed(passes)}");
        }

        if (heard.Count > 1)
        {
            throw new InputException($"{Show.Count(heard.Count)} events fit. Choose one, such as:{Listed(heard)}");
        }

        return heard[0];
    }

    /// <param name="fitting">The passes at that time, of which none has an event.</param>
    private static string Nearest(Study study, double time, string? station, List<DayPass> fitting)
    {
        var search = new NearPasses(study);
        string Line(NearPass pass)
        {
            var flight = pass.Flight;
            string levels = pass.SelDb is null
                ? ""
                : $"SEL {pass.SelDb:0.0}{(pass.LamaxDb is null ? "" : $", LAmax {pass.LamaxDb:0.0}")} dB, ";
            string[] names =
            [
                flight.Flight.StartsWith($"{pass.Station} ", StringComparison.Ordinal) ? "" : flight.Flight,
                flight.Type,
                flight.Airframe,
            ];
            string operation = flight.Operation == Operation.Unknown ? "" : $" {flight.Operation.Word()}";
            return $"\n  {study.Calendar.ToIso(pass.Time)} at {pass.Station}: {string.Join(' ', names.Where(name => name.Length > 0))}{operation}, {levels}{search.HowUnusual(pass)}";
        }

        var nearest = search.Around(time, station, MostNear);
        string cause = fitting.Count > 0 ? $"What fits has no event:{Listed(fitting)}\n" : "No pass fits. ";
        if (nearest.Count == 0)
        {
            return $"{cause}Nothing was heard{(station is null ? "" : $" at '{station}'")} within a day of {study.Calendar.ToIso(time)}.";
        }

        string remedy = nearest.Exists(pass => pass.HasPage) ? "\nGive one's time and station to see its page." : "";
        return $"{cause}Nearest to {study.Calendar.ToIso(time)}, in local time:{string.Concat(nearest.Select(Line))}{remedy}";
    }

    private static string Listed(List<DayPass> passes) =>
        string.Concat(passes.Take(MostListed).Select(each => $"\n  {OptionsFor(each.Pass)}"));

    private static string OptionsFor(PassRow pass)
    {
        string time = UnixTime.ToIso(Math.Floor(TimeOf(pass)));
        return $"--flight {pass.Flight} --station {pass.Station} --time {time} ({pass.Status.Word()})";
    }

    private static double TimeOf(PassRow pass) => pass.EventTime ?? pass.HeardTime;

    private static void Print(EventStory story, Terminal terminal)
    {
        var details = story.Flight.Details;
        var match = story.Match;
        terminal.Print(
            $"{story.Title}: {Show.Type(details.Type)} {details.Operation.Word()}, "
                + $"{match.DistanceM:0} m away at {match.ElevationDeg:0} degrees, {match.Status.Word()}"
        );

        List<string[]> table =
        [
            ["", "excluded", "sel_db", "lamax_db", "difference_db"],
            ["measured", "", $"{story.Measured.SelDb:0.0}", $"{story.Measured.LamaxDb:0.0}", ""],
        ];
        foreach (var row in story.Models.Select(model => model.Row))
        {
            string difference = $"{row.ModelSelDb - row.MeasuredSelDb:+0.0;-0.0}";
            table.Add([row.Model.Name, row.Excluded, $"{row.ModelSelDb:0.0}", $"{row.ModelLamaxDb:0.0}", difference]);
        }

        terminal.PrintTable(table, textColumns: 2);
        foreach (var (what, place, _) in story.Origins)
        {
            terminal.Print($"{what}: {place}");
        }
    }

    private sealed record DayPass(DateOnly Day, PassRow Pass);
}
