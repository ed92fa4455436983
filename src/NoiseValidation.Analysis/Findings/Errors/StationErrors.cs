namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>The sum of a model's errors at a station on one day.</summary>
internal sealed record StationError(
    ModelId Model,
    string Station,
    Operation Operation,
    DateOnly Day,
    double N,
    double SumDb
);

internal sealed class StationErrors : Finding<StationError>
{
    private static readonly Topic<Key, Sums> Topic = new("station errors");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var rows in day.Counted.GroupBy(row => new Key(row.Model, row.Station, row.Operation, day.Day)))
        {
            tally.Add(Topic, rows.Key, new(rows.Count(), rows.Sum(row => row.ErrorDb)));
        }
    }

    protected override IEnumerable<StationError> Conclude(Conclusions known) =>
        known
            .Tally.Read(Topic)
            .Select(entry => new StationError(
                entry.Key.Model,
                entry.Key.Station,
                entry.Key.Operation,
                entry.Key.Day,
                entry.Sums.N,
                entry.Sums.ErrorDb
            ));

    private sealed record Key(ModelId Model, string Station, Operation Operation, DateOnly Day);

    private readonly record struct Sums(double N, double ErrorDb);
}
