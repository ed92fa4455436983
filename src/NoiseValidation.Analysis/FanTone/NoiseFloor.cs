using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>What a tone must stand out from in a spectrum: broadband noise, and lines that never move.</summary>
internal static class NoiseFloor
{
    /// <summary>
    /// Frames are averaged in blocks, of a second each. With too few, a hum cannot be told from a tone.
    /// </summary>
    private const int BlockFrames = 8;
    private const int FewestBlocks = 6;

    /// <summary>A bin holds a hum if, even when it is quiet, it has this many times its neighbours' power.</summary>
    private const float LeastHumRatio = 2;

    /// <summary>How many times a hum's power is allowed for, so that its wavering does not show as a tone.</summary>
    private const float HumAllowance = 6;

    /// <summary>Keeps the floor above zero, since powers are divided by it.</summary>
    private const float LeastPower = 1e-30f;

    /// <summary>Neighbouring bins are alike, so a median needs only every third.</summary>
    private const int MedianStride = 3;

    /// <summary>
    /// The power to allow for in each bin because a line stays there through nearly the whole clip, as no passing
    /// aircraft's does.
    /// </summary>
    /// <param name="width">The bins in a frame.</param>
    /// <param name="band">The bins that a median is taken over.</param>
    public static float[] Hum(float[][] frames, int width, int band)
    {
        float[] quiet = QuietPower(frames, width);
        float[] floor = new float[width];
        RunningMedian(quiet, band, floor);

        float[] hum = new float[width];
        for (int bin = 0; bin < width; bin++)
        {
            bool hums = quiet[bin] > LeastHumRatio * floor[bin];
            hum[bin] = LeastPower + (hums ? HumAllowance * (quiet[bin] - floor[bin]) : 0);
        }

        return hum;
    }

    /// <summary>The medians of half-overlapping bands, joined by straight lines.</summary>
    public static void RunningMedian(ReadOnlySpan<float> power, int band, Span<float> median)
    {
        Span<float> scratch = stackalloc float[band / MedianStride + 2];
        int hop = band / 2;
        float last = 0;
        for (int centre = 0; centre < power.Length + hop; centre += hop)
        {
            int from = Math.Max(0, Math.Min(centre, power.Length - 1) - hop);
            int to = Math.Min(power.Length, centre + hop);
            float next = StridedMedian(power[from..to], scratch);
            float perBin = (next - last) / hop;
            int end = Math.Min(power.Length, centre);
            for (int bin = Math.Max(0, centre - hop); bin < end; bin++)
            {
                median[bin] = last + perBin * (bin - centre + hop);
            }

            last = next;
        }
    }

    /// <summary>
    /// For each bin, the power that seven blocks in eight reach. It is 0 in a clip that is too short.
    /// </summary>
    private static float[] QuietPower(float[][] frames, int width)
    {
        int blocks = frames.Length / BlockFrames;
        if (blocks < FewestBlocks)
        {
            return new float[width];
        }

        float[][] means = [.. frames.Chunk(BlockFrames).Take(blocks).Select(MeanOf)];
        float QuietIn(int bin) => means.Select(mean => mean[bin]).Order().ElementAt(blocks / 8);
        return [.. Enumerable.Range(0, width).Select(QuietIn)];
    }

    /// <param name="values">Room for the bins that are taken.</param>
    private static float StridedMedian(ReadOnlySpan<float> power, Span<float> values)
    {
        int count = 0;
        for (int bin = 0; bin < power.Length; bin += MedianStride)
        {
            values[count++] = power[bin];
        }

        values[..count].Sort();
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }

    private static float[] MeanOf(float[][] frames)
    {
        float[] mean = new float[frames[0].Length];
        foreach (float[] frame in frames)
        {
            TensorPrimitives.MultiplyAdd(frame, 1f / frames.Length, mean, mean);
        }

        return mean;
    }
}
