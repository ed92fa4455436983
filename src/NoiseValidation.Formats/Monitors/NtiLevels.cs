using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>
/// The NTi XL2's broadband log. LAeq_dt is the interval's level, where LAeq runs on from the start, and a stamp ends
/// its interval.
/// </summary>
internal sealed class NtiLevels : IInputFormat<LevelBatch>
{
    public string Name => "nti";

    public IReadOnlyList<string> Columns { get; } = ["Date", "Time", "Timer", "LAeq_dt"];

    public bool Recognises(Source source) => source.Table.Header.Has("Date", "Time", "LAeq_dt");

    public IEnumerable<LevelBatch> Read(Source source)
    {
        var station = source.Station();
        var pause = source.Text("Pause", required: false);
        var time = source.Time("Time", TimeDetail.Second, date: "Date");
        var level = PlainLevels.Level(source, "LAeq_dt");
        bool ended = false;
        return PlainLevels.ByRow(source, station, time, level, Skip, stampsEnd: true);

        string? Skip(Row row)
        {
            // What follows the log sums up the whole period, in rows that look like its own.
            ended |= row.StartsAsComment;
            if (ended)
            {
                return "the footer";
            }

            return row[pause.Index].IsEmpty ? null : "the meter was paused";
        }
    }
}
