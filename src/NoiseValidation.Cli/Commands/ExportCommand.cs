using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Traffic;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Pipeline.Traffic;
using NoiseValidation.Reports;
using NoiseValidation.Storage;

namespace NoiseValidation.Cli.Commands;

internal static class ExportCommand
{
    private const string Traffic = "traffic";
    private const string Routes = "routes";

    private static IEnumerable<string> Names => [.. ExportedTables.Names, Traffic, Routes];

    public static Command Create(Terminal terminal)
    {
        var table = new Argument<string>("TABLE") { Description = $"One of: {string.Join(", ", Names)}" };
        var format = OptionOf.Choice("--format", TableWriters.ByFormat.Keys, "[default: csv]");
        var command = new Command("export", "Write a table of results to standard output");
        var common = new CommonOptions(command);
        command.Add(table);
        command.Add(format);
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(table).ToLowerInvariant().Replace('-', '_');
            if (!Names.Contains(name))
            {
                throw new InputException($"There is no table '{name}'. {Spelling.Suggest(name, Names)}");
            }

            var progress = ProgressDisplay.IfSlow(terminal);
            var (settings, address, opened) = common.Open(parsed, terminal);
            using var store = opened;
            new ExportWarnings(settings, store, address.Folder).Find().ForEach(terminal.Warn);
            void Write(Table rows) =>
                TableWriters.ByFormat[parsed.GetValue(format) ?? "csv"](progress.Following(rows), terminal.Output);

            if (ExportedTables.Named(name) is { } layout)
            {
                store.Views.Read(layout, Write);
            }
            else
            {
                Write(OfFlights(name, settings.With(models: null, PipelineRun.AnpPathsOf(store)), store, terminal));
            }

            return ExitStatus.Done;
        });
        return command;
    }

    /// <summary>The traffic and the routes are worked out from the stored flights, and are no views.</summary>
    private static Table OfFlights(string name, PipelineSettings settings, Store store, Terminal terminal)
    {
        var study = new Study(settings, store);
        var catalog = new ModelCatalog(settings, new(folder: null));
        List<DateOnly> days = [.. study.Days.Except(new StoreStatus(settings, store).OutdatedDays())];
        var maps = new PeriodMaps(study, PeriodFindings.Of(study, catalog, days));
        var traffic = new StoredTraffic(study, catalog, maps);
        var routes = traffic.Routes();
        if (routes.Count == 0)
        {
            throw new InputException(
                $"There is no {name} table: the store has no up-to-date arrival or departure with a track and a runway. Run the pipeline with tracks."
            );
        }

        if (traffic.WithoutRunway > 0)
        {
            terminal.Warn($"Left out: {Show.Count(traffic.WithoutRunway, "flight")} without a runway.");
        }

        terminal.Tell(
            $"From the flights of {maps.Time.Span}{string.Concat(maps.Time.Outages.Select(outage => $", less {outage}"))}"
        );
        return name == Traffic
            ? TrafficTables.Of(traffic.Rows())
            : TrafficTables.Of(routes.Select(learned => learned.Route));
    }
}
