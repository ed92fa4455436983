using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Weather;

internal static class WeatherFormats
{
    /// <summary>The formats, in the order in which they are tried. The plain layout comes last.</summary>
    public static IInputFormat<WeatherPeriod>[] All() =>
        [new OpenMeteoWeather(), new KnmiWeather(), new MetarWeather(), new PlainWeather()];
}
