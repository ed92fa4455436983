using System.Collections.Immutable;

namespace NoiseValidation.Acoustics.Spectra;

/// <summary>
/// The A-weighting and the third-octave bands from 50 Hz to 10 kHz, in which aircraft noise is described.
/// </summary>
internal static class FrequencyBands
{
    public const int Count = 24;

    public static IReadOnlyList<int> NominalHz { get; } =
    [
        50,
        63,
        80,
        100,
        125,
        160,
        200,
        250,
        315,
        400,
        500,
        630,
        800,
        1000,
        1250,
        1600,
        2000,
        2500,
        3150,
        4000,
        5000,
        6300,
        8000,
        10_000,
    ];

    public static ImmutableArray<double> CentresHz { get; } = [.. AtCentres(hz => hz)];

    /// <summary>The exact centre, by IEC 61260's base ten. A band reaches half a step to either side.</summary>
    public static double CentreHz(double band) => Math.Pow(10, (band + 17) / 10);

    /// <summary>A value for each band, from its centre frequency.</summary>
    public static T[] AtCentres<T>(Func<double, T> valueAtHz) =>
        [.. Enumerable.Range(0, Count).Select(band => valueAtHz(CentreHz(band)))];

    /// <summary>The unweighted levels of the bands' A-weighted energies.</summary>
    public static double[] UnweightedDb(IEnumerable<double> weightedEnergies) =>
        [.. weightedEnergies.Zip(CentresHz, (energy, hz) => Decibels.FromEnergy(energy) - AWeightingDb(hz))];

    /// <summary>IEC 61672-1, annex E.</summary>
    public static double AWeightingDb(double hz)
    {
        // The poles in Hz, and what brings the weighting to 0 at 1 kHz.
        const double f1 = 20.599;
        const double f2 = 107.653;
        const double f3 = 737.862;
        const double f4 = 12_194.217;
        const double normalisationDb = 2;

        double squared = hz * hz;
        double numerator = f4 * f4 * squared * squared;
        double denominator =
            (squared + f1 * f1) * Math.Sqrt((squared + f2 * f2) * (squared + f3 * f3)) * (squared + f4 * f4);
        return normalisationDb + 20 * Math.Log10(numerator / denominator);
    }
}
