namespace NoiseValidation.Domain.Weather;

/// <summary>The ICAO standard atmosphere below 11 km.</summary>
internal static class StandardAtmosphere
{
    public const double TemperatureC = 15;
    public const double PressureHpa = 1013.25;
    public const double LapseRateKPerM = 0.0065;
    public const double GasConstant = 287.05287;

    private const double TemperatureK = TemperatureC + Units.ZeroCelsiusK;
    public const double Exponent = Units.Gravity / (GasConstant * LapseRateKPerM);

    /// <summary>Pressure at an altitude as a share of that at sea level.</summary>
    public static double PressureRatio(double altitudeM) =>
        Math.Pow(1 - LapseRateKPerM * altitudeM / TemperatureK, Exponent);

    /// <summary>The altitude at which the pressure is this. It is negative above the standard sea level's.</summary>
    public static double PressureAltitudeM(double pressureHpa) =>
        TemperatureK / LapseRateKPerM * (1 - Math.Pow(pressureHpa / PressureHpa, 1 / Exponent));

    /// <summary>
    /// The height above the airport of an aircraft whose transponder reports <paramref name="pressureAltitudeM"/>: the
    /// hypsometric equation, from the day's surface pressure and temperature and the standard lapse rate.
    /// </summary>
    public static double HeightAboveAirport(
        double pressureAltitudeM,
        double seaLevelPressureHpa,
        double surfaceTemperatureC,
        double airportElevationM
    )
    {
        double atAircraft = PressureHpa * PressureRatio(pressureAltitudeM);

        double atAirport = AirportPressureHpa(seaLevelPressureHpa, airportElevationM);
        return (surfaceTemperatureC + Units.ZeroCelsiusK)
            / LapseRateKPerM
            * (1 - Math.Pow(atAircraft / atAirport, 1 / Exponent));
    }

    /// <summary>
    /// QNH is the pressure whose standard altitude lies the airport's elevation below that of the airport's.
    /// </summary>
    public static double AirportPressureHpa(double qnhHpa, double elevationM) =>
        PressureHpa * PressureRatio(PressureAltitudeM(qnhHpa) + elevationM);

    /// <summary>The speed of sound in dry air, in m/s.</summary>
    public static double SpeedOfSound(double temperatureC) =>
        Math.Sqrt(1.4 * GasConstant * (temperatureC + Units.ZeroCelsiusK));
}
