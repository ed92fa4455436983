using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Pipeline.Traffic;

/// <summary>What the stored flights of one row of a traffic table have in common.</summary>
/// <param name="Flight">Without what is averaged over them.</param>
/// <param name="Trip">Their stage length and their NRM distance class, so that their mean trip is of both.</param>
internal sealed record AlikeFlights(
    FlightDetails Flight,
    string Route,
    (int Stage, int DistanceClass)? Trip,
    bool HasWeight,
    bool HasThrust
)
{
    /// <summary>A table has no airlines, so a class that holds for only some of them is written down.</summary>
    public static AlikeFlights Of(FlightDetails flight, string route, NrmTables nrm)
    {
        string? noiseClass = nrm.ClassOf(flight.Type, flight.Airline);
        var common = new FlightDetails
        {
            Flight = "",
            Operation = flight.Operation,
            Runway = flight.Runway,
            Type = flight.Type,
            NoiseClass = noiseClass == nrm.ClassOf(flight.Type, airline: "") ? "" : noiseClass ?? "",
            Engine = flight.Engine,
            Procedure = flight.Procedure,
        };
        (int, int)? trip = flight is { Operation: Operation.Departure, DestinationKm: { } km }
            ? (StageLengths.Of(km), ProfileNumber.DistanceClassFor(km))
            : null;
        return new(common, route, trip, flight.WeightKg is not null, flight.TakeoffThrustPct is not null);
    }
}

/// <summary>The weighted mean of the values that are known.</summary>
internal sealed class KnownMean
{
    private double sum;
    private double weights;

    public double? Value => weights > 0 ? sum / weights : null;

    public void Add(double? value, double weight = 1)
    {
        if (value is { } known)
        {
            sum += weight * known;
            weights += weight;
        }
    }
}

/// <summary>Counts some <see cref="AlikeFlights"/>, and averages what they differ in.</summary>
internal sealed class FlightSums
{
    private readonly KnownMean tripKm = new();
    private readonly KnownMean weightKg = new();
    private readonly KnownMean thrustPct = new();

    public Dictionary<DayPeriod, int> Movements { get; } = [];

    public void Add(FlightDetails flight, DayPeriod period)
    {
        Movements[period] = Movements.GetValueOrDefault(period) + 1;
        tripKm.Add(flight.Operation == Operation.Departure ? flight.DestinationKm : null);
        weightKg.Add(flight.WeightKg);
        thrustPct.Add(flight.TakeoffThrustPct);
    }

    public FlightDetails MeanOf(FlightDetails common) =>
        common with
        {
            DestinationKm = tripKm.Value,
            WeightKg = weightKg.Value,
            TakeoffThrustPct = thrustPct.Value,
        };
}

/// <summary>Averages the weather that some flights flew in.</summary>
internal sealed class WeatherSums
{
    private readonly KnownMean temperatureC = new();
    private readonly KnownMean humidityPct = new();
    private readonly KnownMean pressureHpa = new();
    private readonly KnownMean headwindMps = new();

    /// <param name="hour">Null where there is no weather. The flight then has the headwind that its map gives it.</param>
    public void Add(Flight flight, WeatherPeriod? hour, double elevationM, double weight)
    {
        temperatureC.Add(hour?.TemperatureC, weight);
        humidityPct.Add(hour?.HumidityPct, weight);
        pressureHpa.Add(hour?.PressureHpa, weight);
        headwindMps.Add(FlightConditions.Of(Air.At(hour, elevationM), hour, flight).HeadwindMps, weight);
    }

    public TrafficWeather Mean() => new(temperatureC.Value, humidityPct.Value, pressureHpa.Value, headwindMps.Value);
}
