using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Traffic;

/// <summary>The mean weather of some movements. What is null is standard.</summary>
/// <param name="PressureHpa">At sea level.</param>
internal sealed record TrafficWeather(
    double? TemperatureC,
    double? HumidityPct,
    double? PressureHpa,
    double? HeadwindMps
)
{
    public bool GivesAbsorption => TemperatureC is not null && HumidityPct is not null;

    public FlightConditions At(double elevationM) =>
        FlightConditions.Planned(Air.At(TemperatureC, HumidityPct, PressureHpa, elevationM), HeadwindMps);
}

/// <summary>A row of a traffic table: some like movements, over all the table's days.</summary>
/// <param name="Flight">What each of them is. It has no source, so that those of equal rows are equal.</param>
/// <param name="Route">Its name, or empty.</param>
internal sealed record TrafficRow(
    FlightDetails Flight,
    string Route,
    TrafficWeather Weather,
    DayPeriod Period,
    double Movements,
    SourceLine Source
)
{
    /// <summary>The days that the table covers, where it says so itself.</summary>
    public double? Days { get; init; }

    /// <summary>Whether its type only stands for its class.</summary>
    public bool HasTypeOfClass { get; init; }
}
