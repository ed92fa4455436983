using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Monitors;

/// <summary>A vendor's list of noise events.</summary>
internal sealed class PlainEvents : IInputFormat<NoiseEvent>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } = ["station", "time", "date", "sel_db", "lamax_db", "duration_s"];

    public bool Recognises(Source source) => source.Has("time") && source.Has("sel_db");

    public IEnumerable<NoiseEvent> Read(Source source)
    {
        var station = source.Station();
        var time = source.PlainTime(TimeDetail.Second, station);
        var sel = source.Number("sel_db", 20, 170) with { Hint = "a far larger number is probably energy, where the level in decibels is needed" };
        var lamax = source.Number("lamax_db", 10, 160, required: false);
        var duration = source.Number("duration_s", 0, 86_400, required: false);
        return source.Rows(row => new NoiseEvent
        {
            Station = station.Required(row),
            Time = time.Read(row),
            SelDb = sel.Required(row),
            LamaxDb = lamax.Optional(row),
            DurationS = duration.Optional(row),
            Window = source.Options.SelWindow ?? "",
            Source = source.At(row),
        });
    }
}
