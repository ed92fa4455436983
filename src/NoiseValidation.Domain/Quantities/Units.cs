namespace NoiseValidation.Domain.Quantities;

/// <summary>Conversions for the readers and writers. Everything between them is SI.</summary>
internal static class Units
{
    public const double MetresPerFoot = 0.3048;
    public const double MpsPerKnot = 1852.0 / 3600;
    public const double KgPerPound = 0.45359237;
    public const double ZeroCelsiusK = 273.15;
    public const double Gravity = 9.80665;

    public static double Degrees(double radians) => radians * 180 / Math.PI;

    public static double Radians(double degrees) => degrees * Math.PI / 180;
}
