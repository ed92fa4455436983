using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;

namespace NoiseValidation.Formats.Monitors;

/// <summary>Sensornet's export of aircraft events. Its times are UTC, and its lengths metres.</summary>
internal sealed partial class SensornetEvents : IInputFormat<NoiseEvent>
{
    public const string FormatName = "sensornet";

    /// <summary>Where its monitors stand.</summary>
    public const string HomeZone = "Europe/Amsterdam";

    public string Name => FormatName;

    public IReadOnlyList<string> Columns { get; } =
    ["location_short", "time", "SEL_dB", "lasmax_dB", "callsign", "tags", "hex_s", "icao_type"];

    public bool Recognises(Source source) => source.Table.Header.Has("location_short", "time", "SEL_dB", "lasmax_dB");

    public IEnumerable<NoiseEvent> Read(Source source)
    {
        var station = source.Text("location_short");
        var time = source.Time("time", TimeDetail.Second, station, zone: "UTC");
        var columns = new EventColumns(source, station, time, "SEL_dB", "lasmax_dB", "icao_type", "duration");
        var callsign = source.Text("callsign", required: false);
        var address = source.Text("hex_s", required: false);
        var tags = source.Text("tags", required: false);
        var distance = source.Number(
            "distance",
            ListingColumns.LowestM,
            ListingColumns.FarthestM,
            required: false,
            Unit.Metre
        );
        var height = source.Number(
            "altitude",
            ListingColumns.LowestM,
            ListingColumns.FarthestM,
            required: false,
            Unit.Metre
        );
        return source.Rows(row => columns.Read(row, Listing));

        EventListing Listing(Row row)
        {
            string[] flights = ListingColumns.Several(callsign.Optional(row));
            var uses = ListingColumns
                .Several(tags.Code(row))
                .Select(tag => RunwayUse().Match(tag))
                .Where(use => use.Success)
                .ToList();
            var first = uses.FirstOrDefault();
            return new()
            {
                Flight = flights.FirstOrDefault(""),
                Address = AircraftAddress.Read(address, row),
                Operation = Operations.Named(first?.Groups["operation"].Value ?? "") ?? Operation.Unknown,
                Runway = first?.Groups["runway"].Value ?? "",
                DistanceM = distance.Optional(row),
                HeightM = height.Optional(row),
                Doubt = ListingColumns.DoubtOf(flights.Length, uses.Count),
            };
        }
    }

    /// <summary>A runway's name and designator, and L for a landing or T for a take-off.</summary>
    [GeneratedRegex("(?<runway>[0-9]{2}[LCR]?)?_(?<operation>[LT])$")]
    private static partial Regex RunwayUse();
}
