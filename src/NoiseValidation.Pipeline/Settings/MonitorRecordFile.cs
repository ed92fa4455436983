using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Settings;

/// <summary>Reads the table that <c>record</c> under [monitors] names.</summary>
internal sealed class MonitorRecordFile(InputFile file, LocalCalendar calendar)
{
    private const double MostDb = 30;

    public MonitorRecord Read()
    {
        var source = Source.Strict(file, "station", "entry", "from", "to", "value_db", "note");
        var station = source.Text("station");
        var entry = source.Text("entry");
        var from = source.Text("from");
        var to = source.Text("to", required: false);
        var value = source.Number("value_db", -MostDb, MostDb, required: false);
        var note = source.Text("note", required: false);
        var entries = source
            .Rows(row =>
            {
                double start = MomentOf(from.Required(row)).Start;
                double end = to.Optional(row) is { Length: > 0 } last ? MomentOf(last).End : double.PositiveInfinity;
                return Checked(
                    new(
                        station.Required(row),
                        KindOf(entry.Required(row)),
                        new(start, end),
                        value.Optional(row),
                        note.Optional(row),
                        file.Line(row.Line)
                    )
                );
            })
            .OrderBy(each => each.Period.Start)
            .ToList();
        return new(entries.ConvertAll(each => Ended(each, entries)));
    }

    /// <exception cref="InputException">An entry is of no listed station.</exception>
    public static void RequireStations(MonitorRecord record, IReadOnlyList<string> stations)
    {
        if (record.Entries.FirstOrDefault(entry => !stations.Any(entry.IsOf)) is { } stray)
        {
            throw new InputException(
                stray.Source,
                $"there is no station '{stray.Station}'",
                Spelling.Nearest(stray.Station, stations)
            );
        }
    }

    private static RecordEntryKind KindOf(string text)
    {
        string[] words = Words.Of(Enum.GetValues<RecordEntryKind>());
        return Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } known
            ? Words.Parse<RecordEntryKind>(known)
            : throw new RowException($"the entry {RowException.Quote(text)} is none of {string.Join(", ", words)}");
    }

    private static RecordEntry Checked(RecordEntry entry)
    {
        bool takesValue = entry.Kind is RecordEntryKind.Gain or RecordEntryKind.Uncertainty;
        string? fault = entry switch
        {
            { Period.DurationS: <= 0 } => "its to is not after its from",
            { ValueDb: null } when takesValue => $"the {entry.Kind.Word()} has no value_db",
            { ValueDb: not null } when !takesValue =>
                $"a value_db is not applied for {entry.Kind.Word()}. Put it in the note, and give a correction as a gain",
            { Kind: RecordEntryKind.Uncertainty, ValueDb: < 0 } => "an uncertainty cannot be negative",
            _ => null,
        };
        return fault is null ? entry : throw new RowException(fault);
    }

    /// <summary>An entry without a <c>to</c> holds until a later one of its station takes over.</summary>
    private static RecordEntry Ended(RecordEntry entry, List<RecordEntry> all)
    {
        bool TakesOver(RecordEntry other) =>
            entry.Kind == RecordEntryKind.Uncertainty
                ? other.Kind == entry.Kind
                : other.Kind is not (RecordEntryKind.Uncertainty or RecordEntryKind.Outage);

        var others = all.FindAll(other => other.IsOf(entry.Station) && !ReferenceEquals(other, entry));
        double next = others.Find(other => other.Period.Start > entry.Period.Start && TakesOver(other))?.Period.Start
            ?? double.PositiveInfinity;
        var period = double.IsFinite(entry.Period.End) ? entry.Period : entry.Period with { End = next };
        if (
            entry.Kind == RecordEntryKind.Gain
            && others.Find(other => other.Kind == entry.Kind && period.Contains(other.Period.Start)) is { } rival
        )
        {
            throw new InputException(
                rival.Source,
                $"station {entry.Station} also has a gain for that time at {entry.Source}",
                "Give them times that do not overlap."
            );
        }

        return entry with
        {
            Period = period,
        };
    }

    private Period MomentOf(string text) =>
        ReportSections.Moment(text, calendar)
        ?? throw new RowException(
            $"{RowException.Quote(text)} is not a date or a time such as 2025-03-24 or 2025-03-24 18:00"
        );
}
