namespace NoiseValidation.Benchmarks;

/// <summary>Real event lists, and the same lists many times over.</summary>
internal static class ListBenchmark
{
    /// <summary>What took 126 s of processor time is to take half of that.</summary>
    private const double MostSecondsForSchiphol = 63;

    public static void Bogota() =>
        ToolProcess.InScratch(folder =>
        {
            string once = LongLists.Bogota(folder, copies: 1);
            string tenfold = LongLists.Bogota(folder, copies: 10);
            var costs = Measure.InTurns(
                3,
                () => Run(once, folder),
                () => Run(tenfold, folder),
                () => ToolProcess.Run("check", tenfold)
            );
            Measure.ReportRatio("run on ten times Bogotá's list, over check", costs[1], costs[2], atMost: 3);
            Measure.ReportRatio("Over run on the list itself", costs[1], costs[0], atMost: 11);
            Measure.Report("Its peak memory", costs[1].PeakMb, "MB", atMost: 500);
        });

    public static void Schiphol() =>
        ToolProcess.InScratch(folder =>
        {
            string pipeline = LongLists.Schiphol(folder, copies: 100);
            string own = Path.GetDirectoryName(pipeline) ?? folder;
            var cost = ToolProcess.Run("run", pipeline);
            Measure.Report(
                $"run on 100 times Schiphol's list ({cost.Seconds:0} s by the clock)",
                cost.ProcessorS,
                "s",
                atMost: MostSecondsForSchiphol
            );
            Measure.Report("Its peak memory", cost.PeakMb, "MB", atMost: 500);

            double listMb = Measure.Megabytes(Path.Combine(own, LongLists.SchipholsList));
            Measure.Report(
                $"Its store, over its list ({listMb:0} MB)",
                Measure.Megabytes(Path.Combine(own, "out", "noiseval.db")) / listMb,
                "times",
                atMost: 2.5
            );
        });

    private static RunCost Run(string pipeline, string folder) =>
        ToolProcess.Run("run", pipeline, "--out", Measure.NewFolderIn(folder));
}
