using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Segments;
using static NoiseValidation.Acoustics.Vectors.FastMath;
using V = System.Numerics.Vector<float>;

namespace NoiseValidation.Models.Doc29;

/// <summary><see cref="SegmentNoise"/> for a vector of segments and observers at once, in single precision.</summary>
internal sealed class SegmentKernel
{
    private const float Log2PerDb = 1 / VectorCorrections.DbPerLog2;

    private readonly VectorCorrections corrections;
    private readonly HingedTable sel;
    private readonly HingedTable lamax;

    /// <param name="segments">Those that it serves, whose range of power it needs.</param>
    private SegmentKernel(ReadOnlySpan<Segment> segments, NoiseData noise)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (ref readonly var segment in segments)
        {
            least = Math.Min(least, Math.Min(segment.Start.Power, segment.End.Power));
            most = Math.Max(most, Math.Max(segment.Start.Power, segment.End.Power));
        }

        corrections = new(noise);
        sel = new(noise.Sel, least, most);
        lamax = new(noise.Lamax, least, most);
    }

    /// <summary>A whole flight, to be heard at many observers.</summary>
    public static IFlightKernel For(IEnumerable<Segment> segments, NoiseData noise) =>
        new WholeFlight([.. segments], noise);

    /// <summary>Each of some segments at one observer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EventLevels[] EachAt(ReadOnlySpan<Segment> segments, Point3 observer, NoiseData noise)
    {
        if (segments.IsEmpty)
        {
            return [];
        }

        var kernel = new SegmentKernel(segments, noise);
        var levels = new EventLevels[segments.Length];
        for (int first = 0; first < segments.Length; first += V.Count)
        {
            var heard = kernel.At(new(segments[first..], observer), V.Zero, V.Zero, V.Zero, wantsMaxima: true);
            V selDb = Log2(heard.Energy) * VectorCorrections.DbPerLog2;
            for (int lane = 0; lane < Math.Min(V.Count, segments.Length - first); lane++)
            {
                levels[first + lane] = new(selDb[lane], heard.LamaxDb[lane]);
            }
        }

        return levels;
    }

    /// <summary>
    /// It is one method, so that its vectors can stay in registers. Each choice between cases is a mask over the lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Heard At(in SegmentLanes segment, V x, V y, V z, bool wantsMaxima)
    {
        // The observer, in the frame of the ground track.
        V east = x - segment.StartX;
        V north = y - segment.StartY;
        V height = segment.StartZ - z;
        V forward = MulAdd(east, segment.HeadingX, north * segment.HeadingY);
        V toPort = MulAdd(north, segment.HeadingX, -east * segment.HeadingY);
        V lateral = Vector.Abs(toPort);

        // The perpendicular: q from the start to its foot, and its part in the path's vertical plane.
        V q = MulAdd(forward, segment.CosClimb, -height * segment.SinClimb);
        V rise = MulAdd(height, segment.CosClimb, forward * segment.SinClimb);

        // The segment's nearest point.
        V reached = Vector.MinNative(Vector.MaxNative(q, V.Zero), segment.Length);
        V fraction = reached * segment.PerLength;
        V nearestZ = MulAdd(reached, segment.SinClimb, height);
        V ahead = MulAdd(-reached, segment.CosClimb, forward);
        V groundSquared = MulAdd(ahead, ahead, lateral * lateral);
        V nearestGround = Vector.SquareRoot(groundSquared);
        V nearestSquared = MulAdd(nearestZ, nearestZ, groundSquared);

        // What the exposure is taken at: the perpendicular, or the nearest point behind a take-off or ahead of a
        // landing roll.
        var behindRoll = segment.IsTakeOffRoll & Vector.LessThan(q, V.Zero);
        var offRoll = behindRoll | (segment.IsLandingRoll & Vector.GreaterThan(q, reached));
        V distanceSquared = Vector.ConditionalSelect(offRoll, nearestSquared, MulAdd(rise, rise, lateral * lateral));
        V sideways = Vector.ConditionalSelect(offRoll, nearestGround, lateral);
        V along = Vector.ConditionalSelect(offRoll, reached, q);
        V above = Vector.ConditionalSelect(Vector.Equals(q, reached), rise, nearestZ * segment.PerCosClimb);

        // The aircraft's state at the nearest point.
        V power = segment.Power.At(fraction);
        V speed = segment.Speed.At(fraction);
        V bank = MulAdd(fraction, segment.BankChange, segment.StartBank);
        bank = Vector.ConditionalSelect(Vector.GreaterThan(toPort, V.Zero), -bank, bank);

        V startOfRoll = V.Zero;
        if (behindRoll != default)
        {
            V directivity = corrections.StartOfRoll(q, lateral, nearestSquared);
            startOfRoll = Vector.ConditionalSelect(behindRoll, directivity, V.Zero);
        }

        // The exposure. Its finite-segment and duration corrections are factors on the energy.
        var table = LookUp(power, distanceSquared);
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
        V alpha2 = (segment.Length - along) * perScaledDistance;
        V share = VectorCorrections.FiniteSegmentShare(alpha1, alpha2);
        V energy = Exp2(exposureDb * Log2PerDb) * share * (float)Corrections.ReferenceSpeedMps / speed;

        if (!wantsMaxima)
        {
            return new(energy, LamaxDb: Vector.Create(ReceiverBlock.SilenceDb));
        }

        V lamaxDb =
            LookUpMaximum(power, nearestSquared)
            + startOfRoll
            + corrections.Installation(nearestZ, nearestGround, bank)
            - VectorCorrections.LateralAttenuation(nearestZ, nearestGround);
        return new(energy, lamaxDb);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableLevels LookUp(V power, V distanceSquared)
    {
        Unsafe.SkipInit(out HingedTable.Basis basis);
        HingedTable.Hinges(distanceSquared, ref basis);
        return new(SelDb: sel.LevelDb(power, basis), LamaxDb: lamax.LevelDb(power, basis));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private V LookUpMaximum(V power, V distanceSquared)
    {
        Unsafe.SkipInit(out HingedTable.Basis basis);
        HingedTable.Hinges(distanceSquared, ref basis);
        return lamax.LevelDb(power, basis);
    }

    private readonly record struct Heard(V Energy, V LamaxDb);

    private readonly record struct TableLevels(V SelDb, V LamaxDb);

    /// <summary>One segment in all lanes. It has fields, so that its lanes are read in place.</summary>
    private readonly struct Part(SegmentKernel kernel, SegmentLanes lanes)
    {
        public readonly SegmentKernel Kernel = kernel;
        public readonly SegmentLanes Lanes = lanes;
    }

    private sealed class WholeFlight(Segment[] segments, NoiseData noise) : IFlightKernel
    {
        private Segment[] Segments => segments;

        private NoiseData Noise => noise;

        private Part[] Parts =>
            field ??= Array.ConvertAll(segments, segment => new Part(
                new([segment], noise),
                new([segment], origin: default)
            ));

        public bool IsSameAs(IFlightKernel other) =>
            other is WholeFlight flight && segments.SequenceEqual(flight.Segments) && noise.HasLevelsOf(flight.Noise);

        public void Hear(ReceiverBlock block)
        {
            foreach (ref readonly var part in Parts.AsSpan())
            {
                for (int i = 0; i < block.Count; i += V.Count)
                {
                    var heard = part.Kernel.At(
                        part.Lanes,
                        new(block.X, i),
                        new(block.Y, i),
                        new(block.Z, i),
                        block.WantsMaxima
                    );
                    (new V(block.Energy, i) + heard.Energy).CopyTo(block.Energy, i);
                    Vector.MaxNative(new V(block.LamaxDb, i), heard.LamaxDb).CopyTo(block.LamaxDb, i);
                }
            }
        }
    }
}
