using System.CommandLine;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Cli.Commands;

internal static class PredictCommand
{
    public static Command Create(Terminal terminal)
    {
        var method = CommonOptions.Choice("--method", ["nrm"], "The noise model", required: true);
        var profile = CommonOptions.Text("--profile", "NAME", "The profile number, such as 4690500", required: true);
        var route = CommonOptions.Text("--route", "FILE", "x_m,y_m in flight order, with the start of roll or the threshold at 0,0 [default: along +x]");
        var receivers = CommonOptions.Text("--receivers", "FILE", "receiver,x_m,y_m,z_m", required: true);
        var pipeline = CommonOptions.Text("--pipeline", "FILE", "A pipeline file whose [nrm] tables and settings to use");
        var command = new Command("predict", "Calculate one flight's SEL and LAmax at receivers") { method, profile, route, receivers, pipeline };
        command.SetAction(parsed =>
        {
            var settings = parsed.GetValue(pipeline) is { } path ? PipelineFile.Load(path) : null;
            var (tables, nrm) = ((settings?.NrmTables ?? NrmTableFiles.None).Load(), settings?.Nrm ?? new());
            var (choice, table) = ProfileChoice.Named(parsed.GetRequiredValue(profile), tables, nrm);
            var ground = parsed.GetValue(route) is { } file ? PointFiles.Route(InputFile.At(file), !choice.Profile.IsArrival) : Route.AlongX;
            var points = PointFiles.Receivers(InputFile.At(parsed.GetRequiredValue(receivers)));
            var flown = NrmPaths.WholeFlight(choice.Profile, ground, nrm.StepS);
            foreach (string standIn in choice.StandIns)
            {
                terminal.Tell($"stand-in: {standIn}");
            }

            var rows = points.AsParallel().AsOrdered().Select(receiver =>
            {
                var exposure = NrmLevels.History(flown, receiver.Position, table, nrm.Lateral, double.PositiveInfinity).Whole();
                return new Cell[] { new(receiver.Name, null), new(null, exposure.SelDb), new(null, exposure.LamaxDb) };
            });
            CsvTableWriter.Write(new([new("receiver", ColumnKind.Text), new("sel_db", ColumnKind.Number, 3), new("lamax_db", ColumnKind.Number, 3)], rows), terminal.Output);
            return ExitStatus.Done;
        });
        return command;
    }
}
