using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

internal sealed class PlainTracks : IInputFormat<TrackFix>
{
    /// <summary>The first that the file has is the flight's label.</summary>
    private static readonly string[] LabelColumns = ["flight", "callsign", "address"];

    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    [
        "flight",
        .. TimeFinder.Columns,
        "lat",
        "lon",
        "rd_x",
        "rd_y",
        "altitude_m",
        "altitude_ft",
        "altitude",
        "type",
        "callsign",
        "address",
    ];

    public bool Recognises(Source source) =>
        source.HasTime
        && (source.Has("lat") || source.Has("rd_x"))
        && (source.Has("altitude_m") || source.Has("altitude_ft") || source.Has("altitude"));

    public IEnumerable<TrackFix> Read(Source source)
    {
        if (!source.Has("lat") && !source.Has("rd_x"))
        {
            UnreadLayouts.Refuse(source.File);
        }

        var flight = source.Text(Array.Find(LabelColumns, source.Has) ?? "flight");
        var time = source.PlainTime(TimeDetail.Second, flight);
        var position = source.Position();
        var metres = AltitudeColumn(source);
        var reading = AltitudeReading.For(source);
        var type = source.Text("type", required: false);
        var callsign = source.Text("callsign", required: false);
        var address = source.Text("address", required: false);
        return source.Rows(row =>
            reading.Fix(
                flight: LabelOf(row),
                time: time.Read(row),
                position: position(row),
                altitudeM: metres(row),
                type: type.Code(row),
                callsign: callsign.Code(row),
                address: AircraftAddress.Read(address, row),
                place: source.At(row)
            )
        );

        // A callsign can go blank in mid-flight, where the address still tells who it is.
        string LabelOf(Row row) =>
            flight.IsMissing(row) && !address.IsMissing(row) ? address.Required(row) : flight.Required(row);
    }

    /// <summary>
    /// Of a column in metres and one in feet, the first is used, unless the settings name the second.
    /// </summary>
    private static Func<Row, double> AltitudeColumn(Source source)
    {
        if (source.Has("altitude_m") && !source.Options.Columns.ContainsKey("altitude_ft"))
        {
            return AltitudeReading.Metres(source, "altitude_m", AltitudeUnit.Metres);
        }

        if (source.Has("altitude_ft"))
        {
            return AltitudeReading.Metres(source, "altitude_ft", AltitudeUnit.Feet);
        }

        if (source.Has("altitude"))
        {
            return AltitudeReading.Metres(source, "altitude");
        }

        throw new InputException(
            source.Table.Header.Place,
            "there is no column 'altitude_m' or 'altitude_ft'",
            "Say which column holds it, and so whether it is in metres or feet: columns = { altitude_ft = \"...\" }."
        );
    }
}
