using System.Numerics;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>The grid of a GFPE march.</summary>
/// <param name="Points">In height, with the absorbing layer. A power of two.</param>
/// <param name="FreeM">The height under that layer.</param>
internal sealed record GfpeGrid(double WavelengthM, double SpacingM, int Points, double FreeM, double StepM)
{
    public const int MostPoints = 1 << 20;

    /// <summary>Points times steps: about a minute's work.</summary>
    public const double MostWork = 1e9;

    /// <summary>A grid that holds both heights, and every ray that comes down again within the range.</summary>
    /// <param name="pointsPerWavelength">At least; the grid is made finer to fill its power of two.</param>
    /// <exception cref="InputException">It would be past the limits.</exception>
    public static GfpeGrid For(
        double hz,
        Func<double, double> speedAt,
        double heightM,
        double rangeM,
        double pointsPerWavelength,
        double wavelengthsPerStep
    )
    {
        double wavelength = speedAt(0) / hz;
        double fresnelM = Math.Sqrt(wavelength * rangeM);

        // Both the free part and the absorbing layer leave room for the Fresnel zones of a grazing wave.
        double freeM = heightM + ArchM(speedAt, heightM, rangeM) + 2 * fresnelM + 5 * wavelength;
        double topM = freeM + Math.Max(80 * wavelength, 5 * fresnelM);

        double needed = topM / wavelength * pointsPerWavelength;
        double stepM = wavelengthsPerStep * wavelength;
        double steps = rangeM / stepM;
        int points = needed <= MostPoints ? (int)BitOperations.RoundUpToPowerOf2((uint)needed) : int.MaxValue;
        bool withinLimits = points <= MostPoints && points * steps <= MostWork;
        if (!withinLimits)
        {
            throw new InputException(
                $"This needs a grid of {needed:N0} heights by {steps:N0} steps. "
                    + $"The limit is {MostPoints:N0} heights and {MostWork:N0} points in all. "
                    + "Lower the frequency, the range or the heights, or use rays."
            );
        }

        return new(wavelength, SpacingM: topM / points, points, freeM, stepM);
    }

    /// <summary>How far above a height a ray can arch and still come down again within the range.</summary>
    private static double ArchM(Func<double, double> speedAt, double heightM, double rangeM)
    {
        // The arch and the gain in speed over it depend on each other.
        const int rounds = 12;
        double archM = 1;
        for (int round = 0; round < rounds; round++)
        {
            double speedGain = Math.Max(0, speedAt(heightM + archM) - speedAt(heightM));
            archM = Math.Clamp(rangeM / 4 * Math.Sqrt(2 * speedGain / speedAt(0)), 1, rangeM / 2 + 1);
        }

        return archM;
    }
}
