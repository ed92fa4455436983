using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>A line that counts as evidence, by its frequency over that of the one that is followed.</summary>
internal readonly record struct WeightedLine(double Ratio, float Weight);

/// <summary>For each time and frequency, the evidence that a family of lines has its reference line there.</summary>
internal sealed class FanEvidence(float[][] rows, double[] timesS, double firstBin, int binsEach)
{
    /// <summary>
    /// Every value is a whole number of this, as a ridge's costs must be, so that the sums along ridges are exact. Many
    /// ridges tie, above all where there is no evidence, and the rounding of a sum would otherwise choose between them.
    /// </summary>
    public const float Grain = 1f / 1024;

    /// <summary>The standard deviation of a value in noise.</summary>
    public const double NoiseSd = WeightNorm * ToneMap.NoiseSd;

    private const int BinsPooled = 4;
    private const int FramesPooled = 2;

    /// <summary>A comb counts only by what it has beyond the two teeth that any strong line can fill.</summary>
    private const float MostPerTooth = 2.3f;
    private const float CombThreshold = 2 * MostPerTooth;
    private const float CombWeight = 0.3f;

    /// <summary>
    /// Over this value a line counts for only a share of itself, so that several fair ones outweigh one strong one.
    /// </summary>
    private const float SaturatesAt = 2;
    private const float SaturatedShare = 0.3f;

    /// <summary>
    /// The lines' weights are scaled to this root sum of squares, so that noise is alike in any family.
    /// </summary>
    private const float WeightNorm = 1.3f;

    private static readonly float[] HarmonicWeights = [1, 0.9f, 0.7f, 0.5f, 0.4f, 0.3f];

    public double[] TimesS => timesS;

    /// <summary>The <see cref="ToneMap"/> bin of a row's first value.</summary>
    public double FirstBin => firstBin;

    /// <summary>How many such bins each value covers.</summary>
    public int BinsEach => binsEach;

    public ReadOnlySpan<float> this[int frame] => rows[frame];

    /// <summary>The blade-passing tone and its harmonics.</summary>
    public static IEnumerable<WeightedLine> Harmonics(double fundamental = 1) =>
        HarmonicWeights.Select((weight, i) => new WeightedLine((i + 1) * fundamental, weight));

    /// <param name="source">Where the reference line may lie.</param>
    /// <param name="combBlades">
    /// Also counts the buzz-saw comb of a fan whose blade-passing tone the reference line is.
    /// </param>
    public static FanEvidence Of(ToneMap map, IEnumerable<WeightedLine> family, HzRange source, int? combBlades = null)
    {
        var heard = source.AsHeard();
        int firstBin = (int)ToneMap.BinOf(heard.LowestHz);
        int width = (int)ToneMap.BinOf(heard.HighestHz) - firstBin;
        int FirstBinAt(double ratio) => firstBin + (int)Math.Round(Math.Log(ratio) / ToneMap.Step);

        var lines = family
            .Where(line => line.Ratio * source.LowestHz < map.TopHz)
            .Select(line => (FirstBin: FirstBinAt(line.Ratio), line.Weight))
            .ToList();
        float scale = WeightNorm / MathF.Sqrt(Math.Max(1, lines.Sum(line => line.Weight * line.Weight)));

        // The comb's teeth are the shaft orders from a third of the blade-passing tone up to it.
        int[] toothBins = combBlades is { } blades
            ? [.. Enumerable.Range(blades / 3, blades - blades / 3).Select(order => FirstBinAt((double)order / blades))]
            : [];

        float[] saturated = new float[map.Bins];
        float[] comb = new float[width];
        float[][] rows = new float[map.Frames][];
        for (int frame = 0; frame < map.Frames; frame++)
        {
            TensorPrimitives.Multiply(map.Row(frame), SaturatedShare, saturated);
            TensorPrimitives.Add(saturated, SaturatesAt * (1 - SaturatedShare), saturated);
            TensorPrimitives.Min(saturated, map.Row(frame), saturated);
            rows[frame] = new float[width];
            foreach (var line in lines)
            {
                AddShifted(saturated, line.FirstBin, scale * line.Weight, rows[frame]);
            }

            if (toothBins.Length > 0)
            {
                AddComb(saturated, toothBins, comb, rows[frame]);
            }

            RoundToGrains(rows[frame]);
        }

        return new(rows, [.. Enumerable.Range(0, map.Frames).Select(map.TimeS)], firstBin, binsEach: 1);
    }

    /// <summary>The <see cref="ToneMap"/> bins of a ridge, which is an index into each row.</summary>
    public double[] BinsOf(int[] ridge) => [.. ridge.Select(index => FirstBin + index * BinsEach)];

    /// <summary>A smaller map for the first search, in which a line that is slightly off still shows.</summary>
    public FanEvidence Coarse()
    {
        float[][] pooled = new float[rows.Length / FramesPooled][];
        double[] pooledTimesS = new double[pooled.Length];
        for (int frame = 0; frame < pooled.Length; frame++)
        {
            pooledTimesS[frame] = TimesS[frame * FramesPooled] + (FramesPooled - 1) * ToneMap.FrameS / 2;
            float[] sums = pooled[frame] = new float[rows[0].Length / BinsPooled];
            foreach (float[] row in rows.AsSpan(frame * FramesPooled, FramesPooled))
            {
                for (int i = 0; i < sums.Length; i++)
                {
                    var bins = row.AsSpan(i * BinsPooled, BinsPooled);
                    sums[i] += float.MaxNative(float.MaxNative(bins[0], bins[1]), float.MaxNative(bins[2], bins[3]));
                }
            }
        }

        return new(pooled, pooledTimesS, FirstBin + (BinsPooled - 1) / 2.0, BinsPooled);
    }

    /// <summary>The index in a frame's row at which a bin of the map lies.</summary>
    public int IndexOf(double bin) => (int)Math.Round((bin - FirstBin) / BinsEach);

    /// <summary>Adds source[start + i], weighted, to each target[i] that has one.</summary>
    public static void AddShifted(ReadOnlySpan<float> source, int start, float weight, Span<float> target)
    {
        int from = Math.Max(0, -start);
        int to = Math.Min(target.Length, source.Length - start);
        if (to > from)
        {
            TensorPrimitives.MultiplyAdd(
                source.Slice(start + from, to - from),
                weight,
                target[from..to],
                target[from..to]
            );
        }
    }

    private static void RoundToGrains(float[] row)
    {
        TensorPrimitives.Multiply(row, 1 / Grain, row);
        TensorPrimitives.Round<float>(row, row);
        TensorPrimitives.Multiply(row, Grain, row);
    }

    /// <param name="values">A frame of the map, which is changed.</param>
    private static void AddComb(float[] values, int[] toothBins, float[] scratch, float[] row)
    {
        TensorPrimitives.Min(values, MostPerTooth, values);
        Array.Fill(scratch, -CombThreshold);
        foreach (int toothBin in toothBins)
        {
            AddShifted(values, toothBin, weight: 1, scratch);
        }

        TensorPrimitives.Max(scratch, 0, scratch);
        TensorPrimitives.MultiplyAdd(scratch, CombWeight, row, row);
    }
}
