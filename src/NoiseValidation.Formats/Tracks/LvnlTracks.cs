using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Tracks;

/// <summary>
/// LVNL's daily radar file. It is known only by its columns, so the unit and reference of its altitude must be set.
/// </summary>
internal sealed class LvnlTracks : IInputFormat<TrackFix>
{
    public string Name => "lvnl";

    public IReadOnlyList<string> Columns { get; } =
    ["FLIGHT_ID", "CALLSIGN", "ICAO_ACTYPE", "ALT", "actual_time", "lat", "lon"];

    public bool Recognises(Source source) => source.Table.Header.Has("FLIGHT_ID", "ALT", "actual_time");

    public IEnumerable<TrackFix> Read(Source source)
    {
        var flight = source.Text("FLIGHT_ID");
        var callsign = source.Text("CALLSIGN");
        var type = source.Text("ICAO_ACTYPE");
        var time = source.Time("actual_time", TimeDetail.Second, flight);
        var position = source.Position("lat", "lon");
        var metres = AltitudeReading.Metres(source, "ALT");
        var reading = AltitudeReading.For(source);
        return source.Rows(row =>
            reading.Fix(
                flight: flight.Required(row),
                time: time.Read(row),
                position: position(row),
                altitudeM: metres(row),
                type: type.Code(row),
                callsign: callsign.Code(row),
                place: source.At(row)
            )
        );
    }
}
