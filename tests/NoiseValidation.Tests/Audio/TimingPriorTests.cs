using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Audio;

public class TimingPriorTests
{
    private const double SpeedMps = 72;
    private const double ClosestS = 18;

    /// <summary>At the lowest height the sources' places matter as much as their directivity.</summary>
    [Theory]
    [InlineData(50)]
    [InlineData(150)]
    [InlineData(400)]
    public void TheLoudestMomentOfALandingScattersAsItsPriorSays(double heightM)
    {
        var misses = Enumerable.Range(0, 60).Select(seed => MissInSds(heightM, new(seed)));

        Assert.InRange(misses.RootMeanSquare(), 0.75, 1.25);
    }

    /// <summary>Of a pass whose sound leans ahead or behind, and comes from some way before or after the fans.</summary>
    private static double MissInSds(double heightM, Random random)
    {
        double forwardDb = Normal.Sample(random, 0, 3.7);
        double sourceLateS = Normal.Sample(random, 0, 15) / SpeedMps;
        var sound = new SoundPath(Scene.Level(ClosestS + sourceLateS, heightM, SpeedMps).Path, default, 340.3);
        double LevelAt(double timeS)
        {
            var sight = sound.LineOfSight(sound.EmittedAt(timeS));
            double cosine = -sight.X / sight.Length;
            return forwardDb * cosine - 20 * Math.Log10(sight.Length);
        }

        var toneless = new SimulatedFan(new("", 24, 5175), _ => 50, []);
        float[] samples = SimulatedAudio.Render(sound, toneless, start: 0, 2 * ClosestS, LevelAt, random);
        var levels = new AudioLevels(new(samples, SimulatedAudio.RateHz, [], []), new(0, 2 * ClosestS));
        var timing = new StraightPass(levels, Operation.Arrival, heightM: null, speedMps: null).Priors[0];
        double closestHeardS = ClosestS + heightM / sound.SpeedOfSoundMps;
        return (timing.Mean - closestHeardS) / timing.Sd;
    }
}
