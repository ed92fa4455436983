using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Packages;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Cli.Commands;

/// <summary>
/// For a command that works on a pipeline's results: the options that name them, and a run of whatever is stale.
/// </summary>
internal sealed class UpToDate
{
    private readonly Option<string[]> anp = OptionOf.Anp();
    private readonly CommonOptions common;

    /// <inheritdoc cref="CommonOptions(Command, Option{string})"/>
    public UpToDate(Command command, Option<string>? pipeline = null)
    {
        common = new(command, pipeline);
        command.Add(anp);
    }

    /// <summary>The pipeline as the store's last run had it, where the command line does not say otherwise.</summary>
    public (PipelineSettings Settings, RunOptions Options) Load(ParseResult parsed, Terminal terminal)
    {
        var (settings, address) = common.Load(parsed, terminal);
        string[] anpPaths = parsed.Paths(anp);
        if (!address.IsNewFile)
        {
            using var store = Store.Open(address, create: true);
            store.RequirePipeline(settings.Name);
            anpPaths = anpPaths.Length > 0 ? anpPaths : PipelineRun.AnpPathsOf(store);
            settings = settings.With(store.Summary.Models() is [_, ..] reported ? reported : null, anpPaths: []);
        }

        return (settings.With(models: null, anpPaths), new(address) { AnpPaths = anpPaths, Clock = terminal.Clock });
    }

    /// <summary>Runs the pipeline, and then <paramref name="work"/> on its store.</summary>
    public static T With<T>(
        PipelineSettings settings,
        RunOptions options,
        Terminal terminal,
        Func<Study, ModelCatalog, Pipeline.IRunProgress, T> work
    ) => ProgressDisplay.While(terminal, progress =>
        {
            var result = PipelineRun.Execute(settings, options, progress);
            if (result.Failed.Select(day => $"{day.Key.ToIso()} failed in {day.Value}").FirstOrDefault() is { } failure)
            {
                throw new StoreException($"{failure}. Nothing is written from an incomplete run.");
            }

            using var store = Store.Open(options.Store, create: false);
            return work(new(settings, store), ModelCatalog.For(settings, options.Store.Folder, progress), progress);
        });

    /// <summary>The same for work on single periods, which a failed day outside them does not stop.</summary>
    public static T Held<T>(
        PipelineSettings settings,
        RunOptions options,
        Terminal terminal,
        Func<HeldStudy, Pipeline.IRunProgress, T> work
    ) => ProgressDisplay.While(terminal, progress =>
        {
            var result = PipelineRun.Execute(settings, options, progress);
            if (result.DaysComputed > 0)
            {
                progress.Warn(
                    $"The store was not up to date, so the pipeline was run first, on {Show.Count(result.DaysComputed, "day")}."
                );
            }

            using var store = Store.Open(options.Store, create: false);
            return work(new(settings, store, options.Store.Folder, progress), progress);
        });
}
