using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Packages;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Workers;
using NoiseValidation.Storage;

namespace NoiseValidation.Cli.Commands;

internal sealed class RunCommand
{
    private readonly Option<string> models = OptionOf.Text(
        "--models",
        "A,B",
        "The models to run instead of the pipeline file's"
    );
    private readonly Option<string[]> anp = OptionOf.Anp();
    private readonly Option<bool> prune = new("--prune")
    {
        Description = "Remove the data of input files that are gone, also of archived ones",
    };
    private readonly Option<bool> distributed = new("--distributed")
    {
        Description = "Hand the days out to 'noiseval worker' processes, and wait for them",
    };
    private readonly CommonOptions common;

    /// <summary>Gives <paramref name="command"/> the options of a run.</summary>
    public RunCommand(Command command)
    {
        common = new(command);
        command.AddAll(models, anp, prune, distributed);
    }

    public static Command Create(Terminal terminal)
    {
        var from = OptionOf.Date("--from", "The first day to compute");
        var to = OptionOf.Date("--to", "The last day to compute");
        var nightly = new Option<bool>("--nightly")
        {
            Description =
                "Run as 'schedule' does: set an unusable file aside, and keep a dated report of yesterday, or of --to",
        };
        var command = new Command("run", "Read a pipeline's inputs, compute what is stale, and write the report")
        {
            from,
            to,
            nightly,
        };
        var run = new RunCommand(command);
        command.SetAction(parsed =>
        {
            var (first, last) = parsed.Days(from, to);

            return run.Execute(parsed, terminal, parsed.GetValue(nightly), first, last);
        });
        return command;
    }

    public (PipelineSettings Settings, StoreAddress Store) Load(ParseResult parsed, Terminal terminal)
    {
        var (settings, store) = common.Load(parsed, terminal);
        string[]? names = parsed.GetValue(models)?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        var chosen = names?.Distinct().Select(ModelNamed).ToList();
        return (settings.With(chosen, parsed.Paths(anp)), store);
    }

    public int Execute(ParseResult parsed, Terminal terminal, bool nightly, DateOnly? from = null, DateOnly? to = null)
    {
        var (settings, store) = Load(parsed, terminal);
        var options = new RunOptions(store)
        {
            From = from,
            To = to,
            Nightly = nightly,
            Prune = parsed.GetValue(prune),
            AnpPaths = parsed.Paths(anp),
            HandOut = parsed.GetValue(distributed) ? DispatcherFor(settings, store, parsed.Paths(anp)).HandOut : null,
            Clock = terminal.Clock,
        };
        var result = ProgressDisplay.While(terminal, progress => PipelineRun.Execute(settings, options, progress));
        int status = RunSummary.Print(result, terminal);
        var packages = nightly
            ? ProgressDisplay.While(terminal, progress => DuePackages.Write(settings, options, progress).ToList())
            : [];
        foreach (var (folder, sha256) in packages)
        {
            terminal.Print($"Package: {folder}, whose manifest has the SHA-256 {sha256}");
        }

        return status;
    }

    private static Dispatcher DispatcherFor(PipelineSettings settings, StoreAddress store, string[] anpPaths)
    {
        if (store.Url is null)
        {
            throw new InputException(
                "--distributed needs the PostgreSQL database that the workers use. Give it with --database."
            );
        }

        return new(
            store.Url,
            new JobPipeline(settings.Name, settings.Text, settings.Folder, [.. settings.Models], anpPaths)
        );
    }

    private static ModelId ModelNamed(string name) =>
        ModelId.Named(name)
        ?? throw new InputException(
            $"There is no model '{name}'. {Spelling.Suggest(name, ModelId.All.Select(model => model.Name))}"
        );
}
