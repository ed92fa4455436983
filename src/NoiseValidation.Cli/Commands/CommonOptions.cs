using System.CommandLine;
using System.Data.Common;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Cli.Commands;

/// <summary>The arguments that name a pipeline and its store.</summary>
internal sealed class CommonOptions
{
    private readonly Argument<string> pipelineArgument = new("PIPELINE") { Description = "The pipeline file" };
    private readonly Option<string> output = OptionOf.Text(
        "--out",
        "DIR",
        "The folder for the store and the report [default: out/ beside the pipeline file]"
    );
    private readonly Option<string> database = OptionOf.Text(
        "--database",
        "URL",
        "A postgresql:// URL to use instead of SQLite [default: $NOISEVAL_DATABASE]"
    );

    private readonly Option<string>? pipelineOption;

    /// <param name="pipeline">The command's option that names the pipeline; null if its first argument does.</param>
    public CommonOptions(Command command, Option<string>? pipeline = null)
    {
        pipelineOption = pipeline;
        if (pipeline is null)
        {
            command.Add(pipelineArgument);
        }

        command.Add(output);
        command.Add(database);
    }

    public (PipelineSettings Settings, StoreAddress Store) Load(ParseResult parsed, Terminal terminal)
    {
        string path = pipelineOption is null
            ? parsed.GetRequiredValue(pipelineArgument)
            : parsed.GetRequiredValue(pipelineOption);
        var settings = PipelineFile.Load(path);
        string folder = Path.GetFullPath(parsed.GetValue(output) ?? Path.Combine(settings.Folder, "out"));
        return (settings, new StoreAddress(folder, Url(parsed.GetValue(database), terminal)));
    }

    public static PostgresUrl? Url(string? given, Terminal terminal)
    {
        string? url = given ?? terminal.Variable("NOISEVAL_DATABASE");
        return string.IsNullOrWhiteSpace(url) ? null : new(url, terminal.Variable);
    }

    /// <summary>Opens the store of an earlier run, and gives the settings the models that it reported on.</summary>
    public (PipelineSettings Settings, StoreAddress Address, Store Store) Open(
        ParseResult parsed,
        Terminal terminal,
        IReadOnlyList<string>? anpPaths = null
    )
    {
        var (settings, address) = Load(parsed, terminal);
        var store = Store.Open(address, create: false);
        try
        {
            var reported = ReportedModels(store, settings.Name, terminal);
            return (settings.With(reported.Count > 0 ? reported : null, anpPaths ?? []), address, store);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Refuses another pipeline's store. None for a role that may read only the views.</summary>
    private static List<ModelId> ReportedModels(Store store, string pipelineName, Terminal terminal)
    {
        try
        {
            store.RequirePipeline(pipelineName);
            return store.Summary.Models();
        }
        catch (DbException error) when (Refusals.IsMissingRight(error))
        {
            terminal.Warn(
                $"This role may not see whether {store.Location} holds the pipeline '{pipelineName}' "
                    + "and is up to date. Have its owner run this version's sql/read-only-role.sql."
            );
            return [];
        }
    }
}
