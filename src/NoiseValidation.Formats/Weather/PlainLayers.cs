using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Weather;

/// <summary>A table of layers: one row for each height, and with a time column for each profile.</summary>
internal sealed class PlainLayers : IInputFormat<SoundingLevel>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } = ["time", "height_m", "temperature_c", "wind_mps", "wind_from_deg"];

    public bool Recognises(Source source) => source.Has("height_m") && source.Has("temperature_c");

    public IEnumerable<SoundingLevel> Read(Source source)
    {
        var time = source.Has("time") ? source.Time("time", TimeDetail.Minute) : null;
        var height = source.Number("height_m", 0, 50_000);
        var temperature = source.Number("temperature_c", -100, 60);
        var speed = source.Number("wind_mps", 0, 120);
        var direction = source.Number("wind_from_deg", 0, 360);
        return source.Rows(row => new SoundingLevel(
            time?.Read(row),
            height.Required(row),
            temperature.Required(row),
            WeatherPeriod.Velocity(speed.Required(row), direction.Required(row))
        ));
    }
}
