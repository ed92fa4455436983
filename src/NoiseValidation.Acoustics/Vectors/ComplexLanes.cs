using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NoiseValidation.Acoustics.Vectors;

/// <summary>Eight complex numbers in single precision, which are worked on together.</summary>
internal readonly record struct ComplexLanes(Vector256<float> Real, Vector256<float> Imaginary)
{
    /// <summary>The floats in a <see cref="Vector256{T}"/>.</summary>
    public const int Count = 8;

    public ComplexLanes Conjugate => new(Real, -Imaginary);

    public Vector256<float> SquaredMagnitude => Real * Real + Imaginary * Imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes All(float real, float imaginary) =>
        new(Vector256.Create(real), Vector256.Create(imaginary));

    public static ComplexLanes Of(Func<int, Complex> inLane)
    {
        Span<float> real = stackalloc float[Count];
        Span<float> imaginary = stackalloc float[Count];
        for (int lane = 0; lane < real.Length; lane++)
        {
            var value = inLane(lane);
            real[lane] = (float)value.Real;
            imaginary[lane] = (float)value.Imaginary;
        }

        return new(Vector256.Create<float>(real), Vector256.Create<float>(imaginary));
    }

    /// <summary>exp(i phase).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes Turn(Vector256<float> phase)
    {
        var (sin, cos) = Vector256.SinCos(phase);
        return new(cos, sin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) =>
        new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) =>
        new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, float factor) => new(a.Real * factor, a.Imaginary * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(
            Vector256.MultiplyAddEstimate(a.Real, b.Real, -(a.Imaginary * b.Imaginary)),
            Vector256.MultiplyAddEstimate(a.Real, b.Imaginary, a.Imaginary * b.Real)
        );

    public static ComplexLanes operator /(ComplexLanes a, ComplexLanes b) =>
        a * new ComplexLanes(b.Real / b.SquaredMagnitude, -b.Imaginary / b.SquaredMagnitude);

    /// <summary>This plus i times the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes PlusI(ComplexLanes other) => new(Real - other.Imaginary, Imaginary + other.Real);

    /// <summary>This minus i times the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes MinusI(ComplexLanes other) => new(Real + other.Imaginary, Imaginary - other.Real);
}
