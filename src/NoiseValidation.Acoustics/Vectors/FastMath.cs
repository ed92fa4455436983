using System.Numerics;
using System.Runtime.CompilerServices;

namespace NoiseValidation.Acoustics.Vectors;

/// <summary>
/// Vector functions good to about six digits, for finite arguments. The runtime's own handle every case, and are
/// several times slower.
/// </summary>
internal static class FastMath
{
    private const int MantissaBits = 23;

    /// <summary>The bits of the float sqrt(1 / 2).</summary>
    private const int RootOfHalfBits = 0x3f3504f3;

    private const float DegreesPerRadian = 57.29578f;

    /// <param name="x">Positive.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log2(Vector<float> x)
    {
        // x = m 2^e with m from 0.707 to 1.414, and ln m = 2 atanh(s) with s = (m - 1) / (m + 1).
        var exponent = (Vector.AsVectorInt32(x) - Vector.Create(RootOfHalfBits)) >> MantissaBits;
        var m = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (exponent << MantissaBits));
        var s = (m - Vector<float>.One) / (m + Vector<float>.One);
        var s2 = s * s;

        // The series of 2 atanh(s) / (s ln 2), by Horner's rule.
        var series = MulAdd(s2, Vector.Create(0.412199f), 0.577078f);
        series = MulAdd(s2, series, 0.961797f);
        series = MulAdd(s2, series, 2.885390f);
        return MulAdd(s, series, Vector.ConvertToSingle(exponent));
    }

    /// <summary>Arguments outside -126 to 126 count as those bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp2(Vector<float> x)
    {
        x = Clamp(x, -126, 126);
        var whole = Vector.Round(x);
        var fraction = x - whole;

        // The series of 2^fraction, by Horner's rule. The whole part is added to its exponent's bits.
        var series = MulAdd(fraction, Vector.Create(0.00133336f), 0.00961813f);
        series = MulAdd(fraction, series, 0.0555041f);
        series = MulAdd(fraction, series, 0.2402265f);
        series = MulAdd(fraction, series, 0.6931472f);
        series = MulAdd(fraction, series, 1f);
        return Vector.AsVectorSingle(
            Vector.AsVectorInt32(series) + (Vector.ConvertToInt32Native(whole) << MantissaBits)
        );
    }

    /// <summary>(atan u - u) / u³ for u from 0 to 1, given u². Abramowitz and Stegun 4.4.49.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> AtanRemainder(Vector<float> u2)
    {
        var series = MulAdd(u2, Vector.Create(0.0028662257f), -0.0161657367f);
        series = MulAdd(u2, series, 0.0429096138f);
        series = MulAdd(u2, series, -0.0752896400f);
        series = MulAdd(u2, series, 0.1065626393f);
        series = MulAdd(u2, series, -0.1420889944f);
        series = MulAdd(u2, series, 0.1999355085f);
        return MulAdd(u2, series, -0.3333314528f);
    }

    /// <summary>The angle of a rise over a run that is not negative, in degrees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> ElevationDeg(Vector<float> rise, Vector<float> run)
    {
        // The series holds up to 45 degrees, so a steeper angle is taken from the vertical.
        var size = Vector.Abs(rise);
        var u = Vector.MinNative(size, run) / Vector.MaxNative(Vector.MaxNative(size, run), Vector.Create(1e-20f));
        var angle = MulAdd(u * u * u, AtanRemainder(u * u), u) * DegreesPerRadian;
        var unsigned = Vector.ConditionalSelect(Vector.GreaterThan(size, run), Vector.Create(90f) - angle, angle);
        var signBit = rise & Vector.Create(-0f);
        return unsigned | signBit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Clamp(Vector<float> x, float low, float high) =>
        Vector.MinNative(Vector.MaxNative(x, Vector.Create(low)), Vector.Create(high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MulAdd(Vector<float> a, Vector<float> b, Vector<float> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MulAdd(Vector<float> a, Vector<float> b, float c) =>
        Vector.MultiplyAddEstimate(a, b, Vector.Create(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MulAdd(Vector<float> a, float b, Vector<float> c) =>
        Vector.MultiplyAddEstimate(a, Vector.Create(b), c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MulAdd(Vector<float> a, float b, float c) =>
        Vector.MultiplyAddEstimate(a, Vector.Create(b), Vector.Create(c));
}
