namespace NoiseValidation.Analysis.Findings.Monitors;

/// <summary>What a station did on one day.</summary>
/// <param name="Passes">Those near enough to be given even a vendor's event.</param>
/// <param name="Matched">Of those passes.</param>
[SummaryTable("station_days")]
internal sealed record StationDay(DateOnly Day, string Station, int Events, int Passes, int Matched);

internal sealed class StationDays : Finding<StationDay>
{
    public const double NearM = 1500;

    private static readonly Topic<Key, Sums> Topic = new("station days");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var events in day.Events.GroupBy(heard => heard.Station))
        {
            tally.Add(Topic, new(day.Day, events.Key), new Sums { Events = events.Count() });
        }

        foreach (var passes in day.Passes.Where(pass => pass.DistanceM <= NearM).GroupBy(pass => pass.Station))
        {
            tally.Add(
                Topic,
                new(day.Day, passes.Key),
                new Sums { Passes = passes.Count(), Matched = passes.Count(pass => pass.Status == MatchStatus.Matched) }
            );
        }
    }

    protected override IEnumerable<StationDay> Conclude(Conclusions known)
    {
        foreach (var (key, sums) in known.Tally.Read(Topic))
        {
            yield return new(
                key.Day,
                key.Station,
                Events: (int)sums.Events,
                Passes: (int)sums.Passes,
                Matched: (int)sums.Matched
            );
        }
    }

    private sealed record Key(DateOnly Day, string Station);

    private readonly record struct Sums(double Events, double Passes, double Matched);
}
