using NoiseValidation.Tests.Audio;

namespace NoiseValidation.Benchmarks;

/// <summary>The fan tone in more simulated landings than a test has time for.</summary>
internal static class LandingBenchmark
{
    private const int FirstSeed = 30_000;
    private const int Landings = 1000;

    public static void Run()
    {
        var score = LandingScore.Of(FirstSeed, Landings);
        Measure.Report(
            $"Audible fan tones that are answered, in {Landings} landings",
            score.AnsweredPct,
            "%",
            atLeast: 85
        );
        Measure.Report(
            $"Of the {score.Answers} answers, within twice n1_sd_pct",
            score.WithinTwoSdPct,
            "%",
            atLeast: 95
        );
        Measure.Report("Of another line", score.OtherLinePct, "%", atMost: 1);
        ReportChangesByRounding(score);
    }

    /// <summary>The finder knows no absolute level, so another volume changes only how the samples are rounded.</summary>
    private static void ReportChangesByRounding(LandingScore asRecorded)
    {
        const double quieterDb = 0.01;
        var quieter = LandingScore.Of(FirstSeed, Landings, gain: (float)Math.Sqrt(Decibels.ToEnergy(-quieterDb)));
        var pairs = asRecorded.HeardN1Pct.Zip(quieter.HeardN1Pct).ToList();

        int gainedOrLost = pairs.Count(pair => pair.First.HasValue != pair.Second.HasValue);
        int moved = pairs.Count(pair => pair.Second / pair.First is < 0.99 or > 1.01);
        Measure.Report($"Landings that gain or lose their answer when {quieterDb} dB quieter", gainedOrLost, "");
        Measure.Report("Answers that then move by over 1 %", moved, "");
    }
}
