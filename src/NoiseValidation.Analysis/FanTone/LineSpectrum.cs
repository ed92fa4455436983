using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>Where a line runs in one frame of a <see cref="ToneMap"/>.</summary>
internal readonly record struct LinePoint(int Frame, double Bin);

/// <summary>
/// The lines that move with a tracked one: the map's mean at each ratio to it, which is the de-Dopplerised spectrum.
/// </summary>
internal sealed class LineSpectrum
{
    /// <summary>
    /// A line is significant from this many standard errors. Thousands of ratios are tried, and the map's noise has a
    /// long tail.
    /// </summary>
    public const double Significant = 6;

    /// <summary>The mean that a line must have, however long it is heard.</summary>
    private const double LeastStrength = 0.12;

    private const int FewestFrames = 4;

    /// <summary>A peak is the highest within this many bins, or the main lobe of the window if that is more.</summary>
    private const int PeakBins = 6;
    private const double MainLobeHz = 14;

    /// <summary>
    /// The ground's fringes are broad. A tone has fallen off this far to one side of it, in main lobes.
    /// </summary>
    private const double FlankLobes = 1.7;

    /// <summary>About two thirds of an octave.</summary>
    private const int NoiseBins = 400;

    private readonly float[] sums;
    private readonly int[] frames;

    /// <summary>
    /// For each stretch of <see cref="NoiseBins"/>, the standard deviation that the map's values act as if they had.
    /// </summary>
    private readonly double[] noise;

    /// <summary>The index of the tracked line itself, and its mean bin in the map.</summary>
    private readonly int own;
    private readonly double meanBin;

    public LineSpectrum(ToneMap map, IReadOnlyList<LinePoint> tracked)
    {
        int[] bins = [.. tracked.Select(point => (int)Math.Round(point.Bin))];
        own = bins.DefaultIfEmpty().Max();
        meanBin = bins.DefaultIfEmpty().Average();
        sums = new float[own - bins.DefaultIfEmpty().Min() + map.Bins];

        frames = new int[sums.Length];
        foreach (var (i, point) in tracked.Index())
        {
            var reached = sums.AsSpan(own - bins[i], map.Bins);
            TensorPrimitives.Add(reached, map.Row(point.Frame), reached);
            var counted = frames.AsSpan(own - bins[i], map.Bins);
            TensorPrimitives.Add(counted, 1, counted);
        }

        noise = LocalNoise();
    }

    /// <summary>The mean, less what both its flanks have. 0 where the ratio falls outside the map.</summary>
    public double Strength(double ratio) => StrengthAt(IndexOf(ratio));

    public double StandardErrors(double ratio) => StandardErrorsAt(IndexOf(ratio));

    public bool HasLine(double ratio) => IsLine(IndexOf(ratio));

    public bool Reaches(double ratio) => FramesAt(IndexOf(ratio)) >= FewestFrames;

    /// <summary>The plain mean, some bins away from a ratio.</summary>
    public double MeanBeside(double ratio, int bins) => MeanAt(Nearest(ratio) + bins);

    /// <summary>The ratios of all its lines.</summary>
    public IEnumerable<double> Lines()
    {
        for (int i = 0; i < sums.Length; i++)
        {
            if (sums[i] > LeastStrength * frames[i] && IsLine(i) && IsPeak(i))
            {
                yield return Math.Exp((i - own) * ToneMap.Step);
            }
        }
    }

    /// <summary>
    /// Fringes and hums last for many frames, and so do not average out as noise does. The way from the lowest eighth
    /// of the bins to their median shows how much is left, and lines hardly move that.
    /// </summary>
    private double[] LocalNoise()
    {
        const int stride = 4;
        const double sdsApart = 1.15;
        double[] sds = new double[sums.Length / NoiseBins + 1];
        Span<double> scores = stackalloc double[NoiseBins / stride];
        for (int stretch = 0; stretch < sds.Length; stretch++)
        {
            int count = 0;
            for (int i = stretch * NoiseBins; i < Math.Min(sums.Length, (stretch + 1) * NoiseBins); i += stride)
            {
                scores[count++] = MeanAt(i) * Math.Sqrt(frames[i]);
            }

            scores[..count].Sort();
            sds[stretch] = Math.Max(
                ToneMap.NoiseSd,
                count == 0 ? 0 : (scores[count / 2] - scores[count / 8]) / sdsApart
            );
        }

        return sds;
    }

    private int Nearest(double ratio) => own + (int)Math.Round(Math.Log(ratio) / ToneMap.Step);

    /// <summary>The ridge is in whole bins, so a line may lie in the next.</summary>
    private int IndexOf(double ratio)
    {
        int nearest = Nearest(ratio);
        int beside = MeanAt(nearest - 1) > MeanAt(nearest + 1) ? nearest - 1 : nearest + 1;
        return MeanAt(beside) > MeanAt(nearest) ? beside : nearest;
    }

    private int FramesAt(int index) => index >= 0 && index < sums.Length ? frames[index] : 0;

    private double MeanAt(int index) => FramesAt(index) < FewestFrames ? 0 : sums[index] / frames[index];

    private int LobeBins(int index) =>
        Math.Max(PeakBins, (int)(MainLobeHz / ToneMap.HzOf(meanBin + index - own) / ToneMap.Step));

    private double StrengthAt(int index)
    {
        int flank = (int)(FlankLobes * LobeBins(index));
        return MeanAt(index) - Math.Max(0, Math.Min(MeanAt(index - flank), MeanAt(index + flank)));
    }

    private double StandardErrorsAt(int index) =>
        StrengthAt(index) * Math.Sqrt(FramesAt(index)) / noise[Math.Clamp(index / NoiseBins, 0, noise.Length - 1)];

    private bool IsLine(int index) => StandardErrorsAt(index) > Significant && StrengthAt(index) > LeastStrength;

    private bool IsPeak(int index)
    {
        for (int apart = LobeBins(index); apart > 0; apart--)
        {
            if (MeanAt(index - apart) >= MeanAt(index) || MeanAt(index + apart) > MeanAt(index))
            {
                return false;
            }
        }

        return true;
    }
}
