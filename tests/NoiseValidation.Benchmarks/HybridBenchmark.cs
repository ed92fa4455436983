namespace NoiseValidation.Benchmarks;

/// <summary>The hybrid's first run, from an empty store and an empty cache.</summary>
internal static class HybridBenchmark
{
    public static void Run()
    {
        AtSchiphol();
        ToolProcess.InScratch(AtAHub);
    }

    public static void AtSchiphol() =>
        ToolProcess.InScratch(folder =>
        {
            string[] run =
            [
                "run",
                Measure.Shared("data/schiphol-2025-03/pipeline.toml"),
                "--anp",
                Measure.Shared("data/anp/v2.3-subset"),
            ];
            Func<RunCost> With(string model) =>
                () => ToolProcess.Run([.. run, "--models", model, "--out", Measure.NewFolderIn(folder)]);

            var costs = Measure.InTurns(3, With("doc29-track"), With("hybrid-track"));
            Measure.ReportRatio(
                "Schiphol's real flights: hybrid-track over doc29-track",
                costs[1],
                costs[0],
                atMost: 4
            );
        });

    private static void AtAHub(string folder)
    {
        string pipeline = HubBenchmark.Simulate(folder, days: 1);
        TurnTheWind(Directory.GetFiles(folder, "weather.csv", SearchOption.AllDirectories).Single());
        Compare("A hub's day with turning wind", ["run", pipeline], folder, "ray-track", atMost: 3);

        var threads = ToolProcess
            .Watch(
                ["run", pipeline, "--models", "hybrid-track,hybrid-profile", "--out", Path.Combine(folder, "watched")],
                countsThreads: true
            )
            .RunnableThreads;
        Measure.Report(
            $"Runnable threads with two hybrids, 99 % of the time (most: {threads.Max()})",
            Interpolation.Quantile(threads.Select(count => (double)count), 0.99),
            "",
            atMost: 2 * Environment.ProcessorCount
        );
    }

    private static void Compare(string name, string[] run, string folder, string otherModel, double atMost)
    {
        double Seconds(string model) =>
            ToolProcess.Run([.. run, "--models", model, "--out", Path.Combine(folder, model)]).Seconds;
        double other = Seconds(otherModel);
        Measure.Report(
            $"{name}: hybrid-track over {otherModel} ({other:0.0} s)",
            Seconds("hybrid-track") / other,
            "times",
            atMost
        );
    }

    /// <summary>Through the day it turns full circle, and runs from 1 to 9 m/s.</summary>
    private static void TurnTheWind(string weatherFile)
    {
        string[] lines = File.ReadAllLines(weatherFile);
        string[] header = lines[0].Split(',');
        string Turned(string line, int hour)
        {
            string[] cells = line.Split(',');
            cells[Array.IndexOf(header, "wind_mps")] = $"{5 - 4 * Math.Cos(hour * Math.PI / 8):0.0}";
            cells[Array.IndexOf(header, "wind_from_deg")] = $"{15 * hour}";
            return string.Join(',', cells);
        }

        File.WriteAllLines(weatherFile, [lines[0], .. lines.Skip(1).Select(Turned)]);
    }
}
