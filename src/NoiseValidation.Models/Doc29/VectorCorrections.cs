using System.Numerics;
using System.Runtime.CompilerServices;
using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Models.Anp;
using static NoiseValidation.Acoustics.Vectors.FastMath;
using V = System.Numerics.Vector<float>;

namespace NoiseValidation.Models.Doc29;

/// <summary>
/// The fast twins of <see cref="Corrections"/> and <see cref="SidelineAttenuation"/>, for a vector of observers. An
/// angle is given as a rise over a run.
/// </summary>
internal readonly struct VectorCorrections
{
    public const float DbPerLog2 = 3.0103f;

    private const float Log2E = 1.442695f;

    private readonly bool isJet;

    // The coefficients of the engine installation.
    private readonly float a;
    private readonly float b;
    private readonly float c;

    public VectorCorrections(NoiseData noise)
    {
        isJet = noise.IsJet;
        var installation = InstallationCoefficients.Of(noise.Mount);
        a = (float)installation.A;
        b = (float)installation.B;
        c = (float)installation.C;
    }

    /// <summary>4-18 and 4-19, in dB.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static V LateralAttenuation(V rise, V run)
    {
        V beta = ElevationDeg(rise, run);
        var isFar = Vector.GreaterThan(run, Vector.Create((float)SidelineAttenuation.FullDistanceM));
        V nearFactor = MulAdd(Exp2(run * (-0.00274f * Log2E)), -1.089f, 1.089f);
        V distanceFactor = Vector.ConditionalSelect(isFar, V.One, nearFactor);

        V held = Vector.MaxNative(beta, V.Zero);
        var isSteep = Vector.GreaterThan(beta, Vector.Create((float)SidelineAttenuation.HighestDeg));
        V longRangeDb = MulAdd(Exp2(held * (-0.142f * Log2E)), 9.72f, MulAdd(held, -0.0229f, 1.137f));
        return distanceFactor * Vector.ConditionalSelect(isSteep, V.Zero, longRangeDb);
    }

    /// <summary>
    /// 4-20 and 4-21, as a share of the energy. It is taken from the tails of the integral: far along the path, their
    /// difference keeps its digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static V FiniteSegmentShare(V alpha1, V alpha2)
    {
        V first = Tail(Vector.Abs(alpha1));
        V second = Tail(Vector.Abs(alpha2));
        var isAlongside = Vector.LessThan(alpha1 * alpha2, V.Zero);
        V between = Vector.ConditionalSelect(
            isAlongside,
            Vector.Create(MathF.PI) - first - second,
            Vector.Abs(first - second)
        );
        return Vector.MaxNative(between * (1 / MathF.PI), Vector.Create((float)Corrections.LeastShare));
    }

    /// <summary>4-15, in dB. The angle is turned by the bank without ever being computed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Installation(V rise, V run, V bank)
    {
        // The bank's sine and cosine, by their series.
        V square = bank * bank;
        V sin = bank * MulAdd(square, MulAdd(square, 1 / 120f, -1 / 6f), 1f);
        V cos = MulAdd(square, MulAdd(square, MulAdd(square, -1 / 720f, 1 / 24f), -0.5f), 1f);

        V underWings = Vector.MaxNative(MulAdd(rise, cos, run * sin), V.Zero);
        V distanceSquared = MulAdd(rise, rise, MulAdd(run, run, 1e-12f));
        V sinSquared = Vector.MinNative(underWings * underWings / distanceSquared, V.One);
        V numerator = Log2(MulAdd(sinSquared, 1 - a, a)) * b;
        V denominator = Log2(MulAdd(sinSquared * (V.One - sinSquared), 4 * (c - 1), 1f));
        return (numerator - denominator) * DbPerLog2;
    }

    /// <summary>4-22 to 4-25, in dB. Its large terms cancel, so it needs double precision, lane by lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public V StartOfRoll(V q, V lateral, V distanceSquared)
    {
        V psi = Vector.Create(180f) - ElevationDeg(lateral, Vector.Abs(q));
        V distance = Vector.SquareRoot(distanceSquared);
        Span<float> levels = stackalloc float[V.Count];
        for (int i = 0; i < levels.Length; i++)
        {
            levels[i] = (float)Corrections.StartOfRoll(isJet, psi[i], distance[i]);
        }

        return new(levels);
    }

    /// <summary>pi / 2 - alpha / (1 + alpha²) - atan alpha, for an alpha that is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Tail(V alpha)
    {
        V u = Vector.MinNative(alpha, V.One / alpha);
        V u2 = u * u;
        V inverse = V.One / (V.One + u2);
        V overOne = u * u2 * (AtanRemainder(u2) + inverse);
        V underOne = Vector.Create(MathF.PI / 2) - overOne - 2 * u * inverse;
        return Vector.ConditionalSelect(Vector.GreaterThan(alpha, V.One), overOne, underOne);
    }
}
