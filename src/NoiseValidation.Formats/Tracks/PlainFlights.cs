using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

internal sealed class PlainFlights : IInputFormat<FlightDetails>
{
    private const string NoOperation = "is neither arrival nor departure";

    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    [
        "flight",
        "type",
        "date",
        "callsign",
        "address",
        "registration",
        "engine",
        "airline",
        "operation",
        "runway",
        "procedure",
        "destination_km",
        "weight_kg",
        "takeoff_thrust_pct",
    ];

    public bool Recognises(Source source) =>
        (source.Has("flight") || source.Has("address"))
        && source.Has("type")
        && !source.Has("lat")
        && !source.Has("rd_x")
        && !source.Has("station");

    public IEnumerable<FlightDetails> Read(Source source)
    {
        var address = source.Text("address", required: false);
        var flight = source.Text("flight", required: !address.Exists);
        var type = source.Text("type");
        var callsign = source.Text("callsign", required: false);
        var registration = source.Text("registration", required: false);
        var engine = source.Text("engine", required: false);
        var airline = source.Text("airline", required: false);
        var operation = source.Text("operation", required: false);
        var runway = source.Text("runway", required: false);
        var procedure = source.Text("procedure", required: false);
        var date = source.Has("date") ? source.Time("date", TimeDetail.Day) : null;
        var destination = source.Number("destination_km", 0, 21_000, required: false);
        var weight = source.Number("weight_kg", 300, 700_000, required: false);
        var thrust = source.Number("takeoff_thrust_pct", 50, 100, required: false);
        return source.Rows(Parse).SelectMany(entries => entries);

        // A row with an address is also found by that, as one of an aircraft database is.
        FlightDetails[] Parse(Row row)
        {
            string transponder = AircraftAddress.Read(address, row);
            if (transponder.Length == 0)
            {
                return [Details(row, flight.Required(row))];
            }

            string byAddress = FlightDetails.LabelOf(transponder);
            if (flight.IsMissing(row))
            {
                return [Details(row, byAddress)];
            }

            var details = Details(row, flight.Required(row)) with { Airframe = transponder };
            return
            [
                details,
                new()
                {
                    Flight = byAddress,
                    Date = details.Date,
                    Type = details.Type,
                    Source = details.Source,
                },
            ];
        }

        FlightDetails Details(Row row, string label) =>
            new()
            {
                Flight = label,
                Date = date?.DateUnlessEmpty(row),
                Type = type.Code(row),
                Callsign = callsign.Code(row),
                Airframe = registration.Code(row),
                Engine = engine.Optional(row),
                Airline = airline.Code(row),
                Operation = OperationIn(operation, row),
                Runway = Runway.Designator(runway.Optional(row)),
                Procedure = WithLeadingZero(procedure.Optional(row)),
                DestinationKm = destination.Optional(row),
                WeightKg = weight.Optional(row),
                TakeoffThrustPct = thrust.Optional(row),
                Source = source.At(row),
            };
    }

    public static Operation OperationOf(string code) =>
        Operations.Named(code) ?? throw new RowException($"operation {RowException.Quote(code)} {NoOperation}");

    /// <summary>The operation that the cell names. Without one, the track tells.</summary>
    private static Operation OperationIn(TextColumn column, Row row)
    {
        if (Operations.Named(column.Code(row)) is { } operation)
        {
            return operation;
        }

        column.Lose(row, NoOperation);
        return Operation.Unknown;
    }

    /// <summary>
    /// A procedure's code has two or four digits, and a spreadsheet drops the zero that it starts with.
    /// </summary>
    public static string WithLeadingZero(string code) =>
        code.Length is 1 or 3 && code.All(char.IsAsciiDigit) ? "0" + code : code;
}
