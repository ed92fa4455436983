using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Monitors;

/// <summary>A vendor's list of noise events.</summary>
internal sealed class PlainEvents : IInputFormat<NoiseEvent>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    ["station", .. TimeFinder.Columns, "sel_db", "lamax_db", "duration_s", "type", "overload", .. ListingColumns.Names];

    public bool Recognises(Source source) => source.HasTime && source.Has("sel_db");

    public IEnumerable<NoiseEvent> Read(Source source)
    {
        var station = source.Station();
        var time = source.PlainTime(TimeDetail.Second, station);
        bool prefersIcaoType = source.Has("icao_type") && !source.Options.Columns.ContainsKey("type");
        var columns = new EventColumns(
            source,
            station,
            time,
            "sel_db",
            "lamax_db",
            prefersIcaoType ? "icao_type" : "type",
            "duration_s"
        );
        Func<Tables.Row, EventListing> listing = new ListingColumns(source).Read;
        return source.Rows(row => columns.Read(row, listing));
    }
}
