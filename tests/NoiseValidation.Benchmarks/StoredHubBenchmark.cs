namespace NoiseValidation.Benchmarks;

/// <summary>The commands that read a store, on ten hub days.</summary>
internal static class StoredHubBenchmark
{
    private const string Model = "doc29-track";

    /// <summary>The types of about half of the simulated flights.</summary>
    private const string HalfOfFleet = "B738,B737";

    public static void Run() =>
        ToolProcess.InScratch(folder =>
        {
            string pipeline = HubBenchmark.Simulate(folder, days: 10);
            ToolProcess.Run("run", pipeline, "--models", $"nrm-profile,nrm-track,{Model}");
            string firstDay = Directory
                .GetDirectories(Path.Combine(folder, "simulated"), "2*")
                .Select(Path.GetFileName)
                .Min()
                ?? "";

            Export(pipeline, Path.Combine(folder, "out", "noiseval.db"));
            MapMemory(pipeline, firstDay);
            CalibratedMap(pipeline, firstDay, Path.Combine(folder, "calibrated"));
        });

    private static void Export(string pipeline, string store)
    {
        var costs = Measure.InTurns(
            3,
            () =>
                ToolProcess.RunOther(
                    "sqlite3",
                    "-readonly",
                    "-csv",
                    "-header",
                    store,
                    "SELECT * FROM comparisons ORDER BY day, match_no, model_no"
                ),
            () => ToolProcess.Run("export", pipeline, "comparisons"),
            () => ToolProcess.Run("export", pipeline, "comparisons", "--format", "parquet")
        );
        Measure.ReportRatio("export of ten hub days as CSV, over sqlite3", costs[1], costs[0], atMost: 1.5);
        Measure.ReportRatio("As Parquet", costs[2], costs[0], atMost: 1.5);
    }

    private static void MapMemory(string pipeline, string firstDay)
    {
        string[] map = ["contours", pipeline, "--model", Model, "--radius", "25"];
        var one = ToolProcess.Run([.. map, "--to", firstDay]);
        var ten = ToolProcess.Run(map);
        Measure.Report(
            $"contours' peak memory for ten hub days, over one ({one.PeakMb:0} MB)",
            ten.PeakMb / one.PeakMb,
            "times",
            atMost: 1.2
        );
        Measure.ReportRatio("Its time, over that of one", ten, one, atMost: 11);
    }

    private static void CalibratedMap(string pipeline, string firstDay, string calibration)
    {
        ToolProcess.Run("calibrate", pipeline, "--model", Model, "--types", HalfOfFleet, "--to", calibration);
        string[] map = ["contours", pipeline, "--model", Model, "--radius", "25", "--to", firstDay];
        var costs = Measure.InTurns(
            3,
            () => ToolProcess.Run(map),
            () => ToolProcess.Run([.. map, "--calibration", calibration])
        );
        Measure.ReportRatio(
            "contours with a calibration of half the flights, over one map",
            costs[1],
            costs[0],
            atMost: 1.3
        );
    }
}
