using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>Mean heights at closest approach, above the airport.</summary>
/// <param name="ImpliedDb">How much louder the prescribed height is than the flown one, by spreading alone.</param>
[SummaryTable("heights")]
internal sealed record FlownHeight(
    Method Method,
    Operation Operation,
    string Type,
    string Station,
    int N,
    double FlownM,
    double? FlownSdM,
    double PrescribedM,
    double ImpliedDb
);

/// <summary>Flown against prescribed height (Hooijmeijer 6.3).</summary>
internal sealed class Heights : Finding<FlownHeight>
{
    /// <summary>Nearer than this, an aircraft is no point source.</summary>
    private const double LeastDistanceM = 10;

    private static readonly Topic<Key, Sums> Topic = new("heights");

    public override void Count(DayFacts day, Tally tally)
    {
        var witnesses = day
            .Models.Where(model => model.Basis == Basis.Track)
            .GroupBy(model => model.Method)
            .Select(WitnessOf)
            .ToHashSet();
        foreach (var row in day.Counted)
        {
            if (row.PrescribedHeightM is { } prescribedM && witnesses.Contains(row.Model))
            {
                tally.Add(
                    Topic,
                    new(row.Model.Method, row.Operation, row.Type, row.Station),
                    new(Moments.Of(row.HeightM), prescribedM, ImpliedDb(row, prescribedM))
                );
            }
        }
    }

    protected override IEnumerable<FlownHeight> Conclude(Conclusions known)
    {
        foreach (var stations in known.Tally.Read(Topic).GroupBy(entry => entry.Key with { Station = Pooled.All }))
        {
            foreach (var station in stations)
            {
                yield return Describe(station.Key, station.Sums);
            }

            yield return Describe(stations.Key, stations.Total());
        }
    }

    /// <summary>
    /// The one model whose events speak for a method. One with prescribed heights also counts flights whose own heights
    /// are in doubt, so it serves only where the method has no other.
    /// </summary>
    private static ModelId WitnessOf(IEnumerable<ModelId> models) =>
        models.FirstOrDefault(model => model.Inputs.UsesFlownHeight) ?? models.First();

    private static double ImpliedDb(ComparisonRow row, double prescribedM)
    {
        var (sine, cosine) = Math.SinCos(Units.Radians(row.ElevationDeg));
        double prescribedDistanceM = double.Hypot(
            row.DistanceM * cosine,
            row.DistanceM * sine + prescribedM - row.HeightM
        );
        return 20 * Math.Log10(Math.Max(LeastDistanceM, row.DistanceM) / Math.Max(LeastDistanceM, prescribedDistanceM));
    }

    private static FlownHeight Describe(Key key, Sums sums)
    {
        double events = sums.FlownM.N;
        return new(
            key.Method,
            key.Operation,
            key.Type,
            key.Station,
            N: (int)events,
            FlownM: sums.FlownM.Sum / events,
            FlownSdM: sums.FlownM.Sd,
            PrescribedM: sums.PrescribedM / events,
            ImpliedDb: sums.ImpliedDb / events
        );
    }

    private sealed record Key(Method Method, Operation Operation, string Type, string Station);

    private readonly record struct Sums(Moments FlownM, double PrescribedM, double ImpliedDb);
}
