using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>The fan speed that was heard in the audio, which holds over the whole pass.</summary>
internal sealed class HeardThrust : IThrustSource
{
    private const int HistoryDays = 90;

    public string Name => ModelInputs.Heard.Thrust;

    public Load<ThrustOfPass> Prepare(DayInputs inputs)
    {
        var around = inputs.Earlier.ReadingsAround();
        var history = inputs.Earlier.FanSpeeds(HistoryDays);
        return () => new HeardFanSpeeds(around(), history()).For;
    }
}

/// <param name="N1Pct">Null if none was heard.</param>
internal sealed record FanSpeed(double? N1Pct, FanSpeedSource N1Source, IReadOnlyList<string> StandIns) : IThrust
{
    public static FanSpeed None { get; } = new(N1Pct: null, FanSpeedSource.None, StandIns: []);

    public string Lack => "no fan speed was heard for this flight, or for its type in 90 days";

    public ThrustSeries? Along(Flyover flyover, FlyingAircraft aircraft)
    {
        // A table that no fan speed can enter is the first thing to tell, whether or not one was heard.
        var byFanSpeed = aircraft.ByFanSpeed(flyover);
        return N1Pct is { } n1Pct ? byFanSpeed(n1Pct) : null;
    }
}

/// <summary>
/// Chooses the fan speed for an event: its own clip's, else the same flight's nearest, else the type's recent median.
/// </summary>
/// <param name="around">The readings that can be of the day's flights.</param>
/// <param name="history">The readings of the recent days, up to this one.</param>
internal sealed class HeardFanSpeeds(IEnumerable<ThrustReading> around, List<ThrustReading> history)
{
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

    public FanSpeed For(Flight flight, Match match) =>
        OfFlight(flight, match) ?? OfType(flight.Details, match.Station) ?? FanSpeed.None;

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
