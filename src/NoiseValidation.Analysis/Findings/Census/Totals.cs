namespace NoiseValidation.Analysis.Findings.Census;

/// <summary>The period's flights, passes and events, as one row.</summary>
internal sealed class Totals : Finding<DayCounts>
{
    private static readonly Topic<Everything, Sums> Topic = new("counts");

    public override void Count(DayFacts day, Tally tally) =>
        tally.Add(
            Topic,
            new(),
            new(day.Counts.Flights, day.Counts.FlightsPassing, day.Counts.Passes, day.Counts.Events)
        );

    protected override IEnumerable<DayCounts> Conclude(Conclusions known)
    {
        var total = known.Tally.Read(Topic).Total();
        yield return new()
        {
            Flights = (int)total.Flights,
            FlightsPassing = (int)total.FlightsPassing,
            Passes = (int)total.Passes,
            Events = (int)total.Events,
        };
    }

    private sealed record Everything;

    private readonly record struct Sums(double Flights, double FlightsPassing, double Passes, double Events);
}
