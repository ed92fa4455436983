using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Models.Anp;
using static NoiseValidation.Acoustics.Vectors.FastMath;

namespace NoiseValidation.Models.Doc29;

/// <summary>
/// An NPD table over one segment's range of power, for many observers at once. A broken line is a sum of hinges, max(0,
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

    private readonly Line atLowest;
    private readonly PowerPiece[] pieces;

    public HingedTable(NpdTable table, double onePower, double otherPower)
    {
        double low = Math.Max(1, Math.Min(onePower, otherPower));
        double high = Math.Max(1, Math.Max(onePower, otherPower));
        var between = table.Powers.Where(power => power > low && power < high);
        double[] powers = [.. between.Prepend(low).Append(high).Distinct()];
        atLowest = LineOf(distance => table.LevelDb(low, distance));
        pieces = [.. powers.Zip(powers.Skip(1), (from, to) => new PowerPiece(table, from, to))];
    }

    /// <summary>The first hinge is not held at 0, so that the nearest pair of distances continues inward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Hinges(Vector<float> log2Distance, ref Basis basis)
    {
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
            level = MulAdd(Clamp(power - Vector.Create(piece.From), 0, piece.Width), Sum(piece.Slope, basis), level);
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

    private static Line LineOf(Func<double, double> levelAtDistance)
    {
        var line = default(Line);
        double slopeBefore = 0;
        for (int k = 0; k < HingeCount; k++)
        {
            double nearM = NpdTable.DistancesM[k];
            double farM = NpdTable.DistancesM[k + 1];
            double slope = (levelAtDistance(farM) - levelAtDistance(nearM)) / Math.Log2(farM / nearM);
            line[k] = (float)(slope - slopeBefore);
            slopeBefore = slope;
        }

        line[FirstLevel] = (float)levelAtDistance(NpdTable.DistancesM[0]);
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
    private readonly struct PowerPiece(NpdTable table, double from, double to)
    {
        public readonly float From = (float)from;
        public readonly float Width = (float)(to - from);

        /// <summary>The slope in dB for a unit of power.</summary>
        public readonly Line Slope = LineOf(distance =>
            (table.LevelDb(to, distance) - table.LevelDb(from, distance)) / (to - from)
        );
    }
}
