using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// A spectrogram of how much each point stands out as a tone: about 0 for broadband noise and for a fixed hum, 1 at 6
/// dB over the noise, and one more for each further 2 dB. Frequency is logarithmic, so that Doppler is a shift.
/// </summary>
internal sealed class ToneMap
{
    public const double FrameS = 0.125;

    /// <summary>One bin, in ln(Hz).</summary>
    public const double Step = 0.0012;

    public const double LowestHz = 150;

    /// <summary>The value's standard deviation in noise.</summary>
    public const double NoiseSd = 0.19;

    /// <summary>The value's mean in noise, before this is taken off.</summary>
    public const float NoiseMean = 0.135f;

    private const double HighestHz = 7600;
    private const double WindowS = 0.128;

    /// <summary>An MP3 encoder's low-pass leaves a ragged edge under the Nyquist frequency.</summary>
    private const double HighestShareOfRate = 0.47;

    /// <summary>
    /// The value is ln(1 + (power / knee)²), with the knee at this many times the noise's mean power.
    /// </summary>
    private const float Knee = 3;

    /// <summary>In noise, the median of two summed spectra over their mean.</summary>
    private const float MedianOverMean = 0.84f;

    private const float HighestValue = 10;

    /// <summary>The noise floor is the median over bands of this width.</summary>
    private const double FloorBandHz = 250;

    /// <summary>Where a frame's windows have their middles, from its own.</summary>
    private static readonly double[] WindowOffsetsS = [-FrameS / 4, FrameS / 4];

    private readonly float[] values;

    /// <param name="sweepAt">
    /// By time, how fast ln Hz is changing. That is taken out of each frame, so that a low pass does not smear its
    /// lines.
    /// </param>
    public ToneMap(AudioSignal audio, Period span, Func<double, double>? sweepAt = null)
    {
        StartS = Math.Max(0, span.Start) + FrameS;
        Frames = Math.Max(0, (int)((Math.Min(audio.DurationS, span.End) - StartS) / FrameS));
        TopHz = Math.Min(HighestHz, HighestShareOfRate * audio.RateHz);
        Bins = (int)BinOf(TopHz);
        values = new float[Frames * Bins];
        IsHeard = new bool[Frames];

        var spectrum = new ShortTimeSpectrum(audio, WindowS, padding: 1.4);
        int width = (int)(TopHz / spectrum.BinHz) + 2;
        var windows = Enumerable.Range(0, Frames).SelectMany(frame => WindowsOf(frame, sweepAt));
        Fill(SumByFrame(spectrum.Of(windows, width), width), width, spectrum.BinHz);
    }

    private ToneMap(ToneMap other)
    {
        (StartS, Frames, TopHz, Bins, IsHeard) = (other.StartS, other.Frames, other.TopHz, other.Bins, other.IsHeard);
        values = [.. other.values];
    }

    public double StartS { get; }

    public double TopHz { get; }

    public int Frames { get; }

    public int Bins { get; }

    /// <summary>False for a frame in a gap or in silence, whose values are all 0.</summary>
    public bool[] IsHeard { get; }

    public static double BinOf(double hz) => Math.Log(hz / LowestHz) / Step;

    public static double HzOf(double bin) => LowestHz * Math.Exp(bin * Step);

    public double TimeS(int frame) => StartS + frame * FrameS;

    public ReadOnlySpan<float> Row(int frame) => values.AsSpan(frame * Bins, Bins);

    /// <summary>A copy in which some lines are silent.</summary>
    /// <param name="lines">Each has its bin in every frame.</param>
    public ToneMap Without(IEnumerable<double[]> lines)
    {
        const double lobeHz = 18;
        const double slackBins = 8;
        var copy = new ToneMap(this);
        foreach (double[] bins in lines)
        {
            foreach (var (frame, bin) in bins.Index())
            {
                double reach = slackBins + lobeHz / HzOf(bin) / Step;
                int from = (int)Math.Clamp(bin - reach, 0, Bins);
                int to = (int)Math.Clamp(bin + reach + 1, 0, Bins);
                copy.values.AsSpan(frame * Bins + from, to - from).Clear();
            }
        }

        return copy;
    }

    private SoundWindow[] WindowsOf(int frame, Func<double, double>? sweepAt)
    {
        double timeS = TimeS(frame);
        var chirp = new Chirp(timeS, sweepAt?.Invoke(timeS) ?? 0);
        return Array.ConvertAll(WindowOffsetsS, offsetS => new SoundWindow(timeS + offsetS, chirp));
    }

    /// <summary>Adds up each frame's two spectra, and notes whether it <see cref="IsHeard"/>.</summary>
    private float[][] SumByFrame(IEnumerable<float[]?> spectra, int width)
    {
        float[][] power = [.. Enumerable.Range(0, Frames).Select(_ => new float[width])];
        int[] wholeWindows = new int[Frames];
        foreach (var (window, spectrum) in spectra.Index())
        {
            int frame = window / WindowOffsetsS.Length;
            if (spectrum is not null)
            {
                TensorPrimitives.Add(power[frame], spectrum, power[frame]);
                wholeWindows[frame]++;
            }
        }

        for (int frame = 0; frame < Frames; frame++)
        {
            IsHeard[frame] = wholeWindows[frame] == WindowOffsetsS.Length && TensorPrimitives.Sum(power[frame]) > 0;
        }

        return power;
    }

    /// <param name="power">
    /// For each frame, a spectrum of <paramref name="width"/> bins that are <paramref name="binHz"/> apart.
    /// </param>
    private void Fill(float[][] power, int width, double binHz)
    {
        int band = (int)(FloorBandHz / binHz);
        float[] hum = NoiseFloor.Hum([.. power.Where((_, frame) => IsHeard[frame])], width, band);
        float[] positions = [.. Enumerable.Range(0, Bins).Select(bin => (float)(HzOf(bin) / binHz))];
        float[] knee = new float[width];
        float[] standing = new float[width];
        foreach (int frame in Enumerable.Range(0, Frames).Where(frame => IsHeard[frame]))
        {
            NoiseFloor.RunningMedian(power[frame], band, knee);
            TensorPrimitives.MultiplyAdd(knee, Knee / MedianOverMean, hum, knee);
            TensorPrimitives.Divide(power[frame], knee, standing);
            TensorPrimitives.MultiplyAdd(standing, standing, 1f, standing);
            TensorPrimitives.Log(standing, standing);
            Resample(standing, positions, values.AsSpan(frame * Bins, Bins));
        }
    }

    /// <param name="positions">
    /// For each of the map's logarithmic bins, where it lies among the spectrum's linear ones.
    /// </param>
    private static void Resample(float[] linear, float[] positions, Span<float> row)
    {
        for (int bin = 0; bin < row.Length; bin++)
        {
            int below = (int)positions[bin];
            float fraction = positions[bin] - below;
            float value = linear[below] + fraction * (linear[below + 1] - linear[below]);
            row[bin] = (value > HighestValue ? HighestValue : value) - NoiseMean;
        }
    }
}
