namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>How one airline takes off in one type: medians and quartiles, to half a point and to 10 m.</summary>
/// <param name="Flights">All its departures that the source was asked for.</param>
/// <param name="N">Those whose take-off thrust it tells.</param>
/// <param name="Cutbacks">Those of them in which a cutback shows.</param>
[SummaryTable("takeoff_thrust")]
internal sealed record TakeOffThrust(
    string ThrustSource,
    string Type,
    string Airline,
    int Flights,
    int N,
    double? ThrustPct,
    double? ThrustP25Pct,
    double? ThrustP75Pct,
    int Cutbacks,
    double? CutbackM
);

/// <summary>The take-off thrust and the height of the cutback, by type and airline.</summary>
internal sealed class TakeOffThrusts : Finding<TakeOffThrust>
{
    private const double ThrustStepPct = 0.5;
    private const double CutbackStepM = 10;

    private static readonly Topic<Key, Occurrences> Departures = new("departures by thrust source");
    private static readonly Topic<Bin, Occurrences> Thrusts = new("take-off thrusts");
    private static readonly Topic<Bin, Occurrences> Cutbacks = new("cutbacks");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var row in day.TakeOffs)
        {
            Bin BinOf(double steps) => new(row.ThrustSource, row.Type, row.Airline, (int)Math.Round(steps));
            tally.Add(Departures, new(row.ThrustSource, row.Type, row.Airline), new(1));
            if (row.ThrustPct is { } thrustPct)
            {
                tally.Add(Thrusts, BinOf(thrustPct / ThrustStepPct), new(1));
            }

            if (row.CutbackM is { } cutbackM)
            {
                tally.Add(Cutbacks, BinOf(cutbackM / CutbackStepM), new(1));
            }
        }
    }

    protected override IEnumerable<TakeOffThrust> Conclude(Conclusions known)
    {
        var thrusts = ValuesIn(known.Tally.Read(Thrusts), ThrustStepPct);
        var cutbacks = ValuesIn(known.Tally.Read(Cutbacks), CutbackStepM);
        static double? At(IEnumerable<double> values, double share) =>
            values.Any() ? Interpolation.Quantile(values, share) : null;
        foreach (var (key, departures) in known.Tally.Read(Departures))
        {
            yield return new(
                key.Source,
                key.Type,
                key.Airline,
                Flights: (int)departures.N,
                N: thrusts[key].Count(),
                ThrustPct: At(thrusts[key], 0.5),
                ThrustP25Pct: At(thrusts[key], 0.25),
                ThrustP75Pct: At(thrusts[key], 0.75),
                Cutbacks: cutbacks[key].Count(),
                CutbackM: At(cutbacks[key], 0.5)
            );
        }
    }

    private static ILookup<Key, double> ValuesIn(IEnumerable<Entry<Bin, Occurrences>> bins, double step) =>
        bins.SelectMany(bin => Enumerable.Repeat(bin.Key, (int)bin.Sums.N))
            .ToLookup(bin => new Key(bin.Source, bin.Type, bin.Airline), bin => bin.Steps * step);

    private sealed record Key(string Source, string Type, string Airline);

    private sealed record Bin(string Source, string Type, string Airline, int Steps);
}
