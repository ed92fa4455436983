namespace NoiseValidation.Benchmarks;

/// <summary>One departure on a grid, by each method. These are times by the clock.</summary>
internal static class PredictBenchmark
{
    private const string ManyPoints = "-5000,34950,-12500,12450,50";
    private const string FewPoints = "-5000,34500,-12500,12000,500";

    public static void Run()
    {
        string[] ofAnp =
        [
            "--anp",
            Measure.Shared("data/anp/v2.2-fleet"),
            "--aircraft",
            "737800",
            "--operation",
            "departure",
            "--profile",
            "DEFAULT",
        ];
        string[] ofNrm = ["--profile", "4690500"];
        static Func<RunCost> Predict(string method, string grid, string[] aircraft) =>
            () => ToolProcess.Run(["predict", "--method", method, $"--grid={grid}", .. aircraft]);

        var costs = Measure.InTurns(
            5,
            Predict("doc29", ManyPoints, ofAnp),
            Predict("nrm", ManyPoints, ofNrm),
            Predict("ray", FewPoints, ofAnp),
            Predict("hybrid", FewPoints, ofAnp)
        );
        double doc29S = costs[0].Seconds;
        Measure.Report(
            $"predict on 400,000 points: nrm over doc29 ({doc29S:0.0} s)",
            costs[1].Seconds / doc29S,
            "times",
            atMost: 2
        );
        Measure.Report("ray on 4,000 points, over that doc29", costs[2].Seconds / doc29S, "times", atMost: 2);
        Measure.Report("hybrid on 4,000 points, over that doc29", costs[3].Seconds / doc29S, "times", atMost: 2);
    }
}
