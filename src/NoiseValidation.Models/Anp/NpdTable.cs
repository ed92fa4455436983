using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Anp;

/// <summary>
/// Levels by power and distance (Doc 29, 4-3 to 4-5): linear in lg d and in power, and continuing the outermost pair
/// beyond the edges.
/// </summary>
/// <remarks>
/// A power can lie far beyond an edge. The Dash 8's arrival table runs from 35 to 40 % of the static thrust, and a 3
/// degree glide needs 20 %.
/// </remarks>
/// <param name="Powers">Ascending.</param>
/// <param name="LevelsDb">By power, then at each of <see cref="DistancesM"/>.</param>
internal sealed record NpdTable(double[] Powers, double[][] LevelsDb) : ILevelTable
{
    /// <summary>A nearer observer counts as this far.</summary>
    public const double NearestM = 30;

    /// <summary>1,000 ft, at which the spectral classes are given.</summary>
    public const double ReferenceDistanceM = 1000 * Units.MetresPerFoot;

    public static readonly int[] DistancesFt = [200, 400, 630, 1000, 2000, 4000, 6300, 10_000, 16_000, 25_000];
    public static readonly double[] DistancesM = Array.ConvertAll(DistancesFt, feet => feet * Units.MetresPerFoot);

    /// <summary>The absorption that NPD data is normalised to (SAE AIR 1845), in dB / 100 m for each band.</summary>
    public static readonly double[] ReferenceAbsorption =
    [
        0.033,
        0.033,
        0.033,
        0.066,
        0.066,
        0.098,
        0.131,
        0.131,
        0.197,
        0.230,
        0.295,
        0.361,
        0.459,
        0.590,
        0.754,
        0.983,
        1.311,
        1.705,
        2.295,
        3.115,
        3.607,
        5.246,
        7.213,
        9.836,
    ];

    private static readonly double[] LogDistances = Array.ConvertAll(DistancesM, Math.Log10);

    double[] ILevelTable.DistancesM => DistancesM;

    public double LevelDb(double power, double distanceM)
    {
        var (column, outward) = Interpolation.Locate(LogDistances, Math.Log10(Math.Max(distanceM, NearestM)));
        var (low, high, up) = RowsAround(power);
        return Interpolation.Between(
            Interpolation.Between(low[column], low[column + 1], outward),
            Interpolation.Between(high[column], high[column + 1], outward),
            up
        );
    }

    /// <summary>The levels of one power, at each of <see cref="DistancesM"/>.</summary>
    public void FillLevels(double power, Span<double> levelsDb)
    {
        var (low, high, up) = RowsAround(power);
        for (int column = 0; column < levelsDb.Length; column++)
        {
            levelsDb[column] = Interpolation.Between(low[column], high[column], up);
        }
    }

    public bool HasLevelsOf(NpdTable other) =>
        Powers.SequenceEqual(other.Powers)
        && LevelsDb.Zip(other.LevelsDb).All(rows => rows.First.SequenceEqual(rows.Second));

    /// <summary>How far a level lies from that at the nearest power and distance that the table has.</summary>
    public double OutsideDb(double power, double distanceM)
    {
        double edgeDb = LevelDb(
            Math.Clamp(power, Powers[0], Powers[^1]),
            Math.Clamp(distanceM, DistancesM[0], DistancesM[^1])
        );
        return Math.Abs(LevelDb(power, distanceM) - edgeDb);
    }

    public NpdTable Plus(double[] byDistanceDb) =>
        new(Powers, Array.ConvertAll(LevelsDb, row => Sum(row, byDistanceDb)));

    /// <inheritdoc cref="ILevelTable.Plus"/>
    public NpdTable Plus(double[][] offsetsDb) => new(Powers, [.. LevelsDb.Zip(offsetsDb, Sum)]);

    ILevelTable ILevelTable.Plus(double[][] offsetsDb) => Plus(offsetsDb);

    /// <summary>
    /// What to add at each distance for the absorption of <paramref name="air"/> (Doc 29, Appendix D). Spreading
    /// cancels.
    /// </summary>
    /// <param name="spectrumDb">The spectral class: unweighted band levels at 1,000 ft.</param>
    public static double[] AbsorptionCorrectionDb(IReadOnlyList<double> spectrumDb, Air air)
    {
        var absorption = new AirAbsorption(air);
        Band BandAt(double levelDb, int band)
        {
            double hz = FrequencyBands.CentreHz(band);
            double unabsorbedDb = levelDb + ReferenceDistanceM * ReferenceAbsorption[band] / 100;
            return new(
                SourceDb: unabsorbedDb + FrequencyBands.AWeightingDb(hz),
                ReferenceDbPerM: ReferenceAbsorption[band] / 100,
                ActualDbPerM: absorption.DbPerM(hz)
            );
        }

        var bands = spectrumDb.Select(BandAt).ToList();
        return Array.ConvertAll(DistancesM, distanceM =>
        {
            double actual = 0;
            double reference = 0;
            foreach (var band in bands)
            {
                actual += band.ActualEnergy(distanceM);
                reference += band.ReferenceEnergy(distanceM);
            }

            return Decibels.FromEnergy(actual / reference);
        });
    }

    private static double[] Sum(double[] levelsDb, double[] offsetsDb)
    {
        double[] sumsDb = new double[levelsDb.Length];
        for (int column = 0; column < sumsDb.Length; column++)
        {
            sumsDb[column] = levelsDb[column] + offsetsDb[column];
        }

        return sumsDb;
    }

    private (double[] Low, double[] High, double Up) RowsAround(double power)
    {
        var (row, up) = Powers.Length > 1 ? Interpolation.Locate(Powers, Math.Max(1, power)) : (0, 0);
        return (LevelsDb[row], LevelsDb[Math.Min(row + 1, Powers.Length - 1)], up);
    }

    /// <param name="SourceDb">A-weighted, and before any absorption.</param>
    private readonly record struct Band(double SourceDb, double ReferenceDbPerM, double ActualDbPerM)
    {
        public double ReferenceEnergy(double distanceM) => Decibels.ToEnergy(SourceDb - ReferenceDbPerM * distanceM);

        public double ActualEnergy(double distanceM) =>
            Decibels.ToEnergy(SourceDb - AirAbsorption.BandDb(ActualDbPerM * distanceM));
    }
}
