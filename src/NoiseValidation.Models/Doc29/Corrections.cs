using MathNet.Numerics;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Models.Anp;

namespace NoiseValidation.Models.Doc29;

/// <summary>The coefficients of Doc 29's equation 4-15.</summary>
internal readonly record struct InstallationCoefficients(double A, double B, double C)
{
    public static InstallationCoefficients Of(EngineMount mount) =>
        mount switch
        {
            EngineMount.Wing => new(A: 0.0039, B: 0.062, C: 0.8786),
            EngineMount.Fuselage => new(A: 0.1225, B: 0.329, C: 1),

            // Propellers have no correction.
            _ => new(A: 1, B: 0, C: 1),
        };
}

/// <summary>Doc 29's corrections to a level from the NPD tables, in dB.</summary>
internal static class Corrections
{
    /// <summary>160 kt, at which the tables' SELs hold.</summary>
    public const double ReferenceSpeedMps = 160 * Units.MpsPerKnot;

    /// <summary>A segment's share of the energy is at least this: -150 dB.</summary>
    public const double LeastShare = 1e-15;

    /// <summary>Beyond this distance the start-of-roll directivity fades.</summary>
    private const double StartOfRollReachM = 762;

    /// <summary>The coefficients of the powers 0 to 7 of 1 / psi.</summary>
    private static readonly double[] PropellerStartOfRoll =
    [
        -34_643.898,
        30_722_161.987,
        -11_491_573_930.510,
        2_349_285_669_062,
        -283_584_441_904_272,
        20_227_150_391_251_300,
        -790_084_471_305_203_000,
        13_050_687_178_273_800_000.0,
    ];

    /// <summary>Acoustic impedance (4-6 and 4-7).</summary>
    public static double Impedance(Air air) =>
        10 * Math.Log10(416.86 * air.PressureRatio / Math.Sqrt(air.TemperatureRatio) / 409.81);

    /// <summary>The duration correction, for a speed other than the tables'.</summary>
    public static double Duration(double speedMps) => 10 * Math.Log10(ReferenceSpeedMps / speedMps);

    /// <summary>Engine installation (4-15).</summary>
    /// <param name="depressionRad">Of the observer, under the plane of the wings.</param>
    public static double Installation(EngineMount mount, double depressionRad)
    {
        var (a, b, c) = InstallationCoefficients.Of(mount);
        var (sin, cos) = Math.SinCos(Math.Max(0, depressionRad));
        double sinTwice = 2 * sin * cos;
        double numerator = Math.Pow(a * cos * cos + sin * sin, b);
        double denominator = c * sinTwice * sinTwice + 1 - sinTwice * sinTwice;
        return 10 * Math.Log10(numerator / denominator);
    }

    /// <summary>The share of an infinite path's energy that a segment gives (4-20 and 4-21).</summary>
    /// <param name="alongM">From the segment's start to the foot of the perpendicular.</param>
    /// <param name="selMinusLamaxDb">At the perpendicular distance.</param>
    public static double FiniteSegment(double alongM, double lengthM, double selMinusLamaxDb)
    {
        static double G(double a) => a / (1 + a * a) + Math.Atan(a);
        double scaledDistanceM = 2 / Math.PI * ReferenceSpeedMps * Decibels.ToEnergy(selMinusLamaxDb);
        double alpha1 = -alongM / scaledDistanceM;
        double alpha2 = (lengthM - alongM) / scaledDistanceM;
        return 10 * Math.Log10(Math.Max(LeastShare, (G(alpha2) - G(alpha1)) / Math.PI));
    }

    /// <summary>The directivity behind a take-off roll (4-22 to 4-25).</summary>
    /// <param name="psi">From the heading to the observer: 90 to 180 degrees.</param>
    public static double StartOfRoll(bool jet, double psi, double distanceM)
    {
        double nearDb = jet ? JetStartOfRollDb(psi) : PropellerStartOfRollDb(psi);
        return nearDb * Math.Min(1, StartOfRollReachM / distanceM);
    }

    private static double JetStartOfRollDb(double psi)
    {
        double radians = Units.Radians(psi);
        double inverse = 1 / psi;
        return 2329.44
            - 8.0573 * psi
            + 11.51 * Math.Exp(radians)
            - 3.4601 * psi / Math.Log(radians)
            - 17_403_338.3 * Math.Log(radians) * inverse * inverse;
    }

    private static double PropellerStartOfRollDb(double psi) => Polynomial.Evaluate(1 / psi, PropellerStartOfRoll);
}
