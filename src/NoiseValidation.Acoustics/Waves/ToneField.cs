using System.Numerics;
using NoiseValidation.Acoustics.Rays;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// The field of one frequency from a point source, as a mean square relative to the free field and without absorption.
/// </summary>
/// <param name="SpeedAt">The effective speed of sound by height.</param>
/// <param name="Order">Of the GFPE's starting field.</param>
internal sealed record ToneField(
    double Hz,
    Complex Impedance,
    Func<double, double> SpeedAt,
    double SourceM,
    int Order = 8
)
{
    private const double PointsPerWavelength = 6;
    private const double WavelengthsPerStep = 5;

    /// <summary>Is told how far a march has come, and how far it goes, in metres.</summary>
    public Action<double, double> Progress { get; init; } = (_, _) => { };

    /// <summary>The levels of two straight rays in still air, whatever the profile.</summary>
    /// <returns>By range, then by height.</returns>
    public double[][] TwoRays(double[] rangesM, double[] heightsM)
    {
        double Gain(double range, double height) =>
            RayPair.Straight(range, SourceM, height, SpeedAt(0)).Gain(Hz, Impedance, bandwidth: 0);
        return Array.ConvertAll(rangesM, range => Array.ConvertAll(heightsM, height => Gain(range, height)));
    }

    /// <returns>By range, then by height.</returns>
    /// <exception cref="InputException">The grid would be past its limits.</exception>
    public double[][] Waves(double[] rangesM, double[] heightsM)
    {
        double highestM = Math.Max(SourceM, heightsM.Max());
        double farthestM = rangesM.Max();
        var grid = GfpeGrid.For(Hz, SpeedAt, highestM, farthestM, PointsPerWavelength, WavelengthsPerStep);
        var march = new Gfpe(grid, SpeedAt, Impedance, SourceM, Order)
        {
            Progress = rangeM => Progress(rangeM, farthestM),
        };

        // A march goes only outward, and the ranges can come in any order.
        Dictionary<double, double[]> byRange = [];
        foreach (double range in rangesM.Distinct().Order())
        {
            march.MarchTo(range);
            byRange[range] = Array.ConvertAll(heightsM, march.Gain);
        }

        return Array.ConvertAll(rangesM, range => byRange[range]);
    }

    /// <returns>By range, then by height.</returns>
    public double[][] Hybrid(double[] rangesM, double[] heightsM)
    {
        double[][] rays = TwoRays(rangesM, heightsM);
        bool needsWaves = rangesM.Any(range => heightsM.Any(height => RayShare(range, height) < 1));
        double[][] waves = needsWaves ? Waves(rangesM, heightsM) : rays;

        double[][] blended = new double[rangesM.Length][];
        for (int i = 0; i < rangesM.Length; i++)
        {
            blended[i] = new double[heightsM.Length];
            for (int j = 0; j < heightsM.Length; j++)
            {
                blended[i][j] = HybridBlend.Blend(waves[i][j], rays[i][j], RayShare(rangesM[i], heightsM[j]));
            }
        }

        return blended;
    }

    private double RayShare(double rangeM, double heightM) =>
        HybridBlend.RayShare(Units.Degrees(Math.Atan2(Math.Abs(SourceM - heightM), rangeM)));
}
