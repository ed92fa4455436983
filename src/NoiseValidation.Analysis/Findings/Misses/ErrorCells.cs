using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <param name="Band">Of the <see cref="Loudness"/>.</param>
internal sealed record CellKey(ModelId Model, Operation Operation, string Class, string Type, string Station, int Band)
{
    public static CellKey Of(ComparisonRow row) =>
        new(row.Model, row.Operation, row.ModelClass, row.Type, row.Station, Loudness.BandOf(row));
}

/// <summary>The errors of some events in one metric.</summary>
/// <param name="Flights">An event counts for its share of its flight, so this adds up to whole flights.</param>
/// <param name="LevelsDb">The sum of the levels by which the monitor heard them.</param>
/// <param name="Products">The sum of each error times that level.</param>
internal readonly record struct CellErrors(Moments Errors, double Flights, double LevelsDb, double Products)
{
    /// <summary>The sum of the products about the means.</summary>
    public double CrossScatter => Errors.N > 0 ? Products - Errors.Sum * LevelsDb / Errors.N : 0;
}

/// <summary>A model's counted events of one type and like geometry at one station, with what they lack.</summary>
/// <param name="MeasuredEnergy">The sum of 10^(SEL / 10).</param>
internal sealed record ErrorCell(
    CellKey Key,
    ByMetric<CellErrors> Heard,
    ByMetric<Allowance> Allowance,
    double MeasuredEnergy,
    double ModelEnergy
)
{
    /// <summary>The errors with the allowance added to each.</summary>
    public Moments Errors(Metric metric) => Heard.In(metric).Errors.Shifted(Allowance.In(metric).Db);
}

/// <summary>
/// Decides once what the passes that monitors missed do to each model's errors. The headline, the verdicts, the causes
/// and the calibration all start from these cells. Equation numbers are those of docs/methods/missed-passes.md.
/// </summary>
internal sealed class ErrorCells : Finding<ErrorCell>
{
    /// <summary>Past this share, the allowance rests on the far tail of a scatter that was mostly not seen.</summary>
    public const double MostQuietShare = 0.6;

    /// <summary>It may then be off by this share of itself.</summary>
    private const double DoubtShare = 0.5;

    /// <summary>Levels scatter only roughly normally, which leaves any allowance uncertain by this share.</summary>
    private const double ShapeUncertainty = 0.1;

    /// <summary>A smaller allowance is none, so that a mean stays that of its events wherever it can.</summary>
    private const double LeastDb = 0.1;

    /// <summary>Half of ln 10 / 10: how much an energy mean lies over a plain one, for each dB² of variance.</summary>
    private const double EnergyDbPerVariance = 0.115;

    /// <summary>The slope where the data says nothing: an event that is 1 dB louder has an error 1 dB lower.</summary>
    private const double UsualSlope = 1;

    /// <summary>That counts for this many degrees of freedom.</summary>
    private const double UsualFreedom = 2;

    private static readonly Topic<CellKey, Sums> Topic = new("cells");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var flight in day.Flights)
        {
            var events = ByMetric.Of(metric => flight.Count(row => row.ErrorIn(metric) is not null));
            foreach (var row in flight)
            {
                var sums = new Sums(
                    new(ErrorsOf(row, row.ErrorDb, events.Sel), ErrorsOf(row, row.LamaxErrorDb, events.Lamax)),
                    MeasuredEnergy: Decibels.ToEnergy(row.MeasuredSelDb),
                    ModelEnergy: Decibels.ToEnergy(row.MeasuredSelDb + row.ErrorDb)
                );
                tally.Add(Topic, CellKey.Of(row), sums);
            }
        }
    }

    protected override IEnumerable<ErrorCell> Conclude(Conclusions known)
    {
        var thresholds = known.Rows<StationThreshold>().ToDictionary(row => (row.Basis, row.Station, row.Operation));
        var entries = known.Tally.Read(Topic);
        var atStation = entries
            .GroupBy(entry => (entry.Key.Model, entry.Key.Station, entry.Key.Operation))
            .ToDictionary(
                cells => cells.Key,
                cells =>
                    Monitor.Of(
                        thresholds.GetValueOrDefault((cells.Key.Model.Basis, cells.Key.Station, cells.Key.Operation)),
                        cells
                    )
            );
        foreach (var (key, sums) in entries)
        {
            var allowance = atStation[(key.Model, key.Station, key.Operation)]?.AllowanceOf(key) ?? default;
            yield return new(key, sums.Heard, allowance, sums.MeasuredEnergy, sums.ModelEnergy);
        }
    }

    private static CellErrors ErrorsOf(ComparisonRow row, double? errorDb, int eventsOfFlight) =>
        errorDb is { } known && Capture.LevelOf(row.MeasuredLamaxDb, row.MeasuredSelDb) is { } levelDb
            ? new(Moments.Of(known), 1.0 / eventsOfFlight, levelDb, known * levelDb)
            : default;

    private readonly record struct Sums(ByMetric<CellErrors> Heard, double MeasuredEnergy, double ModelEnergy);

    /// <summary>A monitor that has a threshold, as one model sees it.</summary>
    /// <param name="Slopes">By how much the error falls for each decibel that a like pass is louder.</param>
    private sealed record Monitor(StationThreshold Threshold, FittedDetection Fitted, ByMetric<double> Slopes)
    {
        public static Monitor? Of(StationThreshold? threshold, IEnumerable<Entry<CellKey, Sums>> cells)
        {
            if (threshold is not { Fitted: { } fitted })
            {
                return null;
            }

            var groups = cells
                .GroupBy(cell => BandOf(threshold, cell.Key)?.GroupNo)
                .Where(group => group.Key is not null)
                .Select(group => group.Total().Heard)
                .ToList();

            // Equation 5. A threshold on the level leaves this regression on the level as it is.
            double Slope(Metric metric)
            {
                double freedom = groups.Sum(group => Math.Max(0, group.In(metric).Errors.N - 1));
                double measured =
                    -groups.Sum(group => group.In(metric).CrossScatter) / Math.Pow(threshold.HeardScatterDb, 2);
                return Math.Max(0, (measured + UsualFreedom * UsualSlope) / (freedom + UsualFreedom));
            }

            return new(threshold, fitted, ByMetric.Of(Slope));
        }

        public ByMetric<Allowance> AllowanceOf(CellKey key) =>
            BandOf(Threshold, key) is { } band ? ByMetric.Of(metric => AllowanceOf(band, Slopes.In(metric))) : default;

        private static CutBand? BandOf(StationThreshold threshold, CellKey key) =>
            threshold.Bands.GetValueOrDefault(new(key.Model.Basis, key.Station, key.Operation, key.Type, key.Band));

        /// <summary>Equations 6 and 7.</summary>
        private Allowance AllowanceOf(CutBand band, double slope)
        {
            var cut = band.Truncation;
            double ofGroupDb = slope * cut.ShiftDb;
            if (ofGroupDb < LeastDb)
            {
                return default;
            }

            double felt = Math.Min(1, slope);
            double lostShare = felt * cut.LostVarianceShare;
            double fallPerDb = lostShare / (1 - cut.LostVarianceShare + lostShare);
            double db = ofGroupDb - fallPerDb * band.LouderDb;
            double lostVariance = Math.Pow(slope * Fitted.Curve.ScatterDb, 2) * cut.LostVarianceShare;

            // The count could raise this past 1, but the stations miss much the same flights.
            double information = Math.Min(1, 1 - lostShare + felt * cut.CountInformation);
            return new(
                db,
                EnergyDb: db - Math.Min(ofGroupDb, EnergyDbPerVariance * lostVariance),
                UncertaintyDb: double.Hypot(Fitted.RelativeUncertainty, ShapeUncertainty) * ofGroupDb,
                DoubtDb: cut.QuietShare > MostQuietShare ? DoubtShare * ofGroupDb : 0,
                fallPerDb,
                LostVarianceShare: lostShare,
                ExtraVarianceShare: 1 / ((1 - lostShare) * information) - 1
            );
        }
    }
}

internal static class Allowances
{
    /// <summary>
    /// The mean allowance over the counted events of each group of cells. One that is lacking has none.
    /// </summary>
    public static Dictionary<TKey, ByMetric<Allowance>> AllowancesBy<TKey>(
        this Conclusions known,
        Func<CellKey, TKey> keyOf
    )
        where TKey : notnull =>
        known
            .Rows<ErrorCell>()
            .GroupBy(cell => keyOf(cell.Key))
            .Where(cells => cells.Any(cell => cell.Allowance != default))
            .ToDictionary(cells => cells.Key, cells => ByMetric.Of(cells.MeanAllowance));

    public static Allowance MeanAllowance(this IEnumerable<ErrorCell> cells, Metric metric) =>
        Allowance.MeanOf(cells.Select(cell => (cell.Heard.In(metric).Errors.N, cell.Allowance.In(metric))));

    /// <summary>What is added to the difference of the cells' summed energies.</summary>
    public static double EnergyAllowanceDb(this IEnumerable<ErrorCell> cells) =>
        Decibels.FromEnergy(
            cells.Sum(cell => cell.ModelEnergy * Decibels.ToEnergy(cell.Allowance.Sel.EnergyDb))
                / cells.Sum(cell => cell.ModelEnergy)
        );
}
