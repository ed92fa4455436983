using System.Numerics;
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
        Span<float> scratch = stackalloc float[band / MedianStride + 2 + Vector<float>.Count];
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

        // For all bins at once, row n has the power that n blocks are under. Each block is sorted into the rows.
        float[][] lowest = [.. Enumerable.Range(0, blocks / 8 + 1).Select(_ => new float[width])];
        Array.ForEach(lowest, row => Array.Fill(row, float.PositiveInfinity));
        float[] higher = new float[width];
        foreach (float[] block in frames.Chunk(BlockFrames).Take(blocks).Select(MeanOf))
        {
            foreach (float[] row in lowest)
            {
                TensorPrimitives.Max(row, block, higher);
                TensorPrimitives.Min(row, block, row);
                higher.CopyTo(block, 0);
            }
        }

        return lowest[^1];
    }

    /// <summary>
    /// There are only some twenty values, so each one's rank is counted, a vector at a time. Sorting would mispredict a
    /// branch at every other step.
    /// </summary>
    /// <param name="values">Room for them, and a vector more.</param>
    private static float StridedMedian(ReadOnlySpan<float> power, Span<float> values)
    {
        int count = 0;
        for (int bin = 0; bin < power.Length; bin += MedianStride)
        {
            values[count++] = power[bin];
        }

        values[count..].Fill(float.PositiveInfinity);
        var lower = Vector<float>.Zero;
        var upper = Vector<float>.Zero;
        for (int first = 0; first < count; first += Vector<float>.Count)
        {
            var some = new Vector<float>(values[first..]);
            var ranks = Vector<int>.Zero;
            foreach (float other in values[..count])
            {
                ranks -= Vector.GreaterThan(some, Vector.Create(other));
            }

            // The middle values are the highest of those that have no more than half under them.
            lower = Vector.MaxNative(
                lower,
                some & Vector.AsVectorSingle(Vector.LessThanOrEqual(ranks, Vector.Create((count - 1) / 2)))
            );
            upper = Vector.MaxNative(
                upper,
                some & Vector.AsVectorSingle(Vector.LessThanOrEqual(ranks, Vector.Create(count / 2)))
            );
        }

        return (Highest(lower) + Highest(upper)) / 2;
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

    private static float Highest(Vector<float> values)
    {
        float highest = values[0];
        for (int i = 1; i < Vector<float>.Count; i++)
        {
            highest = float.MaxNative(highest, values[i]);
        }

        return highest;
    }
}
