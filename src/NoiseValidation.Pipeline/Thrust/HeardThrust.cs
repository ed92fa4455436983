using NoiseValidation.Models.Estimated;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Thrust;

/// <summary>The fan speed that was heard in the audio, which holds over the whole pass.</summary>
internal sealed class HeardThrust : IThrustSource
{
    /// <summary>A typical fan speed is that of the readings of so many days.</summary>
    public const int HistoryDays = 90;

    public string Name => ModelInputs.Heard.Thrust;

    public Load<ThrustOfPass> Prepare(DayInputs inputs)
    {
        var tracks = FlownTracks.Of(inputs);
        var around = inputs.Earlier.ReadingsAround();
        var history = inputs.Earlier.FanSpeeds(HistoryDays);
        return () => new HeardFanSpeeds(tracks(), new(around()), history()).For;
    }
}

/// <summary>The fan speed of a pass.</summary>
/// <param name="N1Pct">Null if none was heard.</param>
internal sealed record FanSpeed(double? N1Pct, FanSpeedSource N1Source, IReadOnlyList<string> StandIns)
{
    public static FanSpeed None { get; } = new(N1Pct: null, FanSpeedSource.None, StandIns: []);
}

/// <summary>A fan speed that holds along a track.</summary>
/// <param name="Time">The moment that matters most.</param>
internal sealed record HeldFanSpeed(FanSpeed Speed, FlownTrack Track, double Time) : IThrust
{
    /// <summary>Of a whole flight, each of which holds up to half way to the next.</summary>
    public IReadOnlyList<HeardN1> Heard { get; init; } = [];

    public double? N1Pct => Speed.N1Pct;

    public FanSpeedSource N1Source => Speed.N1Source;

    public IReadOnlyList<string> StandIns => Speed.StandIns;

    public string Lack => "no fan speed was heard for this flight, or for its type in 90 days";

    public ThrustSeries? Along(FlyingAircraft aircraft)
    {
        // A table that no fan speed can enter is the first thing to tell, whether or not one was heard.
        var drive = aircraft.ByFanSpeed();
        if (N1Pct is not { } n1Pct)
        {
            return null;
        }

        DrivenThrust At(double time) =>
            drive(
                Heard.Count == 0 ? n1Pct : Heard.MinBy(heard => Math.Abs(heard.Time - time)).N1Pct,
                Track.AirDataAt(time)
            );
        return new(place => At(place.Time).Thrust, At(Time).StandIns);
    }
}

/// <summary>
/// Chooses the fan speed for an event: its own clip's, else the same flight's nearest, else the type's recent median.
/// </summary>
/// <param name="history">The readings of the recent days, up to this one.</param>
internal sealed class HeardFanSpeeds(FlownTracks tracks, HeardOnFlights heard, List<ThrustReading> history)
{
    /// <summary>A station's own median needs this many readings.</summary>
    private const int EnoughAtStation = 5;

    private readonly Dictionary<(string Type, Operation Operation, string Station), double> medianAtStation = history
        .GroupBy(reading => (reading.Type, reading.Operation, reading.Station))
        .Where(same => same.Count() >= EnoughAtStation)
        .ToDictionary(same => same.Key, Median);

    private readonly Dictionary<(string Type, Operation Operation), double> medianAnywhere = history
        .GroupBy(reading => (reading.Type, reading.Operation))
        .ToDictionary(same => same.Key, Median);

    public IThrust For(Flight flight, Match? match)
    {
        if (tracks.Of(flight) is not { } track)
        {
            return new NoThrust(FlownTracks.NoRunway);
        }

        var speed = OfFlight(flight, match) ?? OfType(flight.Details, match?.Station ?? "") ?? FanSpeed.None;
        return new HeldFanSpeed(speed, track, match?.ClosestTime ?? flight.Time)
        {
            Heard = match is null ? heard.Along(flight) : [],
        };
    }

    private static double Median(IEnumerable<ThrustReading> readings) =>
        Interpolation.Median(readings.Select(reading => reading.N1Pct).OfType<double>());

    private FanSpeed? OfFlight(Flight flight, Match? match)
    {
        var nearest = heard
            .Of(flight)
            .OrderBy(reading => Math.Abs(reading.ClosestTime - match?.ClosestTime ?? 0))
            .ThenBy(reading => reading.Station != match?.Station)
            .ThenBy(reading => reading.N1SdPct)
            .FirstOrDefault();
        if (nearest is not { N1Pct: { } n1 })
        {
            return null;
        }

        string[] ofEngine = nearest.EngineAssumed ? [ThrustReading.UsualEngineNote] : [];
        bool isOwnClip = nearest.Station == match?.Station && nearest.ClosestTime == match.ClosestTime;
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
