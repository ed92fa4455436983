using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Correlation.Clocks;

namespace NoiseValidation.Tests.Events;

/// <summary>A made-up day at three stations along one route. Only the clock of station A can be wrong.</summary>
internal sealed record ClockDay
{
    public int Flights { get; init; } = 150;

    public double SpacingS { get; init; } = 90;

    /// <summary>Each gap is the spacing and up to this much more. With 0 the traffic is perfectly regular.</summary>
    public double SlackS { get; init; } = 120;

    /// <summary>The standard deviation of an event's time about its pass.</summary>
    public double ScatterS { get; init; } = 2.5;

    /// <summary>Of the flights, at station A.</summary>
    public double HeardShare { get; init; } = 0.85;

    public double TrackedShare { get; init; } = 0.9;

    /// <summary>For each flight, at random times.</summary>
    public double OtherEvents { get; init; } = 0.3;

    /// <summary>The part of the flights, from 0 to 1, during which station A is down.</summary>
    public Period Outage { get; init; }

    public double OffsetS { get; init; }

    /// <summary>The part of the flights, from 0 to 1, for which the offset holds.</summary>
    public Period WrongDuring { get; init; } = Period.Always;

    public Dictionary<string, List<ClockPass>> Passes(int seed)
    {
        var random = new Random(seed);
        List<Flown> flights = [];
        double time = Campaign.Noon;
        for (int number = 0; number < Flights; number++)
        {
            time += SpacingS + SlackS * random.NextDouble();
            flights.Add(new(number, time, Normal.Sample(random, 85, 3), random.NextDouble() < TrackedShare));
        }

        var sound = this with { OffsetS = 0, Outage = default, HeardShare = 0.85 };
        return new()
        {
            ["A"] = Station(flights, random),
            ["B"] = sound.Station(flights, random),
            ["C"] = sound.Station(flights, random),
        };
    }

    public Dictionary<string, List<ClockFault>> Faults(int seed) => ClockCheck.Find(Passes(seed));

    private static NoiseEvent Event(double time, double selDb) =>
        new()
        {
            Station = "",
            Time = time,
            SelDb = selDb,
            Source = default,
        };

    private List<ClockPass> Station(List<Flown> flights, Random random)
    {
        List<NoiseEvent> events = [];
        foreach (var flight in flights)
        {
            double part = (double)flight.Number / Flights;
            if (Outage.Contains(part))
            {
                continue;
            }

            double time = flight.Time + (WrongDuring.Contains(part) ? OffsetS : 0);
            if (random.NextDouble() < HeardShare)
            {
                events.Add(Event(time + Normal.Sample(random, 1, ScatterS), Normal.Sample(random, flight.SelDb, 1)));
            }

            if (random.NextDouble() < OtherEvents)
            {
                events.Add(Event(time + (SpacingS + SlackS / 2) * random.NextDouble(), Normal.Sample(random, 78, 3)));
            }
        }

        var overhead = new Point3(0, 0, 500);
        var tracked = flights.FindAll(flight => flight.IsTracked);
        var pattern = new EventPattern(events, tracked.Select(flight => ClockPass.Due(flight.Time, overhead)));
        return tracked.ConvertAll(flight => new ClockPass(flight.Number, flight.Time, overhead, pattern));
    }

    private sealed record Flown(int Number, double Time, double SelDb, bool IsTracked);
}
