namespace NoiseValidation.Domain.Weather;

/// <summary>Which pressure a source gives. The numbers are stored.</summary>
internal enum PressureKind
{
    /// <summary>It is only known to be reduced to sea level, and is taken as <see cref="Qnh"/>.</summary>
    Unstated = 0,

    /// <summary>The altimeter setting: reduced to sea level through the standard atmosphere.</summary>
    Qnh = 1,

    /// <summary>The pressure as on a weather map: reduced through a column of air at the day's temperature.</summary>
    SeaLevel = 2,

    /// <summary>The pressure as it is measured at the airport.</summary>
    Station = 3,
}

/// <summary>Turns each kind of pressure into the QNH, by which heights and the air at the airport are found.</summary>
internal static class AirPressure
{
    /// <summary>No QNH has been seen outside these.</summary>
    public const double LowestHpa = 870;
    public const double HighestHpa = 1090;

    /// <summary>It is outside these for some hours in a century.</summary>
    public const double LowestUsualHpa = 935;
    public const double HighestUsualHpa = 1070;

    /// <param name="temperatureC">At the ground. Without it, the two reductions to sea level are the same.</param>
    public static double QnhHpa(PressureKind kind, double pressureHpa, double? temperatureC, double elevationM) =>
        kind switch
        {
            PressureKind.Unstated or PressureKind.Qnh => pressureHpa,
            PressureKind.Station => FromStation(pressureHpa, elevationM),
            PressureKind.SeaLevel => temperatureC is { } celsius && elevationM != 0
                ? FromStation(AtElevation(pressureHpa, celsius, elevationM), elevationM)
                : pressureHpa,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static double FromStation(double stationHpa, double elevationM) =>
        StandardAtmosphere.AirportPressureHpa(stationHpa, -elevationM);

    /// <summary>Undoes the reduction, whose column of air warms downwards from the ground at the standard lapse rate.</summary>
    private static double AtElevation(double seaLevelHpa, double temperatureC, double elevationM)
    {
        double groundK = temperatureC + Units.ZeroCelsiusK;
        double seaLevelK = groundK + StandardAtmosphere.LapseRateKPerM * elevationM;
        return seaLevelHpa * Math.Pow(groundK / seaLevelK, StandardAtmosphere.Exponent);
    }
}
