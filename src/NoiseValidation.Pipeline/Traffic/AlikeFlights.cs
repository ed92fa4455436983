using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Analysis.Statistics;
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

/// <summary>Counts some <see cref="AlikeFlights"/>, and averages what they differ in.</summary>
internal sealed class FlightSums
{
    private Moments tripKm;
    private Moments weightKg;
    private Moments thrustPct;

    public Dictionary<DayPeriod, int> Movements { get; } = [];

    public void Add(FlightDetails flight, DayPeriod period)
    {
        Movements[period] = Movements.GetValueOrDefault(period) + 1;
        tripKm += Moments.Of(flight.Operation == Operation.Departure ? flight.DestinationKm : null);
        weightKg += Moments.Of(flight.WeightKg);
        thrustPct += Moments.Of(flight.TakeoffThrustPct);
    }

    public FlightDetails MeanOf(FlightDetails common) =>
        common with
        {
            DestinationKm = tripKm.Mean,
            WeightKg = weightKg.Mean,
            TakeoffThrustPct = thrustPct.Mean,
        };
}

/// <summary>Averages the weather that some flights flew in.</summary>
internal sealed class WeatherSums
{
    private Moments temperatureC;
    private Moments humidityPct;
    private Moments pressureHpa;
    private Moments headwindMps;

    /// <param name="hour">Null where there is no weather. The flight then has the headwind that its map gives it.</param>
    public void Add(Flight flight, WeatherPeriod? hour, double elevationM, double weight)
    {
        Moments Weighted(double? value) => value is { } known ? Moments.Repeated(known, weight) : default;

        temperatureC += Weighted(hour?.TemperatureC);
        humidityPct += Weighted(hour?.HumidityPct);
        pressureHpa += Weighted(hour?.PressureHpa);
        headwindMps += Weighted(FlightConditions.Of(Air.At(hour, elevationM), hour, flight).HeadwindMps);
    }

    public TrafficWeather Mean() => new(temperatureC.Mean, humidityPct.Mean, pressureHpa.Mean, headwindMps.Mean);
}
