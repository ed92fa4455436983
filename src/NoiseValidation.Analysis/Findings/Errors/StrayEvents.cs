namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>An event that is left out for nothing but lying far from all that are like it.</summary>
internal sealed record StrayEvent(
    ModelId Model,
    string Station,
    string Flight,
    string Type,
    double EventTime,
    double ErrorDb
);

/// <summary>Names the strays, the largest first.</summary>
internal sealed class StrayEvents : Finding<StrayEvent>
{
    private static readonly Topic<Key, Values> Topic = new("strays");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var row in day.Comparisons.Where(row => row.ExcludedBy == Filter.Stray))
        {
            tally.Add(
                Topic,
                new(row.Model, day.Day, row.MatchNo, row.Station, row.Flight, row.Type),
                new(row.EventTime, row.ErrorDb)
            );
        }
    }

    protected override IEnumerable<StrayEvent> Conclude(Conclusions known) =>
        from entry in known.Tally.Read(Topic)
        let key = entry.Key
        orderby Math.Abs(entry.Sums.ErrorDb) descending
        select new StrayEvent(key.Model, key.Station, key.Flight, key.Type, entry.Sums.Time, entry.Sums.ErrorDb);

    private sealed record Key(ModelId Model, DateOnly Day, int MatchNo, string Station, string Flight, string Type);

    /// <summary>A key is one event's, so these are never added to.</summary>
    private readonly record struct Values(double Time, double ErrorDb);
}
