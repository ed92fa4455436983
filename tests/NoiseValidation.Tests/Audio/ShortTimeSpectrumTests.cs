using System.Numerics;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Tests.Audio;

/// <summary>The spectra that are taken eight at a time in single precision, against Fourier's sum.</summary>
public class ShortTimeSpectrumTests
{
    private const double WindowS = 0.128;

    /// <summary>The rates give transforms of both an even and an odd power of two.</summary>
    [Theory]
    [InlineData(8000, 1)]
    [InlineData(8000, 1.4)]
    [InlineData(44_100, 1)]
    [InlineData(48_000, 1.4)]
    public void EachWindowsSpectrumIsFouriersSum(int rateHz, double padding)
    {
        var random = new Random(rateHz);
        var audio = Sound(rateHz, _ => random.NextDouble() - 0.4);
        var spectrum = new ShortTimeSpectrum(audio, WindowS, padding);
        SoundWindow[] windows =
        [
            .. Enumerable.Range(0, 11).Select(_ => new SoundWindow(0.1 + 1.8 * random.NextDouble())),
        ];

        var powers = Copies(spectrum, windows);

        Assert.Equal(windows.Length, powers.Count);
        foreach (var (window, power) in windows.Zip(powers))
        {
            Assert.NotNull(power);
            int[] bins = [0, 1, random.Next(spectrum.Bins), spectrum.Bins / 2, spectrum.Bins - 1];
            Assert.All(bins, bin =>
            {
                double amplitude = Math.Sqrt(PlainPower(audio, window, bin, 2 * spectrum.Bins));
                Assert.Equal(amplitude, Math.Sqrt(power[bin]), tolerance: 1e-6);
            });
        }
    }

    [Fact]
    public void AToneSumsToItsMeanSquareAndRoundingLiesUnderSixteenBitSound()
    {
        var audio = Sound(8000, timeS => Math.Sin(2 * Math.PI * 1000 * timeS));
        var spectrum = new ShortTimeSpectrum(audio, WindowS);

        float[]? power = Copies(spectrum, [new(MiddleS: 1)]).Single();

        Assert.NotNull(power);
        Assert.Equal(0.5, power.Sum(), tolerance: 1e-5);
        double besideTone = power.Where((_, bin) => Math.Abs(bin * spectrum.BinHz - 1000) > 50).Sum();
        double ofSixteenBits = Math.Pow(2, -30) / 12;
        Assert.InRange(besideTone, 0, ofSixteenBits / 100);
    }

    [Fact]
    public void SilenceBesideLoudSoundStaysSilentAndBrokenWindowsHaveNoSpectrum()
    {
        var audio = Sound(8000, timeS => timeS < 1 ? Math.Sin(5000 * timeS) : 0) with { Gaps = [new(0.5, 0.51)] };
        var spectrum = new ShortTimeSpectrum(audio, WindowS);
        SoundWindow loud = new(0.2);

        var powers = Copies(spectrum, [new(0.01), loud, new(1.5), new(0.55), new(1.99)]);

        Assert.Null(powers[0]);
        Assert.Equal(Copies(spectrum, [loud]).Single(), powers[1]);
        Assert.Equal(new float[spectrum.Bins], powers[2]);
        Assert.Null(powers[3]);
        Assert.Null(powers[4]);
    }

    private static AudioSignal Sound(int rateHz, Func<double, double> atTime)
    {
        float[] samples = [.. Enumerable.Range(0, 2 * rateHz).Select(i => (float)atTime((double)i / rateHz))];
        return new(samples, rateHz, Gaps: [], Notes: []);
    }

    private static List<float[]?> Copies(ShortTimeSpectrum spectrum, SoundWindow[] windows) =>
        [.. spectrum.Of(windows, spectrum.Bins).Select(power => power?.ToArray())];

    private static double PlainPower(AudioSignal audio, SoundWindow window, int bin, int transformLength)
    {
        int length = (int)Math.Round(WindowS * audio.RateHz);
        int first = (int)Math.Round(window.MiddleS * audio.RateHz - length / 2.0);
        var sum = Complex.Zero;
        double squaredWeights = 0;
        for (int i = 0; i < length; i++)
        {
            double weight = Math.Pow(Math.Sin(Math.PI * (i + 0.5) / length), 2);
            double phase = -2 * Math.PI * bin * i / transformLength;
            sum += Complex.FromPolarCoordinates(weight * audio.Samples.Span[first + i], phase);
            squaredWeights += weight * weight;
        }

        return 2 * Math.Pow(sum.Magnitude, 2) / (transformLength * squaredWeights);
    }
}
