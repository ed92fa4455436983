namespace NoiseValidation.Acoustics.Propagation;

/// <summary>
/// Attenuation by ground and refraction to the side of a flight path: SAE AIR 5662, as in Doc 29's equations 4-18 and
/// 4-19.
/// </summary>
internal static class SidelineAttenuation
{
    /// <summary>From this far to the side the attenuation is whole.</summary>
    public const double FullDistanceM = 914;

    /// <summary>Above this elevation there is none.</summary>
    public const double HighestDeg = 50;

    public static double Db(double elevationDeg, double lateralDistanceM) =>
        elevationDeg > HighestDeg ? 0 : DistanceFactor(lateralDistanceM) * LongRangeDb(elevationDeg);

    private static double DistanceFactor(double lateralDistanceM) =>
        lateralDistanceM > FullDistanceM ? 1 : 1.089 * (1 - Math.Exp(-0.00274 * lateralDistanceM));

    private static double LongRangeDb(double elevationDeg) =>
        elevationDeg < 0 ? 10.857 : 1.137 - 0.0229 * elevationDeg + 9.72 * Math.Exp(-0.142 * elevationDeg);
}
