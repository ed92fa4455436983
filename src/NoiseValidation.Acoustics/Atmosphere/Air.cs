namespace NoiseValidation.Acoustics.Atmosphere;

/// <summary>The state of the air at one place.</summary>
internal readonly record struct Air(double TemperatureC, double HumidityPct, double PressureHpa)
{
    /// <summary>g / (R L), for dry air at the standard lapse rate L.</summary>
    private const double BarometricExponent = 5.25588;

    public static Air Standard { get; } =
        new(StandardAtmosphere.TemperatureC, HumidityPct: 70, StandardAtmosphere.PressureHpa);

    public double TemperatureK => TemperatureC + Units.ZeroCelsiusK;

    /// <summary>Delta: the pressure as a share of the standard.</summary>
    public double PressureRatio => PressureHpa / StandardAtmosphere.PressureHpa;

    /// <summary>Theta: the absolute temperature as a share of the standard.</summary>
    public double TemperatureRatio => TemperatureK / (StandardAtmosphere.TemperatureC + Units.ZeroCelsiusK);

    /// <summary>The air at the airport. What the weather does not give is standard.</summary>
    public static Air At(WeatherPeriod? weather, double elevationM) =>
        At(weather?.TemperatureC, weather?.HumidityPct, weather?.PressureHpa, elevationM);

    /// <summary>The air at the airport. A null is standard.</summary>
    /// <param name="pressureHpa">At sea level.</param>
    public static Air At(double? temperatureC, double? humidityPct, double? pressureHpa, double elevationM) =>
        new(
            temperatureC ?? Standard.TemperatureC - StandardAtmosphere.LapseRateKPerM * elevationM,
            humidityPct ?? Standard.HumidityPct,
            StandardAtmosphere.AirportPressureHpa(pressureHpa ?? Standard.PressureHpa, elevationM)
        );

    /// <summary>Whether the weather gives all that absorption depends on.</summary>
    public static bool GivesAbsorption(WeatherPeriod? weather) =>
        weather is { TemperatureC: not null, HumidityPct: not null };

    /// <summary>Higher up, at the standard lapse rate.</summary>
    public Air Above(double heightM)
    {
        double cooling = StandardAtmosphere.LapseRateKPerM * heightM;
        return this with
        {
            TemperatureC = TemperatureC - cooling,
            PressureHpa = PressureHpa * Math.Pow(1 - cooling / TemperatureK, BarometricExponent),
        };
    }
}
