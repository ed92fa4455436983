using System.Numerics;
using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Vectors;

namespace NoiseValidation.Acoustics.Spectra;

/// <summary>A steady change of pitch, which is to be taken out of a sound.</summary>
/// <param name="AtS">The time whose pitch is kept.</param>
/// <param name="PerS">The change in ln Hz.</param>
internal readonly record struct Chirp(double AtS, double PerS);

/// <summary>The stretch of sound that one spectrum is taken of.</summary>
internal readonly record struct SoundWindow(double MiddleS, Chirp Chirp = default);

/// <summary>The power spectra of Hann-windowed stretches of sound.</summary>
internal sealed class ShortTimeSpectrum
{
    private readonly AudioSignal audio;
    private readonly int transformLength;

    /// <summary>Scaled so that the powers of all bins sum to the mean square.</summary>
    private readonly float[] weights;

    /// <param name="padding">The transform is at least this many times as long as the window.</param>
    public ShortTimeSpectrum(AudioSignal audio, double windowS, double padding = 1)
    {
        this.audio = audio;
        int length = (int)Math.Round(windowS * audio.RateHz);
        transformLength = (int)BitOperations.RoundUpToPowerOf2((uint)(length * padding));
        double[] hann =
        [
            .. Enumerable.Range(0, length).Select(i => 0.5 - 0.5 * Math.Cos(2 * Math.PI * (i + 0.5) / length)),
        ];
        double scale = Math.Sqrt(2 / (transformLength * TensorPrimitives.SumOfSquares<double>(hann)));
        weights = Array.ConvertAll(hann, weight => (float)(scale * weight));
    }

    public int Bins => transformLength / 2;

    public double BinHz => (double)audio.RateHz / transformLength;

    /// <summary>
    /// The lowest <paramref name="bins"/> of each window's spectrum. All <see cref="Bins"/> sum to the mean square.
    /// </summary>
    /// <returns>
    /// Null for a window that reaches into a gap or past an end. Each spectrum is written over the one before.
    /// </returns>
    public IEnumerable<float[]?> Of(IEnumerable<SoundWindow> windows, int bins)
    {
        var lanes = new LanePowers(transformLength, bins);
        float[] stretch = new float[weights.Length];
        float[] power = new float[bins];
        bool[] isWhole = new bool[ComplexLanes.Count];
        foreach (var together in windows.Chunk(ComplexLanes.Count))
        {
            lanes.Clear();
            for (int lane = 0; lane < together.Length; lane++)
            {
                isWhole[lane] = TryCut(together[lane], stretch);
                lanes.Load(lane, isWhole[lane] ? stretch : []);
            }

            lanes.Transform();
            for (int lane = 0; lane < together.Length; lane++)
            {
                lanes.Read(lane, power);
                yield return isWhole[lane] ? power : null;
            }
        }
    }

    /// <summary>Gives the weighted samples of a window, unless it reaches into a gap or past an end.</summary>
    private bool TryCut(SoundWindow window, Span<float> stretch)
    {
        int first = (int)Math.Round(window.MiddleS * audio.RateHz - weights.Length / 2.0);
        var span = new Period((double)first / audio.RateHz, (double)(first + weights.Length) / audio.RateHz);
        if (first < 0 || first + weights.Length > audio.Samples.Length || audio.Gaps.Any(span.Overlaps))
        {
            return false;
        }

        if (window.Chirp.PerS == 0)
        {
            audio.Samples.Span.Slice(first, weights.Length).CopyTo(stretch);
        }
        else
        {
            Dechirp(first, window.Chirp, stretch);
        }

        TensorPrimitives.Multiply(stretch, weights, stretch);
        return true;
    }

    private void Dechirp(int first, Chirp chirp, Span<float> stretch)
    {
        var samples = audio.Samples.Span;
        for (int i = 0; i < stretch.Length; i++)
        {
            double fromAtS = (double)(first + i) / audio.RateHz - chirp.AtS;
            stretch[i] = SincKernel.At(samples, first + i - 0.5 * chirp.PerS * fromAtS * fromAtS * audio.RateHz);
        }
    }
}
