using System.Text.RegularExpressions;
using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>Those of the weather's quantities that a table has.</summary>
internal sealed partial class WeatherColumns
{
    private const double FastestMps = 80;

    /// <summary>A model's amounts are packed, and come out a little under zero.</summary>
    private const double LeastRainMm = -0.001;

    private readonly Source source;
    private readonly NumberColumn temperature;
    private readonly NumberColumn humidity;
    private readonly NumberColumn? dewPoint;
    private readonly PressureColumns pressure;
    private readonly NumberColumn wind;
    private readonly NumberColumn direction;
    private readonly (NumberColumn East, NumberColumn North)? components;
    private readonly NumberColumn rain;

    public WeatherColumns(Source source)
    {
        this.source = source;
        temperature = Number("temperature_c", -70, 60) with
        {
            Hint = "it must be in degrees Celsius",
            Usual = new(-55, 48),
        };
        humidity = Number("humidity_pct", 1.01, 105) with { Hint = "it must be in percent" };
        dewPoint = humidity.Exists ? null : Number("dew_point_c", -90, 45) with { Usual = new(-70, 32) };
        pressure = new(source);
        wind = Number("wind_mps", 0, FastestMps) with { Usual = new(0, 25) };
        direction = Number("wind_from_deg", 0, 360);
        rain = Number("rain_mm", LeastRainMm, 500);
        if (!wind.Exists && (source.Has("wind_east_mps") || source.Has("wind_north_mps")))
        {
            components = (
                source.Number("wind_east_mps", -FastestMps, FastestMps),
                source.Number("wind_north_mps", -FastestMps, FastestMps)
            );
        }

        if (dewPoint is { Exists: true } && !temperature.Exists)
        {
            source.Log.Note("its dew points were not used, since it has no temperatures beside them");
        }
    }

    public static IReadOnlyList<string> Names { get; } =
    [
        "temperature_c",
        "humidity_pct",
        "dew_point_c",
        .. PressureColumns.Names,
        "wind_mps",
        "wind_from_deg",
        "wind_east_mps",
        "wind_north_mps",
        "rain_mm",
    ];

    /// <summary>The quantities for which it has no column.</summary>
    public IEnumerable<string> Lacking()
    {
        (string Name, bool IsThere)[] quantities =
        [
            ("temperature", temperature.Exists),
            ("humidity", humidity.Exists || dewPoint is { Exists: true }),
            ("pressure", PressureColumns.Names.Any(source.Has)),
            ("wind speed", wind.Exists || components is not null),
            ("wind direction", direction.Exists || components is not null),
            ("rain", rain.Exists),
        ];
        return quantities.Where(quantity => !quantity.IsThere).Select(quantity => quantity.Name);
    }

    /// <param name="elevationM">The station's, where the file gives it apart from its rows.</param>
    /// <returns>The values at a time, which is both ends of their period.</returns>
    public WeatherPeriod Read(Row row, double time, double? elevationM = null)
    {
        double? temperatureC = temperature.Optional(row);
        var air = new WeatherPeriod(
            new(time, time),
            temperatureC,
            HumidityPct: humidity.Optional(row) ?? Moisture.HumidityPct(temperatureC, dewPoint?.Optional(row)),
            PressureHpa: null,
            WindMps: null,
            WindFromDeg: null,
            RainMm: null,
            source.At(row)
        );
        return WithRain(WithWind(pressure.Add(air, row, elevationM), row), row);
    }

    private NumberColumn Number(string column, double min, double max) =>
        source.Number(column, min, max, required: source.Has(column));

    private WeatherPeriod WithWind(WeatherPeriod weather, Row row)
    {
        if (components is not var (east, north))
        {
            bool isVariable = VariableWord().IsMatch(direction.Cell(row));
            return weather with
            {
                WindMps = wind.Optional(row),
                WindFromDeg = isVariable ? null : direction.Optional(row),
                WindIsVariable = isVariable,
            };
        }

        if (east.Optional(row) is not { } eastward || north.Optional(row) is not { } northward)
        {
            return weather;
        }

        // The components say where the air goes, and a direction where it comes from.
        double speedMps = double.Hypot(eastward, northward);
        double fromDeg = 180 + double.RadiansToDegrees(Math.Atan2(eastward, northward));
        return weather with { WindMps = speedMps, WindFromDeg = speedMps == 0 ? null : fromDeg };
    }

    private WeatherPeriod WithRain(WeatherPeriod weather, Row row)
    {
        var cell = rain.Cell(row);
        if (TraceWord().IsMatch(cell))
        {
            return weather with { RainMm = Moisture.TraceMm };
        }

        if (RainWord().IsMatch(cell) || MetarText.NamesPrecipitation(cell.ToString()))
        {
            return weather with { Rain = RainKind.UnknownAmount };
        }

        return weather with
        {
            RainMm = rain.Optional(row) is { } amountMm ? Math.Max(0, amountMm) : null,
        };
    }

    [GeneratedRegex(@"^(vrb|var|variable)$", RegexOptions.IgnoreCase)]
    private static partial Regex VariableWord();

    [GeneratedRegex(@"^(t|tr|trace|<\s?0[.,][0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex TraceWord();

    [GeneratedRegex(@"^(yes|true|rain|drizzle|snow|hail|showers?)$", RegexOptions.IgnoreCase)]
    private static partial Regex RainWord();
}
