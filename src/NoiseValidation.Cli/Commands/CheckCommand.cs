using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Setup;

namespace NoiseValidation.Cli.Commands;

internal static class CheckCommand
{
    private const int MostErrorsShown = 20;

    public static Command Create(Terminal terminal)
    {
        var pipeline = new Argument<string>("PIPELINE") { Description = "The pipeline file" };
        var anp = OptionOf.Anp();
        var command = new Command("check", "Read a pipeline's inputs and tell what they hold, storing nothing")
        {
            pipeline,
            anp,
        };
        command.SetAction(parsed =>
        {
            var settings = PipelineFile.Load(parsed.GetRequiredValue(pipeline)).With(models: null, parsed.Paths(anp));
            if (NightSchedule.WarningFor(settings.Cron ?? "") is { } warning)
            {
                terminal.Warn(warning);
            }

            var errors = new InputCheck(settings, terminal.Print, ProgressDisplay.IfSlow(terminal)).Run();
            foreach (string error in errors.Take(MostErrorsShown))
            {
                terminal.Error(error);
            }

            return errors.Count == 0 ? ExitStatus.Done : ExitStatus.BadInput;
        });
        return command;
    }
}
