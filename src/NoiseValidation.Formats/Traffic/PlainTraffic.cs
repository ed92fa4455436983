using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Formats.Traffic;

/// <summary>A traffic table: the movements of some days, by operation, runway, aircraft and period.</summary>
internal sealed class PlainTraffic : IInputFormat<TrafficRow>
{
    public const double FewestDays = 0.01;
    public const double MostDays = 36_525;

    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    [
        "operation",
        "runway",
        "type",
        "period",
        "movements",
        "route",
        "class",
        "procedure",
        "stage",
        "destination_km",
        "engine",
        "weight_kg",
        "takeoff_thrust_pct",
        "temperature_c",
        "humidity_pct",
        "pressure_hpa",
        "headwind_mps",
        "days",
    ];

    public bool Recognises(Source source) => source.Has("movements") && source.Has("runway");

    public IEnumerable<TrafficRow> Read(Source source)
    {
        var flightOf = FlightsIn(source);
        var weatherOf = WeatherIn(source);
        var route = source.Text("route", required: false);
        var period = source.Text("period");
        var movements = source.Number("movements", 0, 1e8);
        var days = source.Number("days", FewestDays, MostDays, required: false);

        TrafficRow Parse(Row row) =>
            new(
                flightOf(row),
                route.Optional(row),
                weatherOf(row),
                PeriodOf(period.Required(row)),
                movements.Required(row),
                source.At(row)
            )
            {
                Days = days.UnlessEmpty(row),
            };

        return WithWholeProcedures([.. source.Rows(Parse)]);
    }

    /// <summary>Weight category and noise class as in 4/3, or a code such as 469.</summary>
    /// <returns>Null if it is neither.</returns>
    public static string? ClassNamed(string text) =>
        text is [>= '0' and <= '9', '/', >= '0' and <= '9'] || text.All(char.IsAsciiLetterOrDigit)
            ? NrmClassification.Code(text)
            : null;

    private static Func<Row, FlightDetails> FlightsIn(Source source)
    {
        var operation = source.Text("operation");
        var runway = source.Text("runway");
        var noiseClass = source.Text("class", required: false);
        var type = source.Text("type", required: !noiseClass.Exists);
        var procedure = source.Text("procedure", required: false);
        var engine = source.Text("engine", required: false);
        var stage = source.Number("stage", 1, StageLengths.Longest, required: false);
        var destination = source.Number("destination_km", 0, 21_000, required: false);
        var weight = source.Number("weight_kg", 300, 700_000, required: false);
        var thrust = source.Number("takeoff_thrust_pct", 50, 100, required: false);

        string ClassIn(Row row) =>
            noiseClass.Optional(row) is { Length: > 0 } text
                ? ClassNamed(text)
                    ?? throw new RowException(
                        $"class {RowException.Quote(text)} is neither a code nor as in 4/3: a spreadsheet may have made a date of it"
                    )
                : "";

        double? TripOfStage(Row row) =>
            stage.UnlessEmpty(row) switch
            {
                null => null,
                double number when double.IsInteger(number) => StageLengths.TripKm((int)number),
                _ => throw new RowException("stage is not a whole number"),
            };

        return row =>
            new()
            {
                Flight = "",
                Operation = PlainFlights.OperationOf(operation.Required(row).ToUpperInvariant()),
                Runway = Runway.Designator(runway.Required(row)),
                Type =
                    type.Code(row) is var code && code.Equals(MapCount.UnknownType, StringComparison.OrdinalIgnoreCase)
                        ? ""
                        : code,
                NoiseClass = ClassIn(row),
                Procedure = procedure.Optional(row),
                Engine = engine.Optional(row),
                DestinationKm = TripOfStage(row) ?? destination.UnlessEmpty(row),
                WeightKg = weight.UnlessEmpty(row),
                TakeoffThrustPct = thrust.UnlessEmpty(row),
            };
    }

    private static Func<Row, TrafficWeather> WeatherIn(Source source)
    {
        var temperature = source.Number("temperature_c", -50, 55, required: false);
        var humidity = source.Number("humidity_pct", 1, 100, required: false);
        var pressure = source.Number("pressure_hpa", AirPressure.LowestHpa, AirPressure.HighestHpa, required: false);
        var headwind = source.Number("headwind_mps", -25, 25, required: false);
        return row =>
            new(
                temperature.UnlessEmpty(row),
                humidity.UnlessEmpty(row),
                pressure.UnlessEmpty(row),
                headwind.UnlessEmpty(row)
            );
    }

    private static DayPeriod PeriodOf(string text) =>
        text.ToUpperInvariant() switch
        {
            "DAY" or "D" => DayPeriod.Day,
            "EVENING" or "E" => DayPeriod.Evening,
            "NIGHT" or "N" => DayPeriod.Night,
            _ => throw new RowException($"period {RowException.Quote(text)} is not day, evening or night"),
        };

    /// <summary>
    /// Puts back the zeros that NRM's codes start with. Where 0600 has become 600, a lone 3 was 0003, which is procedure
    /// 00 in distance class 3. In any other table it is procedure 03.
    /// </summary>
    private static IEnumerable<TrafficRow> WithWholeProcedures(List<TrafficRow> rows)
    {
        bool lostZeros = rows.Exists(row => row.Flight.Procedure is { Length: 3 } code && code.All(char.IsAsciiDigit));
        string Whole(string code) =>
            lostZeros && code is [>= '0' and <= '3'] ? $"000{code}" : PlainFlights.WithLeadingZero(code);

        return rows.Select(row => row with { Flight = row.Flight with { Procedure = Whole(row.Flight.Procedure) } });
    }
}
