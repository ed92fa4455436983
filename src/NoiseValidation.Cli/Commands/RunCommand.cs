using System.CommandLine;
using NoiseValidation.Pipeline;

namespace NoiseValidation.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var from = CommonOptions.Date("--from", "The first day to compute");
        var to = CommonOptions.Date("--to", "The last day to compute");
        var models = CommonOptions.Text("--models", "A,B", "The models to run instead of the pipeline file's");
        var anp = CommonOptions.Text("--anp", "PATH", "The ANP database's folder or zip, instead of the pipeline file's");
        var prune = new Option<bool>("--prune") { Description = "Remove the data of input files that are gone" };
        var command = new Command("run", "Read a pipeline's inputs, compute what is stale, and write the report");
        var common = new CommonOptions(command);
        Array.ForEach<Option>([from, to, models, anp, prune], command.Add);
        command.SetAction(parsed =>
        {
            var (settings, store) = common.Load(parsed, terminal);
            var options = new RunOptions(store) { From = parsed.GetValue(from), To = parsed.GetValue(to), Prune = parsed.GetValue(prune) };
            if (options.From > options.To)
            {
                throw new InputException("--from is after --to. Swap them.");
            }

            if (parsed.GetValue(models) is { } names)
            {
                settings = settings with { Models = [.. names.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Distinct()] };
            }

            if (parsed.GetValue(anp) is { } path)
            {
                settings = settings with { Anp = new(Path.GetFullPath(path), Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))), settings.AnpTypes) };
            }

            return RunSummary.Print(ProgressDisplay.While(terminal, progress => PipelineRun.Execute(settings, options, progress)), terminal);
        });
        return command;
    }
}
