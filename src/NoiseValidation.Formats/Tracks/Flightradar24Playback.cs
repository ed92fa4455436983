using System.Text.Json;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>
/// Flightradar24's playback of one flight: pressure altitude in feet, with 0 for "on the ground". A "line" is the
/// number of the point.
/// </summary>
internal sealed class Flightradar24Playback : IInputFormat<TrackFix>
{
    private static readonly string[] PointPaths = ["timestamp", "latitude", "longitude", "altitude.feet"];

    public string Name => "fr24-playback";

    /// <summary>The service's whole answer, or only the flight from it.</summary>
    public bool Recognises(Source source)
    {
        if (!JsonText.Recognises(source.File.Head) || JsonText.IsList(source.File))
        {
            return false;
        }

        bool Has(ReadOnlySpan<byte> name) => JsonText.Start(source.File.Head).IndexOf(name) >= 0;
        return (Has("\"result\""u8) && Has("\"response\""u8)) || (Has("\"identification\""u8) && Has("\"model\""u8));
    }

    public IEnumerable<TrackFix> Read(Source source)
    {
        using var document = JsonText.Whole(source.File);
        var flight = FlightIn(document.RootElement);
        var points = JsonText.Member(flight, "track");
        if (points.ValueKind != JsonValueKind.Array)
        {
            throw source.File.Refusal(
                "it has no result.response.data.flight.track, as Flightradar24's playback of a flight has",
                "Give it the playback of one flight, or the flight's CSV download."
            );
        }

        var rows = points.EnumerateArray().Select(PointRow);
        var table = new MemoryTable(new Header(PointPaths, source.File.Line()), DecimalMark: '.', rows);
        foreach (var fix in Fixes(source.Over(table, source.Options), flight))
        {
            yield return fix;
        }
    }

    private static IEnumerable<TrackFix> Fixes(Source source, JsonElement flight)
    {
        string callsign = JsonCode.Of(At(flight, "identification", "callsign"));
        string type = JsonCode.Of(At(flight, "aircraft", "model", "code"));
        string address = AircraftAddress.Parse(JsonCode.Of(At(flight, "aircraft", "identification", "modes")));
        var time = source.Time("timestamp", TimeDetail.Second, zone: "UTC");
        var position = source.Position("latitude", "longitude");
        var feet = source.Number("altitude.feet", AltitudeReading.LowestFt, AltitudeReading.HighestFt);
        var reading = AltitudeReading.OnlyBarometric(source);
        return source.Rows(
            row =>
                reading.Fix(
                    flight: callsign.Length > 0 ? callsign : source.File.Stem,
                    time: time.Read(row),
                    position: position(row),
                    altitudeM: feet.Required(row) * Units.MetresPerFoot,
                    onGround: feet.Required(row) == 0,
                    type: type,
                    callsign: callsign,
                    address: address,
                    place: source.At(row)
                ),
            row => feet.IsMissing(row) ? "no altitude" : null
        );
    }

    /// <summary>Programs that save the answer keep more or fewer of the objects around the flight.</summary>
    private static JsonElement FlightIn(JsonElement root)
    {
        var inner = root;
        foreach (string name in (string[])["result", "response", "data", "flight"])
        {
            if (JsonText.Member(inner, name) is { ValueKind: JsonValueKind.Object } member)
            {
                inner = member;
            }
        }

        return inner;
    }

    private static JsonElement At(JsonElement value, params string[] path) => path.Aggregate(value, JsonText.Member);

    private static Row PointRow(JsonElement point, int index)
    {
        var row = Row.Of(index + 1, PointPaths.Select(path => JsonText.Cell(At(point, path.Split('.')))));
        row.Damage = row.IsBlank ? "a point of the track has no time, position or altitude" : null;
        return row;
    }
}
