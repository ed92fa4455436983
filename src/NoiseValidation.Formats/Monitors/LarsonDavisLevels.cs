using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>A Larson Davis meter's time history. A stamp starts its interval.</summary>
internal sealed class LarsonDavisLevels : IInputFormat<LevelBatch>
{
    public string Name => "larson-davis";

    public IReadOnlyList<string> Columns { get; } = ["Record Type", "Date/Time", "LAeq"];

    public bool Recognises(Source source) => source.Table.Header.Has("Record Type", "LAeq");

    public IEnumerable<LevelBatch> Read(Source source)
    {
        var station = source.Station();
        var recordType = source.Text("Record Type");
        var time = source.Has("Date/Time")
            ? source.Time("Date/Time", TimeDetail.Second)
            : source.PlainTime(TimeDetail.Second);
        var level = PlainLevels.Level(source, "LAeq");
        return PlainLevels.ByRow(source, station, time, level, Skip);

        string? Skip(Row row) =>
            !row[recordType.Index].IsEmpty && row[level.Index].IsEmpty ? "a start or stop without a level" : null;
    }
}
