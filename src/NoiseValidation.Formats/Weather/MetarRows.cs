using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>Reads the rows of the Mesonet's table, in which M is missing and an amount of T is a trace.</summary>
/// <remarks>
/// Of a quantity's sources, the first that has a value is used. For the temperature they are tmpf, tmpc and the text.
/// For the humidity they are relh, and then the dew point in dwpf, dwpc or the text. For the wind they are sknt or sped
/// with drct, and the text. For the pressure they are alti, the text and mslp. For the amount of rain they are p01i,
/// p01m and the remark Prrrr.
/// </remarks>
internal sealed class MetarRows(Source source)
{
    /// <summary>The tolerance lies under the half hour by which time zones can differ.</summary>
    private const double ClockToleranceMinutes = 25;

    /// <summary>The Mesonet's own rounded factor, with which it makes sped from sknt.</summary>
    private const double MphPerKnot = 1.15;

    private readonly TimeColumn time = source.Time("valid", TimeDetail.Minute, zone: UsualZone(source));
    private readonly TextColumn station = source.Text("station", required: false);
    private readonly TextColumn report = source.Text("metar", required: false);
    private readonly TextColumn weatherCodes = source.Text("wxcodes", required: false);
    private readonly NumberColumn airF = source.Number("tmpf", -94, 140, required: false);
    private readonly NumberColumn airC = source.Number("tmpc", -70, 60, required: false);
    private readonly NumberColumn dewPointF = source.Number("dwpf", -130, 110, required: false);
    private readonly NumberColumn dewPointC = source.Number("dwpc", -90, 45, required: false);
    private readonly NumberColumn humidityPct = source.Number("relh", 0, 105, required: false);
    private readonly NumberColumn windFromDeg = source.Number("drct", 0, 360, required: false);
    private readonly NumberColumn windKt = source.Number("sknt", 0, 155, required: false);
    private readonly NumberColumn windMph = source.Number("sped", 0, 178, required: false);
    private readonly NumberColumn altimeterInches = source.Number("alti", 25.7, 32.2, required: false);
    private readonly NumberColumn seaLevelHpa = source.Number(
        "mslp",
        AirPressure.LowestHpa,
        AirPressure.HighestHpa,
        required: false
    );
    private readonly NumberColumn rainInches = source.Number("p01i", 0, 20, required: false);
    private readonly NumberColumn rainMm = source.Number("p01m", 0, 500, required: false);
    private Func<Row, string?>? otherStation;
    private bool clockAgreed;

    public string? Skip(Row row)
    {
        otherStation ??= source.OneStation(station);
        return otherStation(row) ?? (TextOf(row).IsForecast ? "a forecast, not an observation" : null);
    }

    public MetarReport Read(Row row)
    {
        var metar = TextOf(row);
        double start = time.Read(row);
        CheckClock(row, start, metar);

        double? temperatureC = Celsius(Decoded(airF, row)) ?? Decoded(airC, row) ?? Likely(metar.TemperatureC, -70, 60);
        double? dewC = Celsius(Decoded(dewPointF, row)) ?? Decoded(dewPointC, row) ?? Likely(metar.DewPointC, -90, 45);
        double? windMps = WindMps(row, metar);
        double? fromDeg = metar.OnlyForecastsWind ? null : Decoded(windFromDeg, row) ?? metar.WindFromDeg;
        double? qnhHpa = QnhHpa(row, metar);
        var weather = new WeatherPeriod(
            new(start, start),
            TemperatureC: temperatureC,
            HumidityPct: Decoded(humidityPct, row) ?? Moisture.HumidityPct(temperatureC, dewC),
            PressureHpa: qnhHpa ?? Decoded(seaLevelHpa, row),
            WindMps: windMps,
            WindFromDeg: windMps == 0 || metar.WindIsVariable ? null : fromDeg,
            RainMm: null,
            source.At(row)
        )
        {
            PressureKind = qnhHpa is null ? PressureKind.SeaLevel : PressureKind.Qnh,

            // The decoded direction of a variable wind is M.
            WindIsVariable = metar.WindIsVariable || (windMps > 0 && fromDeg is null && !metar.HasObservation),
        };
        double? gaugeMm = GaugeMm(row, metar);
        return new(station.Optional(row), WithPresentRain(weather, row, metar), gaugeMm)
        {
            IsCorrection = metar.IsCorrection,
            IsFiveMinute = metar.IsFiveMinute,
        };
    }

    /// <summary>The table can be downloaded in any time zone, and says which only if it has DEBUG lines.</summary>
    private static string UsualZone(Source source)
    {
        if (source.Options.TimeZone is null && !source.Has("metar") && StatedZone.In(source.Table.Header, []) is null)
        {
            source.Log.Note("the times are taken as UTC (set timezone if the table was downloaded in another)");
        }

        return "UTC";
    }

    private static double? Celsius(double? fahrenheit) => (fahrenheit - 32) / 1.8;

    private MetarText TextOf(Row row) => new(row[report.Index].ToString());

    private static double? Decoded(NumberColumn column, Row row) =>
        row[column.Index] is "M" ? null : column.Optional(row);

    /// <summary>A garbled group costs only itself.</summary>
    private double? Likely(double? value, double min, double max)
    {
        if (value < min || value > max)
        {
            source.Log.Note("a temperature, wind or pressure in a METAR's text that cannot be right was not used");
            return null;
        }

        return value;
    }

    private double? WindMps(Row row, MetarText metar)
    {
        if (metar.OnlyForecastsWind)
        {
            return null;
        }

        double? knots = Decoded(windKt, row) ?? Decoded(windMph, row) / MphPerKnot;
        return knots * Units.MpsPerKnot ?? Likely(metar.WindMps, 0, 80);
    }

    /// <summary>The altimeter setting comes first, since aircraft's heights are found from it.</summary>
    private double? QnhHpa(Row row, MetarText metar) =>
        Decoded(altimeterInches, row) * MetarText.HpaPerInch
        ?? Likely(metar.PressureHpa, AirPressure.LowestHpa, AirPressure.HighestHpa);

    private double? GaugeMm(Row row, MetarText metar)
    {
        if (row[rainInches.Index] is "T" || row[rainMm.Index] is "T")
        {
            return Moisture.TraceMm;
        }

        // A trace can also be written as 0.0001 inch.
        double? decodedMm = Decoded(rainInches, row) * Moisture.MmPerInch ?? Decoded(rainMm, row);
        return decodedMm is > 0 and { } amountMm ? Math.Max(amountMm, Moisture.TraceMm) : metar.RainMm ?? decodedMm;
    }

    private WeatherPeriod WithPresentRain(WeatherPeriod weather, Row row, MetarText metar)
    {
        bool codesAreWet = MetarText.NamesPrecipitation(row[weatherCodes.Index].ToString()) && !metar.OnlyForecastsRain;
        if (metar.IsWet || codesAreWet)
        {
            return weather with { Rain = RainKind.UnknownAmount };
        }

        // A report that names no rain says that it is dry. Without a report, that is not known.
        bool hasValues = (weather.TemperatureC ?? weather.WindMps ?? weather.PressureHpa) is not null;
        bool isReport = metar.HasObservation || (weatherCodes.Exists && hasValues);
        return isReport && !metar.CannotSeeWeather ? weather with { RainMm = 0 } : weather;
    }

    /// <summary>A METAR's own time is UTC. Every row is checked: a zone can be UTC in winter only.</summary>
    private void CheckClock(Row row, double start, MetarText metar)
    {
        const string cause = "the time under 'valid' is not the UTC time in the METAR";
        if (metar.MinuteOfDay is not { } minute)
        {
            return;
        }

        double apartMinutes = Math.Abs(Math.IEEERemainder(start / 60 - minute, TimeSpan.MinutesPerDay));
        if (apartMinutes < ClockToleranceMinutes)
        {
            clockAgreed = true;
            return;
        }

        if (clockAgreed)
        {
            throw new RowException($"{cause}: check this input's timezone");
        }

        throw new InputException(
            source.At(row),
            cause,
            "Set timezone for this input to the one that the table was downloaded in.",
            new SettingRequest(InputSetting.TimeZone, Example: "UTC")
        );
    }
}
