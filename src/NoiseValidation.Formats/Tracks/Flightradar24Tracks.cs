using System.Globalization;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>Flightradar24's download of one flight: pressure altitude in feet, with 0 for "on the ground".</summary>
internal sealed class Flightradar24Tracks : IInputFormat<TrackFix>
{
    public string Name => "fr24";

    public IReadOnlyList<string> Columns { get; } = ["Timestamp", "UTC", "Callsign", "Position", "Altitude"];

    public bool Recognises(Source source) => source.Table.Header.Has("Timestamp", "Callsign", "Position", "Altitude");

    public IEnumerable<TrackFix> Read(Source source)
    {
        var time = source.Time("Timestamp", TimeDetail.Second, zone: "UTC");
        var callsign = source.Text("Callsign");
        var position = source.Text("Position");
        var feet = source.Number("Altitude", AltitudeReading.LowestFt, AltitudeReading.HighestFt, unit: Unit.Foot);
        var reading = AltitudeReading.OnlyBarometric(source);
        var fixes = source.Rows(row =>
            reading.Fix(
                time: time.Read(row),
                position: ParsePosition(position.Required(row)),
                altitudeM: feet.Required(row) * Units.MetresPerFoot,
                onGround: feet.Required(row) == 0,
                callsign: callsign.Code(row),
                place: source.At(row)
            )
        );

        // The callsign is often blank until the crew enters it.
        return new LateLabels(source.File.Stem).Label(fixes);
    }

    private static GeoPoint ParsePosition(string text)
    {
        if (
            text.Split(',') is [var first, var second]
            && Degrees(first, 90) is { } lat
            && Degrees(second, 180) is { } lon
        )
        {
            return new(lat, lon);
        }

        throw new RowException(
            $"Position {RowException.Quote(text)} is not a latitude and a longitude with a comma between"
        );
    }

    private static double? Degrees(string text, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
        && Math.Abs(degrees) <= most
            ? degrees
            : null;
}
