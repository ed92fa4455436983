using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Simulation;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Benchmarks;

/// <summary>A hub's day on 50 by 50 km at 250 m.</summary>
internal static class ContourBenchmark
{
    public static void Run() =>
        ToolProcess.InScratch(folder =>
        {
            var campaign = new CampaignWriter(
                new()
                {
                    Days = 1,
                    FlightsPerDay = 1400,
                    Stations = 4,
                    ClipsPerDay = 0,
                },
                folder
            );
            campaign.Write(_ => { });

            ToolProcess.Run("run", campaign.PipelinePath, "--models", "nrm-track");

            var settings = PipelineFile.Load(campaign.PipelinePath);
            using var store = Store.Open(new(Path.Combine(folder, "out"), Url: null), create: false);
            var study = new Study(settings, store);
            foreach (var method in (Method[])[Method.Doc29, Method.Nrm])
            {
                Compare(study, new(method, ModelInputs.Track));
            }

            var (seconds, peakMb, _) = ToolProcess.Run("contours", campaign.PipelinePath, "--model", "doc29-track");
            Measure.Report($"Peak memory of the command ({seconds:0.0} s)", peakMb, "MB", atMost: 1000);
        });

    private static void Compare(Study study, ModelId model)
    {
        var catalog = new ModelCatalog(study.Settings with { Models = [model] }, new(folder: null));
        var settings = new ContourSettings();
        var grid = settings.Grid;
        var maps = new PeriodMaps(study, PeriodFindings.Of(study, catalog, [.. study.Days]));
        MapSums Sums(MapReceivers receivers) =>
            MapStage.Sums(new(model), new(study, catalog, study.Days.Min), () => receivers, leftOut: []).Invoke();
        float[] Lden(MapSums sums) =>
            new NoiseMap(sums, new(grid, [], settings.CountedOverDb), settings.Metric, maps.Time).Values;

        var refined = new MapSums();
        var exact = new MapSums();
        double refinedS = Measure.Seconds(3, () => refined = Sums(new(grid, [], settings.CountedOverDb)))[0];
        double exactS = Measure.Once(() => exact = Sums(new(Grid: null, grid.Points(), settings.CountedOverDb)));
        byte[] stored = MapPacking.Pack(refined);
        double worstDb = Lden(exact)
            .Zip(Lden(MapPacking.Unpack(stored)))
            .Where(pair => pair.First > 45)
            .Max(pair => Math.Abs(pair.First - pair.Second));

        Measure.Report(
            $"{model} ({refinedS:0.0} s): its speed over the vector kernel at every point",
            exactS / refinedS,
            "times",
            atLeast: model.Method == Method.Doc29 ? 12 : 5
        );
        Measure.Report("Its largest difference where Lden is over 45 dB", worstDb, "dB", atMost: 0.1);
        Measure.Report("The day's map in the store", stored.Length / 1e6, "MB", atMost: 1);
    }
}
