using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>How much of the traffic a model's result speaks for.</summary>
/// <param name="Flights">Those that have an event of their own, counted or not.</param>
/// <param name="LeftOutPct">The share of them without a counted event.</param>
/// <param name="VerdictFlightsPct">The share of them whose type has a verdict on its SEL, of either kind.</param>
/// <param name="VerdictEnergyPct">The same of their events' measured energy.</param>
/// <param name="AbsoluteFlightsPct">The share whose type has a verdict that is not just against the fleet.</param>
[SummaryTable("coverage")]
internal sealed record VerdictCoverage(
    ModelId Model,
    int Flights,
    double LeftOutPct,
    double VerdictFlightsPct,
    double VerdictEnergyPct,
    double AbsoluteFlightsPct,
    double AbsoluteEnergyPct
);

internal sealed class Coverages : Finding<VerdictCoverage>
{
    private static readonly Topic<Key, Sums> Topic = new("coverage");

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var flight in day.Comparisons.GroupBy(row => (row.Model, row.FlightNo)))
        {
            var counted = flight.FirstOrDefault(row => row.Counted);
            var first = counted ?? flight.First();
            var sums = new Sums(
                Flights: 1,
                Energy: flight.Sum(row => Decibels.ToEnergy(row.MeasuredSelDb)),
                CountedFlights: counted is null ? 0 : 1,
                CountedEnergy: flight.Where(row => row.Counted).Sum(row => Decibels.ToEnergy(row.MeasuredSelDb))
            );
            tally.Add(Topic, new(first.Model, first.Operation, first.ModelClass, first.Type), sums);
        }
    }

    protected override IEnumerable<VerdictCoverage> Conclude(Conclusions known)
    {
        var verdicts = known
            .Rows<Verdict>()
            .ToDictionary(row => new Key(row.Model, row.Operation, row.ModelClass, row.Type));
        foreach (var types in known.Tally.Read(Topic).GroupBy(entry => entry.Key.Model))
        {
            Sums Where(Func<Verdict, bool> holds) =>
                types.Where(type => verdicts.TryGetValue(type.Key, out var verdict) && holds(verdict)).Total();
            var all = types.Total();
            var either = Where(verdict => verdict.Finding.IsSettled() || verdict.RelativeFinding.IsSettled());
            var absolute = Where(verdict => verdict.Finding.IsSettled());
            yield return new(
                types.Key,
                (int)all.Flights,
                LeftOutPct: 100 * (1 - all.CountedFlights / all.Flights),
                VerdictFlightsPct: 100 * either.CountedFlights / all.Flights,
                VerdictEnergyPct: 100 * either.CountedEnergy / all.Energy,
                AbsoluteFlightsPct: 100 * absolute.CountedFlights / all.Flights,
                AbsoluteEnergyPct: 100 * absolute.CountedEnergy / all.Energy
            );
        }
    }

    private sealed record Key(ModelId Model, Operation Operation, string Class, string Type);

    private readonly record struct Sums(double Flights, double Energy, double CountedFlights, double CountedEnergy);
}
