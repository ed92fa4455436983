using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Acoustics.Spectra;

/// <summary>The sound levels of a stretch of audio, in dB relative to a mean square of full scale.</summary>
internal sealed class AudioLevels
{
    private const double StepS = 0.1;
    private const double WindowS = 0.256;

    /// <summary>A second with less sound than this has no level.</summary>
    private const double LeastHeardS = 0.3;

    /// <summary>The loudest stretch reaches this many steps to either side of its middle.</summary>
    private const int LoudestReach = 12;

    private const double SelDepthDb = 10;

    /// <summary>A-weighted mean squares, <see cref="StepS"/> apart; NaN in a gap.</summary>
    private readonly double[] weighted;
    private readonly double startS;

    /// <param name="span">In seconds from the start of the audio.</param>
    public AudioLevels(AudioSignal audio, Period span)
    {
        startS = Math.Max(0, span.Start);
        weighted = new double[Math.Max(0, (int)((Math.Min(audio.DurationS, span.End) - startS) / StepS))];
        var spectrum = new ShortTimeSpectrum(audio, WindowS);
        float[] weights = AWeights(spectrum);
        float[] total = new float[spectrum.Bins];
        var windows = Enumerable
            .Range(0, weighted.Length)
            .Select(step => new SoundWindow(startS + (step + 0.5) * StepS));
        foreach (var (step, power) in spectrum.Of(windows, spectrum.Bins).Index())
        {
            if (power is null)
            {
                weighted[step] = double.NaN;
                continue;
            }

            weighted[step] = TensorPrimitives.Dot(power, weights);
            TensorPrimitives.Add(total, power, total);
        }

        BandSelDb =
        [
            .. Enumerable
                .Range(0, FrequencyBands.Count)
                .TakeWhile(band => FrequencyBands.CentreHz(band + 0.5) <= audio.RateHz / 2.0)
                .Select(band => Decibels.FromEnergy(SumInBand(total, spectrum.BinHz, band) * StepS)),
        ];
    }

    /// <summary>The unweighted exposure in each third-octave band that the sample rate covers.</summary>
    public IReadOnlyList<double> BandSelDb { get; }

    /// <summary>
    /// The highest A-weighted level with the slow (1 s) time weighting. The level holds through a gap.
    /// </summary>
    public double LasMaxDb
    {
        get
        {
            double level = 0;
            double most = 0;
            double follow = 1 - Math.Exp(-StepS);
            foreach (double energy in weighted.Where(double.IsFinite))
            {
                level += follow * (energy - level);
                most = Math.Max(most, level);
            }

            return Decibels.FromEnergy(most);
        }
    }

    /// <summary>The middle of the loudest few seconds.</summary>
    public double LoudestTimeS
    {
        get
        {
            int loudest = Enumerable.Range(0, weighted.Length).DefaultIfEmpty().MaxBy(LoudnessAround);
            return startS + (loudest + 0.5) * StepS;
        }
    }

    /// <summary>Half of the time for which the sound is within 6 dB of its loudest few seconds.</summary>
    public double PeakHalfWidthS
    {
        get
        {
            double[] loudness = [.. Enumerable.Range(0, weighted.Length).Select(LoudnessAround)];
            double least = loudness.DefaultIfEmpty().Max() * Math.Pow(Decibels.ToEnergy(-6), 0.25);
            return StepS * loudness.Count(each => each >= least) / 2;
        }
    }

    /// <summary>The A-weighted equivalent level of the second from <paramref name="timeS"/>; NaN if most of it is
    /// missing.
    /// </summary>
    public double LaeqDb(double timeS)
    {
        int first = (int)Math.Round((timeS - startS) / StepS);
        int count = 0;
        double sum = 0;
        for (int i = Math.Max(0, first); i < Math.Min(weighted.Length, first + 1 / StepS); i++)
        {
            if (weighted[i] > 0)
            {
                sum += weighted[i];
                count++;
            }
        }

        return count * StepS >= LeastHeardS ? Decibels.FromEnergy(sum / count) : double.NaN;
    }

    /// <summary>The level of each whole second.</summary>
    public double[] HistoryDb() =>
        [.. Enumerable.Range(0, (int)(weighted.Length * StepS)).Select(second => LaeqDb(startS + second))];

    /// <summary>The SEL over the 10 dB-down window of the loudest second; NaN for silence.</summary>
    public double SelDb()
    {
        double[] history = HistoryDb();
        if (!Array.Exists(history, double.IsFinite))
        {
            return double.NaN;
        }

        int loudest = ExposureWindow.Highest(history, 0, history.Length - 1);
        return ExposureWindow.Around(history, loudest, SelDepthDb).SelDb(history);
    }

    /// <summary>The A-weighting of each bin, as a factor on its power.</summary>
    private static float[] AWeights(ShortTimeSpectrum spectrum) =>
        [
            .. Enumerable
                .Range(0, spectrum.Bins)
                .Select(bin => (float)Decibels.ToEnergy(FrequencyBands.AWeightingDb(bin * spectrum.BinHz))),
        ];

    /// <summary>A bin on a band's edge is shared between the two bands.</summary>
    private static double SumInBand(float[] power, double binHz, int band)
    {
        double lowEdge = FrequencyBands.CentreHz(band - 0.5) / binHz;
        double highEdge = FrequencyBands.CentreHz(band + 0.5) / binHz;
        double sum = 0;
        for (int bin = (int)(lowEdge + 0.5); bin < Math.Min(power.Length, highEdge + 0.5); bin++)
        {
            double shareInBand = Math.Min(highEdge, bin + 0.5) - Math.Max(lowEdge, bin - 0.5);
            sum += power[bin] * shareInBand;
        }

        return sum;
    }

    /// <summary>The mean of the energy's fourth root, so that a short bang does not outweigh a long pass.</summary>
    private double LoudnessAround(int step) =>
        Enumerable
            .Range(step - LoudestReach, 2 * LoudestReach + 1)
            .Where(i => i >= 0 && i < weighted.Length && weighted[i] > 0)
            .Select(i => Math.Pow(weighted[i], 0.25))
            .DefaultIfEmpty()
            .Average();
}
