using System.CommandLine;
using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Simulation;

namespace NoiseValidation.Cli.Commands;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var usual = new CampaignOptions();
        var output = OptionOf.Text(
            "--out",
            "DIR",
            "The folder for the simulated files, the store and the report [default: demo]"
        );
        var days = OptionOf.Whole("--days", $"Days to simulate [default: {usual.Days}]", 1, 400);
        var flights = OptionOf.Whole(
            "--flights-per-day",
            $"Arrivals and departures together [default: {usual.FlightsPerDay}]",
            1,
            3000
        );
        var stations = OptionOf.Whole("--stations", $"Noise monitors [default: {usual.Stations}]", 1, 99);
        var clips = OptionOf.Whole(
            "--clips-per-day",
            $"Audio clips, of 640 KB each [default: {usual.ClipsPerDay}]",
            0,
            5000
        );
        var seed = OptionOf.Whole(
            "--seed",
            $"The same seed gives the same files [default: {usual.Seed}]",
            0,
            int.MaxValue
        );
        var command = new Command("demo", "Simulate a campaign as input files, and run it with the ordinary pipeline")
        {
            output,
            days,
            flights,
            stations,
            clips,
            seed,
        };
        command.SetAction(parsed =>
        {
            var options = new CampaignOptions
            {
                Days = parsed.GetValue(days) ?? usual.Days,
                FlightsPerDay = parsed.GetValue(flights) ?? usual.FlightsPerDay,
                Stations = parsed.GetValue(stations) ?? usual.Stations,
                ClipsPerDay = parsed.GetValue(clips) ?? usual.ClipsPerDay,
                Seed = parsed.GetValue(seed) ?? usual.Seed,
            };
            return Run(options, Path.GetFullPath(parsed.GetValue(output) ?? "demo"), terminal);
        });
        return command;
    }

    private static int Run(CampaignOptions options, string folder, Terminal terminal)
    {
        var campaign = new CampaignWriter(options, folder);

        // Simulated data never goes to the database that NOISEVAL_DATABASE names.
        var run = new RunOptions(new(folder, Url: null)) { Prune = true };
        var result = ProgressDisplay.While(terminal, progress =>
        {
            progress.Advance("Simulating", 0, options.Days);
            campaign.Write(day => progress.Advance("Simulating", day, options.Days));
            return new DemoRun(campaign.PipelinePath, run, progress).Execute();
        });
        terminal.Tell($"To export a table: noiseval export {campaign.PipelinePath} statistics --out {folder}");
        return RunSummary.Print(result, terminal);
    }
}
