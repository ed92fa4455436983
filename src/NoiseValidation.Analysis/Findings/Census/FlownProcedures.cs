namespace NoiseValidation.Analysis.Findings.Census;

/// <summary>Which departure procedures were flown, against those declared.</summary>
internal sealed class FlownProcedures : Finding<ProcedureCount>
{
    private static readonly Topic<Key, Occurrences> Topic = new("procedures");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var count in day.Procedures)
        {
            tally.Add(Topic, new(count.Type, count.Airline, count.Declared, count.Flown), new(count.Flights));
        }
    }

    protected override IEnumerable<ProcedureCount> Conclude(Conclusions known)
    {
        foreach (var (key, flights) in known.Tally.Read(Topic))
        {
            yield return new()
            {
                Type = key.Type,
                Airline = key.Airline,
                Declared = key.Declared,
                Flown = key.Flown,
                Flights = (int)flights.N,
            };
        }
    }

    private sealed record Key(string Type, string Airline, string Declared, string Flown);
}
