using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>Surface weather and soundings.</summary>
internal static partial class InputCodecs
{
    public static InputCodec<WeatherPeriod> Weather { get; } =
        RowByRow<WeatherPeriod>("weather", 6 * Hour, weather => weather.Period.Start, PackWeather, UnpackWeather);

    public static InputCodec<SoundingLevel> Layers { get; } =
        RowByRow<SoundingLevel>(
            "layers",
            6 * Hour,
            level => level.Time,
            (level, to) =>
                to.Number(level.Time)
                    .Number(level.HeightM)
                    .Number(level.TemperatureC)
                    .Number(level.Wind.X)
                    .Number(level.Wind.Y),
            from =>
                new(
                    Time: from.OptionalNumber(),
                    HeightM: from.Number(),
                    TemperatureC: from.Number(),
                    Wind: new(from.Number(), from.Number(), 0)
                )
        );

    private static Packer PackWeather(WeatherPeriod weather, Packer to) =>
        to.Number(weather.Period.Start)
            .Number(weather.Period.End)
            .Number(weather.TemperatureC)
            .Number(weather.HumidityPct)
            .Number(weather.PressureHpa)
            .Number(weather.WindMps)
            .Number(weather.WindFromDeg)
            .Number(weather.RainMm)
            .Place(weather.Source)
            .Number(weather.Hold.ChangeableS)
            .Number(weather.Hold.SteadyS)
            .Whole((int)weather.Rain)
            .Whole(weather.WindIsVariable ? 1 : 0)
            .Whole((int)weather.PressureKind);

    private static WeatherPeriod UnpackWeather(Unpacker from)
    {
        var weather = new WeatherPeriod(
            Period: new(Start: from.Number(), End: from.Number()),
            TemperatureC: from.OptionalNumber(),
            HumidityPct: from.OptionalNumber(),
            PressureHpa: from.OptionalNumber(),
            WindMps: from.OptionalNumber(),
            WindFromDeg: from.OptionalNumber(),
            RainMm: from.OptionalNumber(),
            Source: from.Place()
        );
        if (from.Version < 2)
        {
            // These do not tell a variable wind from a missing direction.
            return weather with { WindIsVariable = weather is { WindMps: not null, WindFromDeg: null } };
        }

        return weather with
        {
            Hold = new(ChangeableS: from.Number(), SteadyS: from.Number()),
            Rain = (RainKind)from.Count(),
            WindIsVariable = from.Count() == 1,
            PressureKind = from.Version >= 3 ? (PressureKind)from.Count() : PressureKind.Unstated,
        };
    }
}
