using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Cli.Commands;

internal static class ScheduleCommand
{
    /// <summary>
    /// The clock is read again this often, so that a machine that has slept notices the night it missed.
    /// </summary>
    private const double LongestSleepS = 30;

    private const double ShortestSleepS = 0.01;

    public static Command Create(Terminal terminal)
    {
        var cron = OptionOf.Parsed<string>(
            "--cron",
            "EXPRESSION",
            "When to run, in the pipeline's time zone [default: its [schedule] cron]",
            text => NightSchedule.Parse(text) is null ? null : text,
            _ => $"It must be {NightSchedule.Form}."
        );
        var runs = OptionOf.Whole(
            "--runs",
            "Stop after this many runs, with the last one's exit status [default: never]",
            1,
            int.MaxValue
        );
        var command = new Command("schedule", "Run a pipeline now, to catch up, and then every night until stopped")
        {
            cron,
            runs,
        };
        var run = new RunCommand(command);
        command.SetAction(parsed =>
        {
            var settings = run.Load(parsed, terminal).Settings;
            string times = parsed.GetValue(cron)
                ?? settings.Cron
                ?? throw new InputException(
                    "No time is set. Give --cron \"30 4 * * *\", or the same as cron under [schedule]."
                );
            if (NightSchedule.WarningFor(times) is { } warning)
            {
                terminal.Warn(warning);
            }

            var schedule = new NightSchedule(times, settings.TimeZone);
            return Repeat(() => Night(run, parsed, terminal), schedule, parsed.GetValue(runs), terminal);
        });
        return command;
    }

    /// <param name="runs">Null to go on until stopped.</param>
    private static int Repeat(Func<int> night, NightSchedule schedule, int? runs, Terminal terminal)
    {
        for (int done = 1; ; done++)
        {
            double started = terminal.Now;
            int status = night();
            if (done == runs)
            {
                return status;
            }

            double due = schedule.NextAfter(started);
            string next = UnixTime.ToIso(Math.Max(due, Math.Floor(terminal.Now)));
            terminal.Tell($"The run ended with status {status}. The next is at {next}.");
            while (terminal.Now < due)
            {
                Thread.Sleep(TimeSpan.FromSeconds(Math.Clamp(due - terminal.Now, ShortestSleepS, LongestSleepS)));
            }
        }
    }

    /// <summary>The pipeline file is read anew each night, and no failure ends the schedule.</summary>
    private static int Night(RunCommand run, ParseResult parsed, Terminal terminal)
    {
        try
        {
            return run.Execute(parsed, terminal, nightly: true);
        }
        catch (Exception error)
        {
            return Failures.Tell(error, parsed, terminal);
        }
    }
}
