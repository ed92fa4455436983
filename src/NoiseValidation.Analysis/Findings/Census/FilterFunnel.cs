namespace NoiseValidation.Analysis.Findings.Census;

/// <summary>How many of a model's events, and of how many flights, are left after a filter.</summary>
/// <param name="After">Null before any.</param>
internal sealed record FunnelStep(ModelId Model, Filter? After, int N, int Flights);

/// <summary>A number of events, and of the flights that they belong to.</summary>
internal readonly record struct EventCount(double Events, double Flights)
{
    public static EventCount Of(IEnumerable<ComparisonRow> rows) =>
        new(rows.Count(), rows.Select(row => row.FlightNo).Distinct().Count());
}

/// <summary>Where the comparisons are lost, filter by filter.</summary>
internal sealed class FilterFunnel : Finding<FunnelStep>
{
    private static readonly Topic<Key, EventCount> Topic = new("left");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var model in day.Comparisons.GroupBy(row => row.Model))
        {
            var left = model.ToList();
            var count = EventCount.Of(left);
            tally.Add(Topic, new(model.Key, After: null), count);
            foreach (var filter in Enum.GetValues<Filter>())
            {
                if (left.RemoveAll(row => row.ExcludedBy == filter) > 0)
                {
                    count = EventCount.Of(left);
                }

                tally.Add(Topic, new(model.Key, filter), count);
            }
        }
    }

    protected override IEnumerable<FunnelStep> Conclude(Conclusions known) =>
        known.Tally.Read(Topic, (key, left) =>
            new FunnelStep(key.Model, key.After, (int)left.Events, (int)left.Flights)
        );

    private sealed record Key(ModelId Model, [property: NullAs("")] Filter? After);
}
