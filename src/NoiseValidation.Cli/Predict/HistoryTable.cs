using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Cli.Predict;

/// <summary>The table of <c>predict --history</c>: each receiver's level and bands, at even steps of time.</summary>
internal static class HistoryTable
{
    /// <summary>All histories are in memory at once, and each takes about a quarter of a megabyte.</summary>
    public const int MostReceivers = 500;

    private const double StepS = 0.5;

    public static Table Of(string[] receivers, List<FlightLevels> results)
    {
        List<Column> columns =
        [
            new("receiver", ColumnKind.Text),
            new("time_s", ColumnKind.Number, 2),
            new("la_db", ColumnKind.Number, 3),
            .. FrequencyBands.NominalHz.Select(hz => new Column($"band_{hz}_db", ColumnKind.Number, 2)),
        ];
        if (results.Count > 1)
        {
            columns.Add(new("profile", ColumnKind.Text));
        }

        var rows = receivers.SelectMany(
            (receiver, i) => results.SelectMany(result => RowsOf(receiver, result.Flight.Name, result.Histories[i]))
        );
        return new(columns, rows);
    }

    /// <summary>A row is the mean energy of its half second, so the rows add up to the SEL.</summary>
    private static IEnumerable<Cell[]> RowsOf(string receiver, string profile, LevelHistory history)
    {
        double start = history.Steps[0].Start;
        int count = (int)Math.Ceiling((history.Steps[^1].End - start) / StepS - 1e-6);
        for (int step = 0; step < count; step++)
        {
            double[] exposures = history.BandExposures(new(start + step * StepS, start + (step + 1) * StepS));
            double[] energies = Array.ConvertAll(exposures, exposure => exposure / StepS);
            yield return
            [
                Cell.OfText(receiver),
                Cell.OfNumber((step + 0.5) * StepS),
                Cell.OfNumber(Decibels.FromEnergy(energies.Sum())),
                .. FrequencyBands.UnweightedDb(energies).Select(db => Cell.OfNumber(db)),
                Cell.OfText(profile),
            ];
        }
    }
}
