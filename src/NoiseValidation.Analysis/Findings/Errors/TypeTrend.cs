using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>A type's error on one day.</summary>
[SummaryTable("trend")]
internal sealed record TypeDay(
    DateOnly Day,
    ModelId Model,
    Operation Operation,
    string Type,
    int N,
    int Flights,
    double MeanDb,
    double? SdDb
);

internal sealed class TypeTrend : Finding<TypeDay>
{
    private static readonly Topic<Key, FlightErrors> Topic = new("type days");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var flight in day.Flights)
        {
            var first = flight[0];
            tally.Add(
                Topic,
                new(day.Day, first.Model, first.Operation, first.Type),
                new(Moments.Of(flight, row => row.ErrorDb), Flights: 1)
            );
        }
    }

    protected override IEnumerable<TypeDay> Conclude(Conclusions known)
    {
        foreach (var (key, (errors, flights)) in known.Tally.Read(Topic))
        {
            yield return new(
                key.Day,
                key.Model,
                key.Operation,
                key.Type,
                N: (int)errors.N,
                Flights: (int)flights,
                MeanDb: errors.Sum / errors.N,
                SdDb: errors.Sd
            );
        }
    }

    private sealed record Key(DateOnly Day, ModelId Model, Operation Operation, string Type);
}
