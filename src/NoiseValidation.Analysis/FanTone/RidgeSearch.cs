using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Finds the source frequency over time that gathers most evidence, once a given Doppler shift is taken out (Viterbi's
/// algorithm). Each change of frequency costs, so the ridge holds steady unless the throttle really moves.
/// </summary>
internal sealed class RidgeSearch
{
    /// <summary>
    /// The longest move. Each row of scores has this many cells either side, which no ridge can enter.
    /// </summary>
    private const int Margin = 8;
    private const float Barred = -1e9f;

    /// <summary>A row's width is a multiple of this, so that it holds whole vectors on any processor.</summary>
    private const int WidestVector = 16;

    private static readonly int[] Moves = [0, -1, 1, -2, 2, -4, 4, -8, 8];

    private readonly FanEvidence evidence;
    private readonly double firstBin;
    private readonly int width;

    /// <summary>Row n has the best total over the first n frames, for a ridge that ends in each cell.</summary>
    private readonly float[][] scores;

    public RidgeSearch(FanEvidence evidence, HzRange source)
    {
        this.evidence = evidence;
        firstBin = ToneMap.BinOf(source.LowestHz);
        int cells = (int)((ToneMap.BinOf(source.HighestHz) - firstBin) / evidence.BinsEach);
        width = (cells / WidestVector + 1) * WidestVector;
        scores = [.. Enumerable.Range(0, evidence.TimesS.Length + 1).Select(_ => new float[width + 2 * Margin])];
        foreach (float[] row in scores)
        {
            row.AsSpan(0, Margin).Fill(Barred);
            row.AsSpan(Margin + width).Fill(Barred);
        }
    }

    /// <summary>
    /// The model's candidates, by the evidence that their ridges gather, less what they stray from the priors.
    /// </summary>
    public IEnumerable<double[]> BestCandidates(IDopplerModel model) =>
        model.Candidates().OrderByDescending(candidate => Score(model, candidate) - StrayCost(model, candidate));

    public static double StrayCost(IDopplerModel model, double[] candidate) =>
        0.5 * candidate.Zip(model.Priors, (value, prior) => Math.Pow((value - prior.Mean) / prior.Sd, 2)).Sum();

    /// <summary>Multiplies the cost of moving. It is whole, which keeps the sums exact.</summary>
    public int Stiffness { get; set; } = 1;

    private float CostPerCell => RidgeCosts.Move * Stiffness * evidence.BinsEach;

    /// <summary>The best ridge's total.</summary>
    private double Score(IDopplerModel model, double[] unknowns)
    {
        for (int frame = 0; frame < evidence.TimesS.Length; frame++)
        {
            float[] now = scores[frame + 1];
            Move(scores[frame], now);
            FanEvidence.AddShifted(
                evidence[frame],
                Offset(frame, model, unknowns),
                weight: 1,
                now.AsSpan(Margin, width)
            );
        }

        return TensorPrimitives.Max(scores[^1]);
    }

    /// <summary>Gives each cell the best total that one of the <see cref="Moves"/> can bring to it.</summary>
    private void Move(float[] before, float[] now)
    {
        var cost = new Vector<float>(CostPerCell);
        for (int cell = Margin; cell < Margin + width; cell += Vector<float>.Count)
        {
            // A slice of a known length spares a check of the bounds for each of the nine.
            ReadOnlySpan<float> around = before.AsSpan(cell - Margin, 2 * Margin + Vector<float>.Count);
            var near = Vector.MaxNative(Moved(around, 1, cost), Moved(around, 2, cost));
            var far = Vector.MaxNative(Moved(around, 4, cost), Moved(around, 8, cost));
            Vector.MaxNative(new Vector<float>(around[Margin..]), Vector.MaxNative(near, far)).CopyTo(now, cell);
        }
    }

    /// <summary>The better of the totals so many cells down and up, less the cost of coming from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Moved(ReadOnlySpan<float> around, int cells, Vector<float> costPerCell) =>
        Vector.MaxNative(new Vector<float>(around[(Margin - cells)..]), new Vector<float>(around[(Margin + cells)..]))
        - costPerCell * cells;

    /// <summary>For each frame, the index in its row of the evidence where the best ridge runs.</summary>
    public int[] Trace(IDopplerModel model, double[] unknowns)
    {
        Score(model, unknowns);
        int[] ridge = new int[evidence.TimesS.Length];
        int cell = TensorPrimitives.IndexOfMax(scores[^1]);
        for (int frame = ridge.Length - 1; frame >= 0; frame--)
        {
            ridge[frame] = cell - Margin + Offset(frame, model, unknowns);
            cell += Moves.MaxBy(move => scores[frame][cell + move] - CostPerCell * Math.Abs(move));
        }

        return ridge;
    }

    /// <summary>The index in a frame's row of the evidence at which the lowest source frequency is heard.</summary>
    private int Offset(int frame, IDopplerModel model, double[] unknowns)
    {
        double heardBin = firstBin + model.LnShift(evidence.TimesS[frame], unknowns) / ToneMap.Step;
        return evidence.IndexOf(heardBin);
    }
}
