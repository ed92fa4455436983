using NoiseValidation.Analysis.Findings.Misses;

namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>
/// A type's error on one day, with the allowance for missed passes that it has over the whole period.
/// </summary>
/// <param name="LamaxN">How many of its events have an LAmax.</param>
[SummaryTable("trend")]
internal sealed record TypeDay(
    DateOnly Day,
    ModelId Model,
    Operation Operation,
    string Type,
    int N,
    int Flights,
    double MeanDb,
    double? SdDb,
    double? LamaxMeanDb,
    [property: NotAColumn] int LamaxN
);

internal sealed class TypeTrend : Finding<TypeDay>
{
    private static readonly Topic<Key, Sums> Topic = new("type days");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var flights in day.Flights.GroupBy(flight => KeyOf(day.Day, flight[0])))
        {
            tally.Add(Topic, flights.Key, new(ErrorSums.Of(flights.SelectMany(flight => flight)), flights.Count()));
        }
    }

    protected override IEnumerable<TypeDay> Conclude(Conclusions known)
    {
        var allowances = known.AllowancesBy(cell => (cell.Model, cell.Operation, cell.Type));
        foreach (var (key, sums) in known.Tally.Read(Topic))
        {
            var errors = sums.Errors.With(allowances.GetValueOrDefault((key.Model, key.Operation, key.Type)));
            yield return new(
                key.Day,
                key.Model,
                key.Operation,
                key.Type,
                N: (int)errors.Sel.N,
                Flights: (int)sums.Flights,
                MeanDb: errors.Sel.Sum / errors.Sel.N,
                SdDb: errors.Sel.Sd,
                LamaxMeanDb: errors.Lamax.Mean,
                LamaxN: (int)errors.Lamax.N
            );
        }
    }

    private static Key KeyOf(DateOnly day, ComparisonRow row) => new(day, row.Model, row.Operation, row.Type);

    private sealed record Key(DateOnly Day, ModelId Model, Operation Operation, string Type);

    private readonly record struct Sums(ErrorSums Errors, double Flights);
}
