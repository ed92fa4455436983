using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Monitors;

/// <summary>One row for each station and second.</summary>
internal sealed class PlainLevels : IInputFormat<LevelSample>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } = ["station", "time", "date", "laeq_db"];

    public bool Recognises(Source source) => source.Has("time") && source.Has("laeq_db");

    public IEnumerable<LevelSample> Read(Source source)
    {
        var station = source.Station();
        var time = source.PlainTime(TimeDetail.Second, station);
        var level = source.Number("laeq_db", 1, 160) with { Hint = "leave the cell empty where there is no level" };
        return source.Rows(row => new LevelSample(station.Required(row), (long)Math.Floor(time.Read(row) + 0.5), level.Required(row), source.At(row)));
    }
}
