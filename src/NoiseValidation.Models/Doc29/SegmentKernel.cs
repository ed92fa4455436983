using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;
using static NoiseValidation.Acoustics.Vectors.FastMath;
using V = System.Numerics.Vector<float>;

namespace NoiseValidation.Models.Doc29;

/// <summary><see cref="SegmentNoise"/> for a vector of observers at once, in single precision.</summary>
internal sealed class SegmentKernel
{
    private const float Log2PerDb = 1 / VectorCorrections.DbPerLog2;

    private readonly Segment segment;
    private readonly VectorCorrections corrections;
    private readonly HingedTable sel;
    private readonly HingedTable lamax;
    private readonly float startX;
    private readonly float startY;
    private readonly float startZ;
    private readonly float headingX;
    private readonly float headingY;
    private readonly float cosClimb;
    private readonly float sinClimb;
    private readonly float length;

    private SegmentKernel(Segment segment, NoiseData noise)
    {
        this.segment = segment;
        corrections = new(noise);
        sel = new(noise.Sel, segment.Start.Power, segment.End.Power);
        lamax = new(noise.Lamax, segment.Start.Power, segment.End.Power);

        var start = segment.Start.Position;
        var span = segment.End.Position - start;
        startX = (float)start.X;
        startY = (float)start.Y;
        startZ = (float)start.Z;
        headingX = (float)span.GroundDirection.X;
        headingY = (float)span.GroundDirection.Y;
        cosClimb = (float)(span.GroundLength / span.Length);
        sinClimb = (float)(span.Z / span.Length);
        length = (float)span.Length;
    }

    /// <summary>A whole flight at each observer, without the correction for impedance.</summary>
    /// <param name="cores">The most to use.</param>
    public static (float[] SelDb, float[] LamaxDb) OfFlight(
        IReadOnlyList<Segment> segments,
        IReadOnlyList<Point3> observers,
        NoiseData noise,
        int cores = int.MaxValue
    )
    {
        var flight = For(segments, noise);
        float[] selDb = new float[observers.Count];
        float[] lamaxDb = new float[observers.Count];
        int blocks = (observers.Count + ReceiverBlock.Size - 1) / ReceiverBlock.Size;
        void HearBlock(int number)
        {
            int first = number * ReceiverBlock.Size;
            var block = new ReceiverBlock();
            block.Load(Math.Min(ReceiverBlock.Size, observers.Count - first), i => observers[first + i]);
            flight.Hear(block);
            for (int i = 0; i < block.Count; i++)
            {
                selDb[first + i] = 10 * MathF.Log10(block.Energy[i]);
                lamaxDb[first + i] = block.LamaxDb[i];
            }
        }

        SideBySide.For(blocks, HearBlock, mostAtOnce: cores);
        return (selDb, lamaxDb);
    }

    public static IFlightKernel For(IEnumerable<Segment> segments, NoiseData noise) =>
        new WholeFlight([.. segments.Select(segment => new SegmentKernel(segment, noise))]);

    /// <summary>The twin of <see cref="AnpPoint.RootBetween"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V RootBetween(double from, double to, V fraction)
    {
        if (from < 0 && to >= 0)
        {
            return MulAdd(Vector.SquareRoot(fraction), (float)(to - from), (float)from);
        }

        if (to < 0 && from >= 0)
        {
            return MulAdd(Vector.SquareRoot(Vector.Abs(V.One - fraction)), (float)(from - to), (float)to);
        }

        V square = MulAdd(fraction, (float)(to * to - from * from), (float)(from * from));
        return Vector.SquareRoot(Vector.Abs(square)) * (from < 0 ? -1f : 1f);
    }

    /// <summary>
    /// It is one method, so that its vectors can stay in registers. Each choice between cases is a mask over the lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Heard At(V x, V y, V z)
    {
        // The observer, in the frame of the ground track.
        V east = x - Vector.Create(startX);
        V north = y - Vector.Create(startY);
        V height = Vector.Create(startZ) - z;
        V forward = MulAdd(east, headingX, north * headingY);
        V toPort = MulAdd(north, headingX, east * -headingY);
        V lateral = Vector.Abs(toPort);

        // The perpendicular: q from the start to its foot, and its part in the path's vertical plane.
        V q = MulAdd(forward, cosClimb, height * -sinClimb);
        V rise = MulAdd(height, cosClimb, forward * sinClimb);

        // The segment's nearest point.
        V reached = Clamp(q, 0, length);
        V fraction = reached * (1 / length);
        V nearestZ = MulAdd(reached, sinClimb, height);
        V ahead = MulAdd(reached, -cosClimb, forward);
        V groundSquared = MulAdd(ahead, ahead, lateral * lateral);
        V nearestGround = Vector.SquareRoot(groundSquared);
        V nearestSquared = MulAdd(nearestZ, nearestZ, groundSquared);

        // What the exposure is taken at: the perpendicular, or the nearest point behind a take-off or ahead of a
        // landing roll.
        var behindRoll = segment.Kind == SegmentKind.TakeOffRoll ? Vector.LessThan(q, V.Zero) : default;
        var offRoll = segment.Kind == SegmentKind.LandingRoll ? Vector.GreaterThan(q, reached) : behindRoll;
        V distanceSquared = Vector.ConditionalSelect(offRoll, nearestSquared, MulAdd(rise, rise, lateral * lateral));
        V sideways = Vector.ConditionalSelect(offRoll, nearestGround, lateral);
        V along = Vector.ConditionalSelect(offRoll, reached, q);
        V above = Vector.ConditionalSelect(Vector.Equals(q, reached), rise, nearestZ * (1 / cosClimb));

        // The aircraft's state at the nearest point.
        V power = RootBetween(segment.Start.Power, segment.End.Power, fraction);
        V speed =
            segment.Kind == SegmentKind.Airborne
                ? RootBetween(segment.Start.SpeedMps, segment.End.SpeedMps, fraction)
                : Vector.Create((float)(segment.Start.SpeedMps + segment.End.SpeedMps) / 2);
        V bank = MulAdd(fraction, (float)(segment.End.BankRad - segment.Start.BankRad), (float)segment.Start.BankRad);
        bank = Vector.ConditionalSelect(Vector.GreaterThan(toPort, V.Zero), -bank, bank);

        V startOfRoll = V.Zero;
        if (behindRoll != default)
        {
            V directivity = corrections.StartOfRoll(q, lateral, nearestSquared);
            startOfRoll = Vector.ConditionalSelect(behindRoll, directivity, V.Zero);
        }

        // The exposure. Its finite-segment and duration corrections are factors on the energy.
        var table = LookUp(power, distanceSquared, nearestSquared);
        V perScaledDistance =
            Exp2((table.LamaxDb - table.SelDb) * Log2PerDb) * (float)(Math.PI / 2 / Corrections.ReferenceSpeedMps);
        V depressionRise = Vector.ConditionalSelect(behindRoll, nearestZ, rise);
        V depressionRun = Vector.ConditionalSelect(behindRoll, nearestGround, lateral);
        V exposureDb =
            table.SelDb
            + startOfRoll
            - VectorCorrections.LateralAttenuation(above, sideways)
            + corrections.Installation(depressionRise, depressionRun, bank);
        V alpha1 = -along * perScaledDistance;
        V alpha2 = (Vector.Create(length) - along) * perScaledDistance;
        V share = VectorCorrections.FiniteSegmentShare(alpha1, alpha2);
        V energy = Exp2(exposureDb * Log2PerDb) * share * (float)Corrections.ReferenceSpeedMps / speed;

        V lamaxDb =
            table.NearestLamaxDb
            + startOfRoll
            + corrections.Installation(nearestZ, nearestGround, bank)
            - VectorCorrections.LateralAttenuation(nearestZ, nearestGround);
        return new(energy, lamaxDb);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableLevels LookUp(V power, V distanceSquared, V nearestSquared)
    {
        var least = Vector.Create((float)(NpdTable.NearestM * NpdTable.NearestM));
        Unsafe.SkipInit(out HingedTable.Basis exposure);
        Unsafe.SkipInit(out HingedTable.Basis nearest);
        HingedTable.Hinges(Log2(Vector.MaxNative(distanceSquared, least)) * 0.5f, ref exposure);
        HingedTable.Hinges(Log2(Vector.MaxNative(nearestSquared, least)) * 0.5f, ref nearest);
        return new(
            SelDb: sel.LevelDb(power, exposure),
            LamaxDb: lamax.LevelDb(power, exposure),
            NearestLamaxDb: lamax.LevelDb(power, nearest)
        );
    }

    private readonly record struct Heard(V Energy, V LamaxDb);

    /// <summary>Both levels at the exposure's distance, and the maximum at the nearest point's.</summary>
    private readonly record struct TableLevels(V SelDb, V LamaxDb, V NearestLamaxDb);

    private sealed class WholeFlight(SegmentKernel[] kernels) : IFlightKernel
    {
        public void Hear(ReceiverBlock block)
        {
            foreach (var kernel in kernels)
            {
                for (int i = 0; i < block.Count; i += V.Count)
                {
                    var heard = kernel.At(new(block.X, i), new(block.Y, i), new(block.Z, i));
                    (new V(block.Energy, i) + heard.Energy).CopyTo(block.Energy, i);
                    Vector.MaxNative(new V(block.LamaxDb, i), heard.LamaxDb).CopyTo(block.LamaxDb, i);
                }
            }
        }
    }
}
