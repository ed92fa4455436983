using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>
/// KNMI's hourly values ("uurgegevens"). HH is the end of the hour in UT, from 1 to 24, and most values are in tenths.
/// </summary>
internal sealed class KnmiWeather : IInputFormat<WeatherPeriod>
{
    private const double HourS = 3600;
    private const double VariableDirection = 990;

    public string Name => "knmi";

    public IReadOnlyList<string> Columns { get; } = ["STN", "YYYYMMDD", "HH", "H", "DD", "FH", "T", "RH", "P", "U"];

    public bool Recognises(Source source) => source.Table.Header.Has("STN", "YYYYMMDD");

    public IEnumerable<WeatherPeriod> Read(Source source)
    {
        var station = source.Text("STN");
        var date = source.Time("YYYYMMDD", TimeDetail.Day);
        var hour = source.Number(source.Has("H") && !source.Has("HH") ? "H" : "HH", 1, 24);
        var temperature = source.Number("T", -700, 600);
        var humidity = source.Number("U", 0, 105, required: false);
        var pressure = source.Number("P", 8700, 10_900, required: false);
        var wind = source.Number("FH", 0, 800, required: false);
        var direction = source.Number("DD", 0, 990, required: false);
        var rain = source.Number("RH", -1, 5000, required: false);
        var rainSeen = source.Number("R", 0, 1, required: false);
        var snowSeen = source.Number("S", 0, 1, required: false);
        var hold = RowHolding.Of(source, times: []).Hold;
        return source.Rows(Parse, source.OneStation(station));

        WeatherPeriod Parse(Row row)
        {
            double midnight = UnixTime.From(new DateTimeOffset(date.ReadDate(row), TimeOnly.MinValue, TimeSpan.Zero));
            double end = midnight + HourS * hour.Required(row);
            double? fromDeg = direction.Optional(row);
            bool wasWet = rainSeen.Optional(row) == 1 || snowSeen.Optional(row) == 1;
            double? rainMm = RainMm(rain.Optional(row), wasWet);
            return new(
                new Period(end - HourS, end),
                TemperatureC: temperature.Optional(row) / 10,
                HumidityPct: humidity.Optional(row),
                PressureHpa: pressure.Optional(row) / 10,
                WindMps: wind.Optional(row) / 10,
                WindFromDeg: fromDeg is > 0 and <= 360 ? fromDeg : null,
                RainMm: rainMm,
                source.At(row)
            )
            {
                Hold = hold,
                PressureKind = PressureKind.SeaLevel,
                Rain = wasWet && rainMm is null ? RainKind.UnknownAmount : RainKind.Total,

                // Direction 0 is a calm at the end of the hour, whatever the hour's mean speed.
                WindIsVariable = fromDeg is 0 or VariableDirection,
            };
        }
    }

    /// <summary>KNMI writes -1 for under 0.05 mm. Rain that was seen and left the gauge empty is as little.</summary>
    private static double? RainMm(double? tenths, bool wasWet) =>
        tenths < 0 || (tenths == 0 && wasWet) ? Moisture.TraceMm : tenths / 10;
}
