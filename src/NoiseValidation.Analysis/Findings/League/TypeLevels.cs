using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.League;

/// <summary>What a monitor usually hears of a type, and what that lacks for the passes under its threshold.</summary>
[SummaryTable("type_levels")]
internal sealed record TypeLevel(
    string Station,
    Operation Operation,
    string Type,
    int N,
    double MeanSelDb,
    double? SelSdDb,
    double? MeanLamaxDb,
    double? LamaxSdDb
)
{
    /// <summary>How much louder the heard SELs are than all would be, against other types in the same hour.</summary>
    public double MissedDb => Shifts.Sel;

    [NotAColumn]
    public ByMetric<double> Shifts { get; init; }

    /// <summary>The share of a difference between its flights that the threshold hides.</summary>
    [NotAColumn]
    public double HiddenShare { get; init; }

    /// <summary>How much these events are compared with other types'.</summary>
    [NotAColumn]
    public double Weight { get; init; }
}

/// <summary>Finds each monitor's threshold in its heard levels alone, and what that does to each type.</summary>
internal sealed class TypeLevels : Finding<TypeLevel>
{
    /// <summary>With fewer events, a station's lowest says nothing of a floor.</summary>
    private const int FewestForFloor = 30;

    private const double AllShare = 0.98;

    /// <summary>A station's floor is this quantile of its days' lowest levels, which strays do not move.</summary>
    private const double FloorQuantile = 0.25;

    /// <summary>A rare type's mean leans on its station's, as on a guess with this standard deviation.</summary>
    private const double BetweenTypesDb = 5;

    protected override IEnumerable<TypeLevel> Conclude(Conclusions known)
    {
        var floorsAt = known.Tally.Read(LeagueSums.Floors).ToLookup(day => day.Key.Station, day => day.Sums);
        var stations = known
            .Tally.Read(LeagueSums.Heard)
            .GroupBy(type => (type.Key.Station, type.Key.Operation))
            .ToList();
        var flights = known
            .Tally.Read(LeagueSums.Types)
            .ToLookup(type => type.Key.Operation, type => type.Sums.Sel.Flights);

        // Levels that are skewed can look cut off. A station that has all flights which the others heard shows that
        // they are not.
        bool HearsAll(IGrouping<(string Station, Operation Operation), Entry<HeardKey, HeardSums>> types) =>
            stations.Count(other => other.Key.Operation == types.Key.Operation) > 1
            && types.Total().Levels.Sel.N >= AllShare * flights[types.Key.Operation].Sum();

        return SideBySide
            .Select(stations, types => At([.. types], floorsAt[types.Key.Station], HearsAll(types)))
            .SelectMany(rows => rows)
            .OrderBy(row => row.Station, StringComparer.Ordinal);
    }

    /// <summary>A monitor hears by the maximum. A list without maxima shows its threshold in the SELs.</summary>
    private static List<TypeLevel> At(
        List<Entry<HeardKey, HeardSums>> types,
        IEnumerable<ByMetric<double>> lowest,
        bool hearsAll
    )
    {
        var total = types.Total();
        var heardBy = 2 * total.Levels.Lamax.N > total.Levels.Sel.N ? Metric.Lamax : Metric.Sel;
        var all = total.Levels.In(heardBy);
        var levels = types.Select(type => type.Sums.Levels.In(heardBy)).Where(own => own.N > 0).ToList();
        double floorDb = Interpolation.Quantile(
            lowest.Select(day => day.In(heardBy)).Where(db => db > 0),
            FloorQuantile
        );
        var curve =
            all.N >= FewestForFloor && !hearsAll
                ? new DetectionFit(levels.ConvertAll(own => new PassGroup(own, Missed: null)), levels, floorDb)
                    .Find()
                    ?.Curve
                : null;

        // What the threshold does to whole hours cancels between the types, so only the share within an hour counts.
        double squares = total.ResidualSquares.In(heardBy);
        double withinShare = Math.Min(1, squares / Math.Max(1e-9, levels.Sum(own => own.Scatter)));
        double selPerDb = heardBy == Metric.Sel ? 1 : total.ResidualProducts / Math.Max(1e-9, squares);

        TypeLevel RowOf(Entry<HeardKey, HeardSums> type)
        {
            var (sel, lamax) = type.Sums.Levels;
            var heard = type.Sums.Levels.In(heardBy);
            var cut =
                curve is not null && heard.N > 0
                    ? curve.At(
                        curve.MeanDb(
                            new(heard, Missed: null),
                            all.Sum / all.N,
                            precision: 1 / (BetweenTypesDb * BetweenTypesDb)
                        ),
                        isCounted: false
                    )
                    : default;
            return new(
                type.Key.Station,
                type.Key.Operation,
                type.Key.Type,
                (int)sel.N,
                sel.Sum / sel.N,
                sel.Sd,
                lamax.Mean,
                lamax.Sd
            )
            {
                Shifts = new(Sel: selPerDb * withinShare * cut.ShiftDb, Lamax: withinShare * cut.ShiftDb),
                HiddenShare = withinShare * cut.LostVarianceShare,
                Weight = type.Sums.Weight,
            };
        }

        return types.ConvertAll(RowOf);
    }
}
