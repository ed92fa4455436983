using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Models.Anp;
using static NoiseValidation.Acoustics.Vectors.FastMath;

namespace NoiseValidation.Models.Doc29;

/// <summary>
/// An NPD table over a range of power, for many lanes at once. A broken line is a sum of hinges, max(0,
/// x - knot), so no lane needs its own index into the table.
/// </summary>
internal sealed class HingedTable
{
    /// <summary>One for each of the table's distances but the last.</summary>
    private const int HingeCount = 9;

    /// <summary>Where a <see cref="Line"/> has its level at the first knot.</summary>
    private const int FirstLevel = HingeCount;

    /// <summary>The table's distances, in log2 of the distance.</summary>
    private static readonly float[] Knots = Array.ConvertAll(NpdTable.DistancesM, distance =>
        (float)Math.Log2(distance)
    );

    /// <summary>From each of those distances to the next.</summary>
    private static readonly double[] Doublings =
    [
        .. NpdTable.DistancesM.Zip(NpdTable.DistancesM[1..], (near, far) => Math.Log2(far / near)),
    ];

    private readonly Line atLowest;
    private readonly PowerPiece[] pieces;

    public HingedTable(NpdTable table, double leastPower, double mostPower)
    {
        double from = Math.Max(1, leastPower);
        double last = Math.Max(1, mostPower);
        var line = LineOf(table, from);
        atLowest = line;

        List<PowerPiece> found = [];
        for (int row = 0; from < last; row++)
        {
            double to = row < table.Powers.Length ? Math.Min(last, table.Powers[row]) : last;
            if (to > from)
            {
                var next = LineOf(table, to);
                found.Add(new(from, to, line, next));
                (from, line) = (to, next);
            }
        }

        pieces = [.. found];
    }

    /// <summary>The first hinge is not held at 0, so that the nearest pair of distances continues inward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Hinges(Vector<float> distanceSquared, ref Basis basis)
    {
        var least = Vector.Create((float)(NpdTable.NearestM * NpdTable.NearestM));
        var log2Distance = Log2(Vector.MaxNative(distanceSquared, least)) * 0.5f;
        basis[0] = log2Distance - Vector.Create(Knots[0]);
        for (int k = 1; k < HingeCount; k++)
        {
            basis[k] = Vector.MaxNative(log2Distance - Vector.Create(Knots[k]), Vector<float>.Zero);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> LevelDb(Vector<float> power, in Basis basis)
    {
        var level = Sum(atLowest, basis);
        foreach (ref readonly var piece in pieces.AsSpan())
        {
            var share = Clamp((power - Vector.Create(piece.From)) * piece.PerWidth, 0, 1);
            level = MulAdd(share, Sum(piece.Change, basis), level);
        }

        return level;
    }

    /// <summary>Unrolled into two chains, which the processor runs side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Sum(in Line line, in Basis basis)
    {
        var even = MulAdd(basis[0], line[0], line[FirstLevel]);
        even = MulAdd(basis[2], line[2], even);
        even = MulAdd(basis[4], line[4], even);
        even = MulAdd(basis[6], line[6], even);
        even = MulAdd(basis[8], line[8], even);

        var odd = basis[1] * line[1];
        odd = MulAdd(basis[3], line[3], odd);
        odd = MulAdd(basis[5], line[5], odd);
        odd = MulAdd(basis[7], line[7], odd);
        return even + odd;
    }

    private static Line LineOf(NpdTable table, double power)
    {
        Span<double> levelsDb = stackalloc double[HingeCount + 1];
        table.FillLevels(power, levelsDb);

        var line = default(Line);
        double slopeBefore = 0;
        for (int k = 0; k < HingeCount; k++)
        {
            double slope = (levelsDb[k + 1] - levelsDb[k]) / Doublings[k];
            line[k] = (float)(slope - slopeBefore);
            slopeBefore = slope;
        }

        line[FirstLevel] = (float)levelsDb[0];
        return line;
    }

    /// <summary>Each hinge's value at the observers' distances.</summary>
    [InlineArray(HingeCount)]
    public struct Basis
    {
        private Vector<float> first;
    }

    /// <summary>Each hinge's change of slope, and then the level at the first knot.</summary>
    [InlineArray(HingeCount + 1)]
    private struct Line
    {
        private float first;
    }

    /// <summary>
    /// A range of power over which the level is linear. It has fields, so that its line is read in place.
    /// </summary>
    private readonly struct PowerPiece
    {
        public readonly float From;
        public readonly float PerWidth;

        /// <summary>From its start to its end, in dB.</summary>
        public readonly Line Change;

        public PowerPiece(double from, double to, in Line atFrom, in Line atTo)
        {
            From = (float)from;
            PerWidth = (float)(1 / (to - from));
            for (int k = 0; k <= FirstLevel; k++)
            {
                Change[k] = atTo[k] - atFrom[k];
            }
        }
    }
}
