using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Summaries;

namespace NoiseValidation.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var table = new Argument<string>("TABLE")
        {
            Description = $"One of: {string.Join(", ", ExportedTables.Names)}",
        };
        var format = OptionOf.Choice("--format", TableWriters.ByFormat.Keys, "[default: csv]");
        var command = new Command("export", "Write a table of results to standard output");
        var common = new CommonOptions(command);
        command.Add(table);
        command.Add(format);
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(table).ToLowerInvariant().Replace('-', '_');
            if (ExportedTables.Named(name) is not { } layout)
            {
                throw new InputException($"There is no table '{name}'. {Spelling.Suggest(name, ExportedTables.Names)}");
            }

            var (settings, address, opened) = common.Open(parsed, terminal);
            using var store = opened;
            new ExportWarnings(settings, store, address.Folder).Find().ForEach(terminal.Warn);
            store.Views.Read(layout, rows =>
                TableWriters.ByFormat[parsed.GetValue(format) ?? "csv"](rows, terminal.Output)
            );
            return ExitStatus.Done;
        });
        return command;
    }
}
