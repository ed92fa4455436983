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
            AltitudeReference.Pressure or AltitudeReference.Qnh => FromBarometric(fix, airport, weather.At(fix.Time)),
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

    /// <summary>
    /// An altimeter that is set to QNH shows the pressure altitude less that of the QNH. The pressure is thereby
    /// allowed for, and if it is not known the standard one changes the height by under a per cent.
    /// </summary>
    private static FixHeight FromBarometric(TrackFix fix, Airport airport, WeatherPeriod? hour)
    {
        bool isQnh = fix.Reference == AltitudeReference.Qnh;
        double qnhHpa = hour?.PressureHpa ?? StandardAtmosphere.PressureHpa;
        double standardC = StandardAtmosphere.TemperatureC - StandardAtmosphere.LapseRateKPerM * airport.ElevationM;
        double heightM = StandardAtmosphere.HeightAboveAirport(
            isQnh ? fix.AltitudeM + StandardAtmosphere.PressureAltitudeM(qnhHpa) : fix.AltitudeM,
            qnhHpa,
            hour?.TemperatureC ?? standardC,
            airport.ElevationM
        );
        return new(heightM, Uncorrected: hour?.TemperatureC is null || (!isQnh && hour.PressureHpa is null));
    }
}
