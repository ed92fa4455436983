using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Setup;

namespace NoiseValidation.Cli.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("DIR") { Description = "The folder with your files" };
        var command = new Command("init", "Look at the files in a folder, and write a pipeline file for them")
        {
            directory,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(directory), terminal));
        return command;
    }

    private static int Run(string folder, Terminal terminal)
    {
        string path = Path.Combine(folder, "pipeline.toml");
        if (File.Exists(path))
        {
            throw new InputException(
                new SourceLine(path, 0),
                "it exists already, and is left as it is",
                "Rename it to have a new one written."
            );
        }

        if (!Directory.Exists(folder))
        {
            throw new InputException(
                new SourceLine(folder, 0),
                "there is no such folder",
                "Name the folder that has your tracks and measurements."
            );
        }

        var draft = new PipelineDraft(new FolderSurvey(Path.GetFullPath(folder), ProgressDisplay.IfSlow(terminal)));
        AtomicFile.Write(Path.GetFullPath(path), draft.Text);
        terminal.Print($"Wrote {path}, with {Reports.Show.Count(draft.Inputs, "input")}.");
        foreach (var remark in draft.Remarks)
        {
            terminal.Print($"  line {remark.Line}: {remark.Text}");
        }

        terminal.Print($"Next: noiseval check {path}");
        return ExitStatus.Done;
    }
}
