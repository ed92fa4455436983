using System.Runtime.CompilerServices;

namespace NoiseValidation.Domain.Geometry;

/// <summary>A position or a difference of positions, in metres: x east, y north, z above the airport.</summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(X * X + Y * Y + Z * Z);

    public double GroundLength => Math.Sqrt(X * X + Y * Y);

    /// <summary>The angle above the horizontal, in radians; negative below it.</summary>
    public double Elevation => Math.Atan2(Z, GroundLength);

    /// <summary>The horizontal unit vector in this direction, or zero for a vertical one.</summary>
    public Point3 GroundDirection => GroundLength > 0 ? new(X / GroundLength, Y / GroundLength, 0) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator *(Point3 a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 Between(Point3 a, Point3 b, double fraction) => a + (b - a) * fraction;

    public override string ToString() => $"({X}, {Y}, {Z})";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>
    /// The vertical part of the cross product: positive when <paramref name="other"/> points to the left of this.
    /// </summary>
    public double Cross(Point3 other) => X * other.Y - Y * other.X;
}
