using MathNet.Numerics.LinearAlgebra;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Models.Propagation;

/// <summary>
/// Bends a spectrum until its A-weighted level falls with distance as a noise table does. This is Gauss-Newton on a
/// level, a tilt and a curvature, of which the last two are held near nothing.
/// </summary>
internal static class SpectrumFit
{
    private const int Rounds = 30;

    // The terms, which are also the powers of a band's place in the spectrum.
    private const int Level = 0;
    private const int Tilt = 1;
    private const int Curvature = 2;
    private const int Terms = 3;

    /// <summary>One round changes the tilt and the curvature by no more than this.</summary>
    private const double LargestStepDb = 5;

    /// <summary>What each term's square costs, beside the squared misses in dB.</summary>
    private static readonly double[] Penalties = [1e-9, 0.002, 0.002];

    private static readonly double[] AWeightsDb = FrequencyBands.AtCentres(FrequencyBands.AWeightingDb);

    /// <param name="shapeDb">The unweighted spectrum to start from.</param>
    /// <param name="pathsDb">By distance, what the way from the source adds to each band.</param>
    /// <param name="tableDb">By distance, the level to meet.</param>
    /// <returns>Each band's A-weighted level at the source.</returns>
    public static double[] Fit(double[] shapeDb, double[][] pathsDb, double[] tableDb)
    {
        var terms = Vector<double>.Build.Dense(Terms);
        var penalty = Matrix<double>.Build.DenseOfDiagonalArray(Penalties);
        for (int round = 0; round < Rounds; round++)
        {
            double[] levelsDb = Bent(shapeDb, terms);
            double[][] heard = Array.ConvertAll(pathsDb, pathDb => Energies(levelsDb, pathDb));
            var slopes = Matrix<double>.Build.Dense(tableDb.Length, Terms, (row, term) => Slope(heard[row], term));
            var misses = Vector<double>.Build.Dense(tableDb.Length, row =>
                tableDb[row] - Decibels.FromEnergy(heard[row].Sum())
            );

            var normal = slopes.TransposeThisAndMultiply(slopes) + penalty;
            var step = normal.Solve(slopes.TransposeThisAndMultiply(misses) - penalty * terms);
            terms += step * Math.Min(1, LargestStepDb / Math.Max(Math.Abs(step[Tilt]), Math.Abs(step[Curvature])));
        }

        return Bent(shapeDb, terms);
    }

    /// <summary>Each band's energy at the end of a path.</summary>
    public static double[] Energies(double[] levelsDb, double[] pathDb) =>
        [.. levelsDb.Zip(pathDb, (level, gain) => Decibels.ToEnergy(level + gain))];

    private static double[] Bent(double[] shapeDb, Vector<double> terms)
    {
        double BandDb(double shape, int band) =>
            shape
            + AWeightsDb[band]
            + terms[Level]
            + terms[Tilt] * Basis(band, Tilt)
            + terms[Curvature] * Basis(band, Curvature);
        return [.. shapeDb.Select(BandDb)];
    }

    /// <summary>How much the total level changes with a term: the mean of its basis, weighted by energy.</summary>
    private static double Slope(double[] energies, int term) =>
        energies.Select((energy, band) => energy * Basis(band, term)).Sum() / energies.Sum();

    /// <summary>A power of the band's place, which runs from -1 to about 1.</summary>
    private static double Basis(int band, int term)
    {
        const double middle = FrequencyBands.Count / 2.0;
        return Math.Pow((band - middle) / middle, term);
    }
}
