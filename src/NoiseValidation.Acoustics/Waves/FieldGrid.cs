namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// A source's place among the cells of a <see cref="FieldGrid"/>: the nearer, lower cell, and how far it is to the
/// next.
/// </summary>
internal readonly record struct FieldPlace(int Range, int Angle, double Farther, double Steeper)
{
    public const int Corners = 4;

    /// <summary>How many ranges a table must hold to be read here.</summary>
    public int RangesNeeded => Range + 2;

    public (int Cell, double Weight) Corner(int corner)
    {
        var (farther, steeper) = Math.DivRem(corner, 2);
        double weight = (farther == 1 ? Farther : 1 - Farther) * (steeper == 1 ? Steeper : 1 - Steeper);
        return (FieldGrid.Cell(Range + farther, Angle + steeper), weight);
    }
}

/// <summary>
/// The places around a microphone for which its field is kept: from 15 m to 15 km, and up to 52 degrees.
/// </summary>
internal static class FieldGrid
{
    /// <summary>
    /// The ranges lie as far apart, in their logarithm, as the marched frequencies do. Counted in wavelengths, one
    /// frequency's range is then the next one's range before.
    /// </summary>
    public const int RangesPerDecade = 10 * HybridBlend.FrequenciesInBand;

    public const int Ranges = 3 * RangesPerDecade + 1;
    public const int Angles = 64;
    public const int Cells = Ranges * Angles;
    public const double SteepestDeg = 52;
    private const double NearestM = 15;

    /// <summary>The angles lie closer together near the ground, where the field changes fastest.</summary>
    private static readonly double[] Slopes =
    [
        .. Enumerable
            .Range(0, Angles)
            .Select(angle => Math.Tan(Units.Radians(SteepestDeg * Math.Pow((double)angle / (Angles - 1), 2)))),
    ];

    public static int Cell(int range, int angle) => range * Angles + angle;

    public static double RangeM(int range) => NearestM * Math.Pow(10, (double)range / RangesPerDecade);

    /// <summary>Height over range.</summary>
    public static double Slope(int angle) => Slopes[angle];

    /// <summary>Beyond the grid its edge holds.</summary>
    public static FieldPlace Locate(double rangeM, double heightM)
    {
        // Each is held just short of the last index, so that there is a cell beyond.
        double range = Math.Clamp(RangesPerDecade * Math.Log10(Math.Max(rangeM, 1) / NearestM), 0, Ranges - 1.0001);
        double elevationDeg = Math.Max(0, Units.Degrees(Math.Atan2(heightM, rangeM)));
        double angle = Math.Clamp((Angles - 1) * Math.Sqrt(elevationDeg / SteepestDeg), 0, Angles - 1.0001);
        return new((int)range, (int)angle, Farther: range - (int)range, Steeper: angle - (int)angle);
    }
}
