using NoiseValidation.Analysis.FanTone;

namespace NoiseValidation.Tests.Audio;

/// <summary>The threshold's formula, against what the map makes of seeded white noise.</summary>
public class ShowingThresholdTests
{
    private static readonly double[][] GlancesByClip = [.. Enumerable.Range(0, 20).Select(GlancesAtNoise)];

    /// <summary>The formula may err only towards declining a clip.</summary>
    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public void NoiseReachesNearlyWhatTheFormulaSays(double probability)
    {
        double reached = Interpolation.Quantile(GlancesByClip.SelectMany(glances => glances), 1 - probability);

        Assert.InRange(reached / ShowingThreshold.NoiseReaches(probability), 0.85, 1);
    }

    [Fact]
    public void NoSecondOfNoiseShows()
    {
        double strongest = GlancesByClip.Max(glances => glances.Max());

        Assert.InRange(strongest / ShowingThreshold.Strength, 0.7, 1);
    }

    /// <summary>The map's mean over each second of a clip, in each bin.</summary>
    private static double[] GlancesAtNoise(int seed)
    {
        const int rateHz = 16_000;
        const int durationS = 30;
        const int frames = ShowingThreshold.FramesInAGlance;
        var random = new Random(seed);
        float[] samples = [.. Enumerable.Range(0, durationS * rateHz).Select(_ => random.NextSingle() - 0.5f)];
        var map = new ToneMap(new(samples, rateHz, [], []), new(0, durationS));
        double Glance(int second, int bin) =>
            Enumerable.Range(second * frames, frames).Average(frame => map.Row(frame)[bin]);

        return [.. Enumerable.Range(0, map.Frames / frames).SelectMany(_ => Enumerable.Range(0, map.Bins), Glance)];
    }
}
