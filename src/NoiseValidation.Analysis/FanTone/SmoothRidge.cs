using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Viterbi's algorithm over a source's frequency and its rate of change. A shaft has inertia, so this ridge can follow
/// a throttle that moves fast for seconds, and still cannot dart about in the noise.
/// </summary>
internal sealed class SmoothRidge : IDisposable
{
    /// <summary>Each row of scores has this many cells either side, which no ridge can enter.</summary>
    private const int Margin = 16;
    private const float Barred = -1e9f;

    /// <summary>
    /// In bins a frame, each of which is about 1 % a second. From one frame to the next it goes to a neighbour at most.
    /// </summary>
    public static readonly int[] Slopes = [-11, -8, -6, -4, -2, -1, 0, 1, 2, 4, 6, 8, 11];

    private readonly int width;
    private readonly int stride;

    /// <summary>
    /// By frame, slope and cell: the best total up to there. The first rows are from before the first frame.
    /// </summary>
    private readonly float[] scores;

    /// <summary>For each frame, the index in its row of the evidence at which the first cell is heard.</summary>
    private readonly int[] offsets;

    private SmoothRidge(FanEvidence evidence, DopplerMap dopplerMap, HzRange source, Func<int, float> weightOf)
    {
        double firstBin = ToneMap.BinOf(source.LowestHz);
        offsets = Array.ConvertAll(dopplerMap.ShiftBins, shift => evidence.IndexOf(firstBin + shift));
        width = ((int)(ToneMap.BinOf(source.HighestHz) - firstBin) / Margin + 1) * Margin;
        stride = width + 2 * Margin;
        scores = ArrayPool<float>.Shared.Rent((offsets.Length + 1) * Slopes.Length * stride);
        for (int slope = 0; slope < Slopes.Length; slope++)
        {
            scores.AsSpan(Start(-1, slope), width).Clear();
            BarMargins(Start(-1, slope));
        }

        float[] gains = new float[width];
        for (int frame = 0; frame < offsets.Length; frame++)
        {
            Array.Clear(gains);
            FanEvidence.AddShifted(evidence[frame], offsets[frame], weightOf(frame), gains);
            Advance(frame, gains);
        }
    }

    private ReadOnlySpan<float> LastRows =>
        scores.AsSpan(Start(offsets.Length - 1, 0) - Margin, Slopes.Length * stride);

    /// <returns>For each frame, the index in its row of the evidence where the best ridge runs.</returns>
    public static int[] Trace(FanEvidence evidence, DopplerMap dopplerMap, HzRange source) =>
        Trace(evidence, dopplerMap, source, weightOf: _ => 1);

    /// <summary>
    /// A ridge bends towards the noise in its evidence, so any line that it looks for seems to be there. In this one
    /// the even frames are placed by the odd ones alone, and the reverse, so that what lies along it is a fair test.
    /// </summary>
    public static int[] HeldOut(FanEvidence evidence, DopplerMap dopplerMap, HzRange source)
    {
        const float halfWeight = 1.5f;
        int[] byEven = Trace(evidence, dopplerMap, source, frame => frame % 2 == 0 ? halfWeight : 0);
        int[] byOdd = Trace(evidence, dopplerMap, source, frame => frame % 2 == 1 ? halfWeight : 0);
        return [.. Enumerable.Range(0, byEven.Length).Select(frame => frame % 2 == 0 ? byOdd[frame] : byEven[frame])];
    }

    /// <summary>The best ridge's total.</summary>
    public static double Score(FanEvidence evidence, DopplerMap dopplerMap, HzRange source)
    {
        using var search = new SmoothRidge(evidence, dopplerMap, source, weightOf: _ => 1);
        return TensorPrimitives.Max(search.LastRows);
    }

    public void Dispose() => ArrayPool<float>.Shared.Return(scores);

    private static int[] Trace(FanEvidence evidence, DopplerMap dopplerMap, HzRange source, Func<int, float> weightOf)
    {
        using var search = new SmoothRidge(evidence, dopplerMap, source, weightOf);
        return search.TraceBack();
    }

    private static float Turn(int slope, int from) => RidgeCosts.SmoothTurn * Math.Abs(Slopes[slope] - Slopes[from]);

    private int Start(int frame, int slope) => ((frame + 1) * Slopes.Length + slope) * stride + Margin;

    private void BarMargins(int start)
    {
        scores.AsSpan(start - Margin, Margin).Fill(Barred);
        scores.AsSpan(start + width, Margin).Fill(Barred);
    }

    private void Advance(int frame, float[] gains)
    {
        for (int slope = 0; slope < Slopes.Length; slope++)
        {
            int lower = Math.Max(0, slope - 1);
            int higher = Math.Min(Slopes.Length - 1, slope + 1);
            int fromSame = Start(frame - 1, slope) - Slopes[slope];
            int fromLower = Start(frame - 1, lower) - Slopes[slope];
            int fromHigher = Start(frame - 1, higher) - Slopes[slope];
            var lowerCost = Vector.Create(Turn(slope, lower));
            var higherCost = Vector.Create(Turn(slope, higher));
            var moveCost = Vector.Create(RidgeCosts.SmoothMove * Math.Abs(Slopes[slope]));
            int to = Start(frame, slope);
            for (int cell = 0; cell < width; cell += Vector<float>.Count)
            {
                var turned = Vector.MaxNative(
                    new Vector<float>(scores, fromLower + cell) - lowerCost,
                    new Vector<float>(scores, fromHigher + cell) - higherCost
                );
                var best = Vector.MaxNative(new Vector<float>(scores, fromSame + cell), turned);
                (best - moveCost + new Vector<float>(gains, cell)).CopyTo(scores, to + cell);
            }

            BarMargins(to);
        }
    }

    private int[] TraceBack()
    {
        int best = TensorPrimitives.IndexOfMax(LastRows);
        int slope = best / stride;
        int cell = best % stride - Margin;
        int[] cells = new int[offsets.Length];
        for (int frame = offsets.Length - 1; frame >= 0; frame--)
        {
            cells[frame] = cell + offsets[frame];
            cell -= Slopes[slope];
            slope = BestBefore(frame - 1, slope, cell);
        }

        return cells;
    }

    private int BestBefore(int frame, int slope, int cell)
    {
        float Total(int from) => scores[Start(frame, from) + cell] - Turn(slope, from);

        int lower = Math.Max(0, slope - 1);
        int higher = Math.Min(Slopes.Length - 1, slope + 1);
        int turned = Total(lower) > Total(higher) ? lower : higher;
        return Total(turned) > Total(slope) ? turned : slope;
    }
}
