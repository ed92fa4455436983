namespace NoiseValidation.Analysis.Tracks;

/// <param name="AboveAirportM">Zero for a fix that is only known to be on the ground.</param>
/// <param name="Uncorrected">It is barometric, and there was no weather to correct it with.</param>
internal readonly record struct FixHeight(double AboveAirportM, bool Uncorrected = false);

/// <summary>Turns reported altitudes into heights above the airport, and says where that falls short.</summary>
internal static class Altitudes
{
    /// <summary>Farther out than this, a height that is not corrected for the weather does no harm.</summary>
    private const double MattersWithinM = 25_000;

    public static FixHeight HeightOf(TrackFix fix, Airport airport, WeatherSeries weather) =>
        fix.Reference switch
        {
            AltitudeReference.Pressure => FromPressureAltitude(fix, airport, weather),
            AltitudeReference.Qnh => FromQnhAltitude(fix, airport, weather),
            AltitudeReference.SeaLevel => new(fix.AltitudeM - airport.ElevationM),
            AltitudeReference.AboveAirport => new(fix.AltitudeM),
            _ => new(AboveAirportM: 0),
        };

    /// <summary>Why the heights of a flight with these fixes cannot be used, or empty.</summary>
    public static string ProblemOf(List<LocalFix> fixes) =>
        LacksWeather(fixes, AltitudeReference.Pressure)
            ? "no pressure and temperature to turn its pressure altitude into a height"
            : "";

    /// <summary>What was assumed for the heights of a flight with these fixes.</summary>
    public static IEnumerable<string> StandInsOf(List<LocalFix> fixes)
    {
        if (LacksWeather(fixes, AltitudeReference.Qnh))
        {
            yield return "the standard temperature is used to turn its QNH altitude into a height";
        }

        if (fixes.Exists(fix => fix.HeightDoubtM is not null))
        {
            yield return "its heights are rebuilt from altitudes that are stale or in coarse steps";
        }
    }

    private static bool LacksWeather(List<LocalFix> fixes, AltitudeReference reference) =>
        fixes.Exists(fix =>
            fix.Uncorrected && fix.Reported.Reference == reference && fix.Position.GroundLength < MattersWithinM
        );

    private static FixHeight FromPressureAltitude(TrackFix fix, Airport airport, WeatherSeries weather)
    {
        var hour = weather.At(fix.Time);
        double heightM = StandardAtmosphere.HeightAboveAirport(
            fix.AltitudeM,
            hour?.PressureHpa ?? StandardAtmosphere.PressureHpa,
            hour?.TemperatureC ?? StandardTemperatureC(airport),
            airport.ElevationM
        );
        return new(heightM, Uncorrected: hour?.PressureHpa is null || hour.TemperatureC is null);
    }

    /// <summary>
    /// An altimeter that is set to QNH shows the pressure altitude less that of the QNH. The pressure is thereby
    /// allowed for, and if it is not known the standard one changes the height by under a per cent.
    /// </summary>
    private static FixHeight FromQnhAltitude(TrackFix fix, Airport airport, WeatherSeries weather)
    {
        var hour = weather.At(fix.Time);
        double qnhHpa = hour?.PressureHpa ?? StandardAtmosphere.PressureHpa;
        double heightM = StandardAtmosphere.HeightAboveAirport(
            fix.AltitudeM + StandardAtmosphere.PressureAltitudeM(qnhHpa),
            qnhHpa,
            hour?.TemperatureC ?? StandardTemperatureC(airport),
            airport.ElevationM
        );
        return new(heightM, Uncorrected: hour?.TemperatureC is null);
    }

    private static double StandardTemperatureC(Airport airport) =>
        StandardAtmosphere.TemperatureC - StandardAtmosphere.LapseRateKPerM * airport.ElevationM;
}
