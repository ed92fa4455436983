using NoiseValidation.Models.Estimated;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>The readings that have an answer, by their flight.</summary>
internal sealed class HeardOnFlights(IEnumerable<ThrustReading> readings)
{
    private readonly ILookup<(string Flight, double? Time), ThrustReading> byFlight = readings
        .Where(reading => reading.N1Pct is not null)
        .ToLookup(reading => (reading.Flight, reading.FlightTime));

    public IEnumerable<ThrustReading> Of(Flight flight) => byFlight[(flight.Details.Flight, flight.Time)];

    public List<HeardN1> Along(Flight flight) =>
        [
            .. Of(flight)
                .Select(reading => new HeardN1(
                    reading.ClosestTime ?? flight.Time,
                    reading.N1Pct ?? 0,
                    reading.N1SdPct ?? 0
                )),
        ];
}
