using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Tracks;

/// <summary>
/// One flight of Flightradar24's data feed. It has no flight column, so the file's name is the label.
/// </summary>
internal sealed class Flightradar24Feed : IInputFormat<TrackFix>
{
    public string Name => "fr24-feed";

    public IReadOnlyList<string> Columns { get; } = ["snapshot_id", "altitude", "latitude", "longitude"];

    public bool Recognises(Source source) => source.Table.Header.Has(Columns);

    public IEnumerable<TrackFix> Read(Source source)
    {
        var time = source.Time("snapshot_id", TimeDetail.Second, zone: "UTC");
        var position = source.Position("latitude", "longitude");
        var feet = source.Number("altitude", AltitudeReading.LowestFt, AltitudeReading.HighestFt, unit: Unit.Foot);
        var reading = AltitudeReading.OnlyBarometric(source);
        string label = source.File.Stem;
        return source.Rows(row =>
            reading.Fix(
                flight: label,
                time: time.Read(row),
                position: position(row),
                altitudeM: feet.Required(row) * Units.MetresPerFoot,
                onGround: feet.Required(row) == 0,
                place: source.At(row)
            )
        );
    }
}
