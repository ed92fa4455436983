namespace NoiseValidation.Analysis.Findings.Census;

internal sealed record PassStatusCount(MatchStatus Status, int N);

internal sealed record ClipStatusCount(ThrustStatus Status, int N);

/// <summary>How many passes were matched, and why the others were not. The commonest comes first.</summary>
internal sealed class PassStatuses : Finding<PassStatusCount>
{
    private static readonly Topic<Key, Occurrences> Topic = new("statuses");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var (status, passes) in day.Statuses)
        {
            tally.Add(Topic, new(status), new(passes));
        }
    }

    protected override IEnumerable<PassStatusCount> Conclude(Conclusions known) =>
        known
            .Tally.Read(Topic)
            .Select(entry => new PassStatusCount(entry.Key.Status, (int)entry.Sums.N))
            .OrderByDescending(count => count.N);

    private sealed record Key(MatchStatus Status);
}

/// <summary>
/// How many recorded flyovers gave a fan speed, and why the others did not. The commonest comes first.
/// </summary>
internal sealed class ClipStatuses : Finding<ClipStatusCount>
{
    private static readonly Topic<Key, Occurrences> Topic = new("clips");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var reading in day.Thrust)
        {
            tally.Add(Topic, new(reading.Status), new(1));
        }
    }

    protected override IEnumerable<ClipStatusCount> Conclude(Conclusions known) =>
        known
            .Tally.Read(Topic)
            .Select(entry => new ClipStatusCount(entry.Key.Status, (int)entry.Sums.N))
            .OrderByDescending(count => count.N);

    private sealed record Key(ThrustStatus Status);
}
