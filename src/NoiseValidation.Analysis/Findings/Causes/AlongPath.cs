using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>A type's error in one band of height, which is a stretch of its approach or its climb.</summary>
/// <param name="HeightM">The mean at closest approach, above the airport.</param>
/// <param name="FleetMeanDb">The mean error of all other types in that band; null if there is none.</param>
[SummaryTable("along_path")]
internal sealed record ErrorAtHeight(
    ModelId Model,
    Operation Operation,
    string Type,
    double HeightM,
    int N,
    double MeanDb,
    double? FleetMeanDb
);

/// <summary>For each type, the lowest band comes first.</summary>
internal sealed class AlongPath : Finding<ErrorAtHeight>
{
    /// <summary>The bands end at this height and at its doublings.</summary>
    private const double FirstEdgeM = 75;

    private static readonly Topic<Key, Sums> Topic = new("along the path");

    public override void Count(DayFacts day, Tally tally)
    {
        static Key KeyOf(ComparisonRow row)
        {
            int heightBand = (int)Math.Ceiling(Math.Log2(Math.Max(1, row.HeightM / FirstEdgeM)));
            return new(row.Model, row.Operation, row.Type, heightBand, Loudness.BandOf(row));
        }

        foreach (var rows in day.Counted.GroupBy(KeyOf))
        {
            tally.Add(Topic, rows.Key, new(Moments.Of(rows, row => row.ErrorDb), rows.Sum(row => row.HeightM)));
        }
    }

    protected override IEnumerable<ErrorAtHeight> Conclude(Conclusions known)
    {
        var allowances = known.AllowancesBy(cell => (cell.Model, cell.Operation, cell.Type, cell.Band));
        Entry<Key, Sums> Allowed(Entry<Key, Sums> entry)
        {
            var (key, sums) = entry;
            var allowance = allowances.GetValueOrDefault((key.Model, key.Operation, key.Type, key.LoudnessBand));
            return new(key with { LoudnessBand = 0 }, sums with { Errors = sums.Errors.Shifted(allowance.Sel.Db) });
        }

        var entries = known.Tally.Read(Topic).ConvertAll(Allowed);
        var fleet = entries
            .GroupBy(entry => entry.Key with { Type = Pooled.All })
            .ToDictionary(types => types.Key, types => types.Total().Errors);
        foreach (var bands in entries.GroupBy(entry => entry.Key))
        {
            var key = bands.Key;
            var (own, heightsM) = bands.Total();
            var all = fleet[key with { Type = Pooled.All }];
            yield return new(
                key.Model,
                key.Operation,
                key.Type,
                HeightM: heightsM / own.N,
                N: (int)own.N,
                MeanDb: own.Sum / own.N,
                FleetMeanDb: all.N > own.N ? (all.Sum - own.Sum) / (all.N - own.N) : null
            );
        }
    }

    private sealed record Key(ModelId Model, Operation Operation, string Type, int HeightBand, int LoudnessBand);

    private readonly record struct Sums(Moments Errors, double HeightsM);
}
