using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Days;

/// <summary>A span in which a station has levels.</summary>
[StoredIn("day_recordings")]
internal sealed record Recording
{
    public DateOnly Day { get; init; }

    public int SpanNo { get; init; }

    public string Station { get; init; } = "";

    public double StartTime { get; init; }

    public double EndTime { get; init; }

    [NotAColumn]
    public Period Period => new(StartTime, EndTime);

    /// <summary>The part of it that lies in a period; null if none does.</summary>
    public Recording? Within(Period period) =>
        Period.Overlaps(period)
            ? this with
            {
                StartTime = Math.Max(StartTime, period.Start),
                EndTime = Math.Min(EndTime, period.End),
            }
            : null;
}

[StoredIn("day_notices")]
internal sealed record NoticeRow(
    DateOnly Day,
    string Stage,
    int NoticeNo,
    string Message,
    int Occurrences,
    string Example,
    bool IsMistake
);

/// <summary>A day's results as rows for their tables.</summary>
internal static class DayRows
{
    public static RowSet Flights(DateOnly day, IEnumerable<Flight> flights) =>
        RowSet.Of(SideBySide.Select([.. flights], flight => FlightRow.From(day, flight)));

    public static RowSet Events(DateOnly day, IReadOnlyList<NoiseEvent> events) =>
        RowSet.Of(SideBySide.Select(events.Count, i => EventRow.From(day, i + 1, events[i])));

    public static RowSet Recordings(DateOnly day, IEnumerable<Recording> spans) =>
        RowSet.Of(spans.Select((span, i) => span with { Day = day, SpanNo = i + 1 }));

    public static RowSet Matches(DateOnly day, IEnumerable<Match> matches) =>
        RowSet.Of(SideBySide.Select([.. matches], match => MatchRow.From(day, match)));

    /// <param name="comparisons">Of one model.</param>
    public static RowSet[] Comparisons(IEnumerable<Comparison> comparisons)
    {
        OrderedDictionary<ModelNoteRow, int> noteNos = [];
        List<ModelLevelRow> levels = [];
        foreach (var comparison in comparisons)
        {
            noteNos.TryAdd(ModelNoteRow.From(comparison), noteNos.Count + 1, out int index);
            levels.Add(ModelLevelRow.From(comparison, noteNo: index + 1));
        }

        return [RowSet.Of(noteNos.Select(note => note.Key with { NoteNo = note.Value })), RowSet.Of(levels)];
    }

    public static RowSet Thrust(DateOnly day, IEnumerable<ThrustReading> readings) =>
        RowSet.Of(readings.Select((reading, i) => reading with { Day = day, ReadingNo = i + 1 }));

    public static RowSet Procedures(DateOnly day, IEnumerable<ProcedureFit> fits) =>
        RowSet.Of(fits.Select(fit => fit with { Day = day }));

    public static RowSet Notices(DateOnly day, string stage, Notices notices)
    {
        NoticeRow Row(Notice notice, int index) =>
            new(day, stage, NoticeNo: index + 1, notice.Message, notice.Occurrences, notice.Example, notice.IsMistake);
        return RowSet.Of(notices.ToList().Select(Row));
    }
}
