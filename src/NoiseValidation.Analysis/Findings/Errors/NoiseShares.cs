namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>A type's part of the sound energy that was measured in a model's counted events.</summary>
/// <param name="Share">From 0 to 1.</param>
internal sealed record NoiseShare(ModelId Model, string Type, double Share);

/// <summary>For each model, the type that brings most noise first.</summary>
internal sealed class NoiseShares : Finding<NoiseShare>
{
    private static readonly Topic<Key, Sums> Topic = new("noise shares");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var rows in day.Counted.GroupBy(row => new Key(row.Model, row.Type)))
        {
            tally.Add(Topic, rows.Key, new(rows.Sum(row => Decibels.ToEnergy(row.MeasuredSelDb))));
        }
    }

    protected override IEnumerable<NoiseShare> Conclude(Conclusions known) =>
        from entry in known.Tally.Read(Topic)
        group entry by entry.Key.Model into types
        let whole = types.Total().Energy
        from type in types.OrderByDescending(type => type.Sums.Energy)
        select new NoiseShare(types.Key, type.Key.Type, type.Sums.Energy / whole);

    private sealed record Key(ModelId Model, string Type);

    private readonly record struct Sums(double Energy);
}
