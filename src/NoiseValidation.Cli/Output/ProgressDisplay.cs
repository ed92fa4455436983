using System.Diagnostics;
using NoiseValidation.Pipeline;
using Spectre.Console;
using Table = NoiseValidation.Results.Tables.Table;

namespace NoiseValidation.Cli.Output;

/// <summary>
/// Shows a run's progress on standard error: as bars for a person, and as a line every few seconds for a log.
/// </summary>
internal sealed class ProgressDisplay(Terminal terminal, ProgressContext? bars, IAnsiConsole? console) : IRunProgress
{
    private const double PatienceS = 3;
    private const int RowsBetweenAdvances = 20_000;
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, RunningTask> tasks = [];
    private readonly HashSet<string> warned = [];
    private readonly Stopwatch sinceLine = new();
    private readonly Lock gate = new();

    /// <summary>No line is written before this time.</summary>
    private double QuietUntil { get; init; } = double.NegativeInfinity;

    /// <summary>For a command that is usually done at once, or that writes to the terminal itself. It gives only lines.</summary>
    public static ProgressDisplay IfSlow(Terminal terminal) =>
        new(terminal, bars: null, console: null) { QuietUntil = terminal.Now + PatienceS };

    public static T While<T>(Terminal terminal, Func<IRunProgress, T> work)
    {
        if (!terminal.IsInteractive)
        {
            return work(new ProgressDisplay(terminal, null, null));
        }

        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Messages) });
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn { Alignment = Justify.Left },
                new ProgressBarColumn(),
                new PercentageColumn(),
                new ElapsedTimeColumn(),
                new RemainingTimeColumn()
            )
            .Start(bars => work(new ProgressDisplay(terminal, bars, console)));
    }

    /// <param name="total">0 where it is not known.</param>
    public void Advance(string task, int done, int total)
    {
        using var alone = gate.EnterScope();
        bool isNew = !tasks.TryGetValue(task, out var known);
        known ??= tasks[task] = new(bars?.AddTask(Markup.Escape(task)), Stopwatch.StartNew());
        if (done == 0)
        {
            known.Elapsed.Restart();
        }

        if (known.Bar is { } bar)
        {
            bar.MaxValue = total;
            bar.Value = done;
        }
        else if (terminal.Now >= QuietUntil && (isNew || !sinceLine.IsRunning || sinceLine.Elapsed > LineInterval))
        {
            string ofTotal = total > 0 ? $" of {total}{TimeLeft(known.Elapsed.Elapsed, done, total)}" : "";
            terminal.Tell(isNew ? task : $"{task}: {done}{ofTotal}");
            sinceLine.Restart();
        }
    }

    /// <summary>The same table, which tells how many of its rows have been taken.</summary>
    public Table Following(Table table, int total = 0)
    {
        Cell[] Taken(Cell[] row, int done)
        {
            if (done % RowsBetweenAdvances == 0)
            {
                Advance("Writing the rows", done, total);
            }

            return row;
        }

        return table with
        {
            Rows = table.Rows.Select(Taken),
        };
    }

    /// <summary>The time left at the pace so far. Empty before there is one.</summary>
    public static string TimeLeft(TimeSpan elapsed, int done, int total)
    {
        const double mostSeconds = 90;
        double leftS = done > 0 ? elapsed.TotalSeconds * (total - done) / done : 0;
        return leftS switch
        {
            < 1 => "",
            < mostSeconds => $", about {leftS:0} s left",
            _ => $", about {leftS / 60:0} min left",
        };
    }

    /// <summary>A command that runs the pipeline twice says each thing once.</summary>
    public void Warn(string message)
    {
        using var alone = gate.EnterScope();
        if (!warned.Add(message))
        {
            return;
        }

        if (console is null)
        {
            terminal.Warn(message);
        }
        else
        {
            console.WriteLine($"warning: {message}");
        }
    }

    private sealed record RunningTask(ProgressTask? Bar, Stopwatch Elapsed);
}
