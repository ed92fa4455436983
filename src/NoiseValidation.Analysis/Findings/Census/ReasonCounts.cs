namespace NoiseValidation.Analysis.Findings.Census;

/// <summary>How many of a model's events, and of how many flights, a reason holds for.</summary>
internal interface IReasonCount
{
    ModelId Model { get; }

    string Reason { get; }

    int N { get; }
}

[SummaryTable("exclusions")]
internal sealed record ExclusionCount(ModelId Model, string Reason, int N, int Flights) : IReasonCount;

[SummaryTable("stand_ins")]
internal sealed record StandInCount(ModelId Model, string Reason, int N, int Flights) : IReasonCount;

/// <summary>Why events were left out. One can have several reasons.</summary>
internal sealed class ExclusionCounts : Finding<ExclusionCount>
{
    private static readonly Topic<ReasonKey, EventCount> Topic = new("excluded");

    public override void Count(DayFacts day, Tally tally) =>
        ReasonKey.Count(day.Comparisons, row => row.Excluded, Topic, tally);

    protected override IEnumerable<ExclusionCount> Conclude(Conclusions known) =>
        known.Tally.Read(Topic, (key, count) =>
            new ExclusionCount(key.Model, key.Reason, (int)count.Events, (int)count.Flights)
        );
}

/// <summary>What stood in for missing inputs, among the counted events.</summary>
internal sealed class StandInCounts : Finding<StandInCount>
{
    private static readonly Topic<ReasonKey, EventCount> Topic = new("stand-ins");

    public override void Count(DayFacts day, Tally tally) =>
        ReasonKey.Count(day.Counted, row => row.StandIns, Topic, tally);

    protected override IEnumerable<StandInCount> Conclude(Conclusions known) =>
        known.Tally.Read(Topic, (key, count) =>
            new StandInCount(key.Model, key.Reason, (int)count.Events, (int)count.Flights)
        );
}

internal sealed record ReasonKey(ModelId Model, string Reason)
{
    /// <param name="reasonsOf">A row's list of <see cref="Reasons"/>.</param>
    public static void Count(
        IEnumerable<ComparisonRow> rows,
        Func<ComparisonRow, string> reasonsOf,
        Topic<ReasonKey, EventCount> topic,
        Tally tally
    )
    {
        // Thousands of rows share a few lists of reasons, so they are grouped before the lists are taken apart.
        var byReason =
            from alike in rows.GroupBy(row => (row.Model, List: reasonsOf(row)))
            from reason in Reasons.Split(alike.Key.List)
            group alike by new ReasonKey(alike.Key.Model, reason);
        foreach (var lists in byReason)
        {
            tally.Add(topic, lists.Key, EventCount.Of(lists.SelectMany(alike => alike)));
        }
    }
}
