using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Traffic;

namespace NoiseValidation.Benchmarks;

/// <summary>Schiphol's forecast for 2018, on a grid of 100 m out to 25 km.</summary>
internal static class ForecastBenchmark
{
    public static void Run() =>
        ToolProcess.InScratch(folder =>
        {
            string pipeline = Path.Combine(folder, "pipeline.toml");
            File.WriteAllText(pipeline, Pipeline(Measure.Shared("data")));
            foreach (var method in (Method[])[Method.Doc29, Method.Nrm])
            {
                var model = new ModelId(method, ModelInputs.Profile);
                string[] command = ["contours", pipeline, "--model", model.Name];
                var alone = ToolProcess.Run(command);
                var withScenario = ToolProcess.Run([.. command, "--scenario", "other"]);
                Measure.Report($"{model}", alone.Seconds, "s", atMost: 60);
                Measure.Report("Its peak memory", alone.PeakMb, "MB", atMost: 1000);
                Measure.Report(
                    "What a scenario of the same flights adds",
                    withScenario.Seconds / alone.Seconds - 1,
                    "times",
                    atMost: 0.1
                );
                Measure.Report(
                    "Its largest difference from every point's own calculation, where Lden is over 45 dB",
                    WorstDb(pipeline, model),
                    "dB",
                    atMost: 0.1
                );
            }
        });

    private static double WorstDb(string path, ModelId model)
    {
        var pipeline = PipelineFile.Load(path);
        var side = MapSide.Of(new(model), pipeline);
        var inputs = new DirectInputs(pipeline);
        var table = new TrafficTable(inputs, side.Catalog.OwnTypes);
        var movements = new TrafficMovements(table, inputs.Airport(), learned: []).Of(table.Rows(), model.Method);
        float[] Lden(MapReceivers receivers)
        {
            var sums = new DayMapper(new(side.Model, pipeline.Engines), receivers, leftOut: []).Sum([movements])[0];
            return new NoiseMap(
                sums,
                receivers,
                MapMetric.Lden,
                MapTime.OfTable(table.Days, pipeline.Findings.Periods)
            ).Values;
        }

        var grid = pipeline.Contours.Grid;
        float[] refined = Lden(new(grid, Places: [], CountedOverDb: 65));
        var loud = grid.Points().Zip(refined).Where(point => point.Second > 45).ToList();
        float[] exact = Lden(new(Grid: null, [.. loud.Select(point => point.First)], CountedOverDb: 65));
        return loud.Zip(exact, (point, exactDb) => Math.Abs(point.Second - exactDb)).Max();
    }

    private static string Pipeline(string data) =>
        $$"""
            timezone = "Europe/Amsterdam"
            input = [
              { kind = "runways", path = '{{data}}/schiphol-2025-03/runways.csv' },
              { kind = "traffic", path = '{{data}}/schiphol-forecast-2018/traffic.txt', days = 365, class_types = '{{data}}/schiphol-forecast-2018/class-types.csv' },
            ]
            anp = { path = ['{{data}}/anp/v2.2-fleet', '{{data}}/anp/v2.3-subset', '{{data}}/anp/supplement'] }
            contours = { step_m = 100, radius_km = 25 }
            scenario = [{ name = "other", growth_pct = 10, change = [{ period = "night", to_period = "day", share_pct = 20 }] }]
            """;
}
