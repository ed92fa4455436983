using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Tests.Statistics;

namespace NoiseValidation.Tests.Measured;

/// <summary>
/// A vendor's list of departures past four stations. Each type has its level, each station its own in each hour, and
/// each flight and event their scatter. Loud types fly in the hours that are quiet, so plain means mislead.
/// </summary>
internal sealed record SimulatedList(int Days, int FlightsPerDay)
{
    public static IReadOnlyDictionary<string, double> TypesDb { get; } =
        new Dictionary<string, double>
        {
            ["A320"] = 0,
            ["B738"] = 2,
            ["A20N"] = -4,
            ["B763"] = 5,
        };

    public double ThresholdDb { get; init; }

    /// <summary>What is added for a flight on a day, counted from 0.</summary>
    public Func<FlightDetails, int, double> PlantedDb { get; init; } = (_, _) => 0;

    public Conclusions Judge(int seed)
    {
        var random = new Random(seed);
        var days = Enumerable
            .Range(0, Days)
            .Select(day => Findings.Day([], day) with { Measured = [.. EventsOn(day, random)] })
            .ToList();
        var tallies = days.Select(day => Findings.Of([day], new LeagueRows()).Tally);
        return new(AllFindings.List, AllFindings.Merge(tallies, Days), Findings.ScopeOf(days));
    }

    private IEnumerable<MeasuredEvent> EventsOn(int day, Random random)
    {
        const int stations = 4;
        double[] hoursDb =
        [
            .. Enumerable
                .Range(0, 24 * stations)
                .Select(cell => (cell / stations < 12 ? -1.5 : 1.5) + Normal.Sample(random, 0, 1)),
        ];
        for (int number = 0; number < FlightsPerDay; number++)
        {
            int hour = random.Next(6, 18);
            string type =
                hour < 12 && random.NextDouble() < 0.3 ? "B763" : TypesDb.Keys.ElementAt(random.Next(TypesDb.Count));
            string airline = $"AL{random.Next(3)}";
            var flight = new FlightDetails
            {
                Flight = $"F{number}",
                Type = type,
                Operation = Operation.Departure,
                Airline = airline,
                Airframe = $"{type}-{airline}-{random.Next(5)}",
            };
            double flightDb = TypesDb[type] + PlantedDb(flight, day) + Normal.Sample(random, 0, 1);
            for (int station = 0; station < stations; station++)
            {
                double lamaxDb =
                    68 + 2 * station + hoursDb[hour * stations + station] + flightDb + Normal.Sample(random, 0, 2);
                var heard = new NoiseEvent
                {
                    Station = $"S{station}",
                    Time = 3600 * hour + number,
                    SelDb = lamaxDb + 10,
                    LamaxDb = lamaxDb,
                    Source = default,
                };
                if (lamaxDb > ThresholdDb)
                {
                    yield return new(heard, number, flight) { IsClean = true };
                }
            }
        }
    }
}
