namespace NoiseValidation.Pipeline.Modelling;

internal sealed record FanSpeed(double N1Pct, FanSpeedSource Source, IReadOnlyList<string> StandIns);

/// <summary>
/// Chooses the fan speed for an event: its own clip's, else the same flight's nearest, else the type's recent median.
/// </summary>
/// <param name="around">The readings that can be of the day's flights.</param>
/// <param name="history">Those of the <see cref="HistoryDays"/> days up to this one.</param>
internal sealed class HeardThrust(IEnumerable<ThrustReading> around, List<ThrustReading> history)
{
    public const int HistoryDays = 90;
    public const string None = "no fan speed was heard for this flight, or for its type in 90 days";

    /// <summary>A station's own median needs this many readings.</summary>
    private const int EnoughAtStation = 5;

    private readonly ILookup<(string Flight, double? Time), ThrustReading> byFlight = around
        .Where(reading => reading.N1Pct is not null)
        .ToLookup(reading => (reading.Flight, reading.FlightTime));

    private readonly Dictionary<(string Type, Operation Operation, string Station), double> medianAtStation = history
        .GroupBy(reading => (reading.Type, reading.Operation, reading.Station))
        .Where(same => same.Count() >= EnoughAtStation)
        .ToDictionary(same => same.Key, Median);

    private readonly Dictionary<(string Type, Operation Operation), double> medianAnywhere = history
        .GroupBy(reading => (reading.Type, reading.Operation))
        .ToDictionary(same => same.Key, Median);

    public FanSpeed? For(Flight flight, Match match) =>
        OfFlight(flight, match) ?? OfType(flight.Details, match.Station);

    private static double Median(IEnumerable<ThrustReading> readings) =>
        Interpolation.Median(readings.Select(reading => reading.N1Pct).OfType<double>());

    private FanSpeed? OfFlight(Flight flight, Match match)
    {
        var nearest = byFlight[(flight.Details.Flight, flight.Time)]
            .OrderBy(reading => Math.Abs(reading.ClosestTime - match.ClosestTime ?? 0))
            .ThenBy(reading => reading.Station != match.Station)
            .ThenBy(reading => reading.N1SdPct)
            .FirstOrDefault();
        if (nearest is not { N1Pct: { } n1 })
        {
            return null;
        }

        string[] ofEngine = nearest.EngineAssumed ? [ThrustReading.UsualEngineNote] : [];
        bool isOwnClip = nearest.Station == match.Station && nearest.ClosestTime == match.ClosestTime;
        return isOwnClip
            ? new(n1, FanSpeedSource.OwnClip, ofEngine)
            : new(n1, FanSpeedSource.SameFlight, ["the fan speed is from the flight's nearest clip", .. ofEngine]);
    }

    private FanSpeed? OfType(FlightDetails flight, string station)
    {
        if (flight.Type.Length == 0)
        {
            return null;
        }

        if (medianAtStation.TryGetValue((flight.Type, flight.Operation, station), out double here))
        {
            return new(
                here,
                FanSpeedSource.TypeMedianAtStation,
                ["the fan speed is the type's 90-day median at the station"]
            );
        }

        return medianAnywhere.TryGetValue((flight.Type, flight.Operation), out double overall)
            ? new(overall, FanSpeedSource.TypeMedian, ["the fan speed is the type's 90-day median"])
            : null;
    }
}
