using System.CommandLine;
using System.Runtime.InteropServices;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Workers;

namespace NoiseValidation.Cli.Commands;

internal static class WorkerCommand
{
    public static Command Create(Terminal terminal)
    {
        var pipeline = new Argument<string?>("PIPELINE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description =
                "This machine's copy of the pipeline file, "
                + "beside which the audio and aircraft data are [default: where the run has them]",
        };
        var database = OptionOf.Text("--database", "URL", "The shared postgresql:// URL [default: $NOISEVAL_DATABASE]");
        var output = OptionOf.Text("--out", "DIR", "Where the hybrid model keeps its tables [default: in memory]");
        var anp = OptionOf.Anp();
        var command = new Command("worker", "Compute the days that 'run --distributed' hands out, until stopped")
        {
            pipeline,
            database,
            output,
            anp,
        };
        command.SetAction(parsed =>
        {
            var url = CommonOptions.Url(parsed.GetValue(database), terminal)
                ?? throw new InputException(
                    "A worker needs the shared PostgreSQL database. Give it with --database or NOISEVAL_DATABASE."
                );
            var place = new WorkerPlace(
                url,
                parsed.GetValue(pipeline) is { } path ? Pipeline.Settings.PipelineFile.Load(path).Folder : null,
                parsed.Paths(anp),
                parsed.GetValue(output)
            );
            WorkUntilStopped(place, terminal);
            return ExitStatus.Done;
        });
        return command;
    }

    private static void WorkUntilStopped(WorkerPlace place, Terminal terminal)
    {
        using var stop = new ManualResetEventSlim();

        // The first signal lets the worker shut down. A second ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsSet;
            stop.Set();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var server = Worker.Start(place, terminal);
        stop.Wait();
    }
}
