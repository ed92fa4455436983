using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Reports;

namespace NoiseValidation.Cli.Commands;

internal static class StatusCommand
{
    private const int RunsShown = 20;

    public static Command Create(Terminal terminal)
    {
        var anp = OptionOf.Anp();
        var from = OptionOf.Date("--from", "The first day to show");
        var command = new Command("status", "Show each day's state and gaps, and the past runs") { anp, from };
        var common = new CommonOptions(command);
        command.SetAction(parsed =>
        {
            var (settings, address, opened) = common.Open(parsed, terminal, parsed.Paths(anp));
            using var store = opened;
            var status = new StoreStatus(settings, store);
            PrintDays(status, parsed.GetValue(from), terminal);
            terminal.Print();
            status.Waiting().ForEach(terminal.Print);
            PrintRuns(new RunHistory(store, address.Folder), terminal);
            return ExitStatus.Done;
        });
        return command;
    }

    private static void PrintDays(StoreStatus status, DateOnly? from, Terminal terminal)
    {
        List<string[]> table =
        [
            ["day", "state", "gaps", "flights", "events", "matched"],
        ];
        foreach (var day in status.Days(from))
        {
            table.Add([
                day.LastDay > day.Day ? $"{day.Day.ToIso()} to {day.LastDay.ToIso()}" : day.Day.ToIso(),
                day.State.Word(),
                string.Join("; ", day.Gaps),
                Show.Count(day.Counts.Flights),
                Show.Count(day.Counts.Events),
                Show.Count(day.Matched),
            ]);
        }

        terminal.PrintTable(table, textColumns: 3);
    }

    private static void PrintRuns(RunHistory history, Terminal terminal)
    {
        List<string[]> table =
        [
            ["run", "started", "version", "outcome", "seconds"],
        ];
        foreach (var run in history.Past(RunsShown))
        {
            string started = UnixTime.ToIso(Math.Floor(run.StartTime));
            string outcome = run.EndTime is null ? "running, or interrupted" : run.Outcome;
            table.Add([$"{run.RunNo}", started, run.Version, outcome, $"{run.EndTime - run.StartTime:0.0}"]);
        }

        terminal.PrintTable(table, textColumns: 4);
    }
}
