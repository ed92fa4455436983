using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Segments;
using static NoiseValidation.Acoustics.Vectors.FastMath;

namespace NoiseValidation.Models.Doc29;

using V = System.Numerics.Vector<float>;

/// <summary>
/// A segment for each lane of a vector. A map has the same one in all lanes, and many observers. An event has one
/// observer, and a run of segments.
/// </summary>
internal struct SegmentLanes
{
    public V StartX;
    public V StartY;
    public V StartZ;
    public V HeadingX;
    public V HeadingY;
    public V CosClimb;
    public V SinClimb;
    public V PerCosClimb;
    public V Length;
    public V PerLength;
    public V StartBank;
    public V BankChange;
    public RootLanes Power;
    public RootLanes Speed;

    // Each is a mask, with all of a lane's bits set where it holds.
    public Vector<int> IsTakeOffRoll;
    public Vector<int> IsLandingRoll;

    /// <param name="segments">The last one also fills the lanes that are left.</param>
    /// <param name="origin">The observers' places count from it.</param>
    public SegmentLanes(ReadOnlySpan<Segment> segments, Point3 origin)
    {
        for (int lane = 0; lane < V.Count; lane++)
        {
            Fill(lane, segments[Math.Min(lane, segments.Length - 1)], origin);
        }

        PerCosClimb = V.One / CosClimb;
        PerLength = V.One / Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref V lanes, int lane, double value) =>
        Unsafe.Add(ref Unsafe.As<V, float>(ref lanes), lane) = (float)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ref Vector<int> mask, int lane, bool holds) =>
        Unsafe.Add(ref Unsafe.As<Vector<int>, int>(ref mask), lane) = holds ? -1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int lane, in Segment segment, Point3 origin)
    {
        var (start, end, kind) = segment;
        var span = end.Position - start.Position;
        double groundM = span.GroundLength;
        double lengthM = span.Length;
        Set(ref StartX, lane, start.Position.X - origin.X);
        Set(ref StartY, lane, start.Position.Y - origin.Y);
        Set(ref StartZ, lane, start.Position.Z - origin.Z);
        Set(ref HeadingX, lane, span.X / groundM);
        Set(ref HeadingY, lane, span.Y / groundM);
        Set(ref CosClimb, lane, groundM / lengthM);
        Set(ref SinClimb, lane, span.Z / lengthM);
        Set(ref Length, lane, lengthM);
        Set(ref StartBank, lane, start.BankRad);
        Set(ref BankChange, lane, end.BankRad - start.BankRad);
        Set(ref IsTakeOffRoll, lane, kind == SegmentKind.TakeOffRoll);
        Set(ref IsLandingRoll, lane, kind == SegmentKind.LandingRoll);
        Power.Fill(lane, start.Power, end.Power);

        // A roll has its mean speed all along.
        bool isAirborne = kind == SegmentKind.Airborne;
        double meanMps = (start.SpeedMps + end.SpeedMps) / 2;
        Speed.Fill(lane, isAirborne ? start.SpeedMps : meanMps, isAirborne ? end.SpeedMps : meanMps);
    }

    /// <summary>
    /// The twin of <see cref="AnpPoint.RootBetween"/>. Each of its cases is an offset plus a multiple of the root of a
    /// straight line.
    /// </summary>
    public struct RootLanes
    {
        private V offset;
        private V scale;
        private V squareAtStart;
        private V squareChange;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly V At(V fraction) =>
            MulAdd(Vector.SquareRoot(Vector.Abs(MulAdd(fraction, squareChange, squareAtStart))), scale, offset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Fill(int lane, double from, double to)
        {
            (double Offset, double Scale, double AtStart, double Change) root = (from < 0, to < 0) switch
            {
                (true, false) => (from, to - from, 0, 1),
                (false, true) => (to, from - to, 1, -1),
                _ => (0, from < 0 ? -1 : 1, from * from, to * to - from * from),
            };
            Set(ref offset, lane, root.Offset);
            Set(ref scale, lane, root.Scale);
            Set(ref squareAtStart, lane, root.AtStart);
            Set(ref squareChange, lane, root.Change);
        }
    }
}
