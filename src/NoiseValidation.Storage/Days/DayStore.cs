using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Days;

/// <summary>The record that a stage has been run for a day.</summary>
[StoredIn("stage_days")]
internal sealed record StageDay
{
    public string Stage { get; init; } = "";

    public string Day { get; init; } = "";

    /// <summary>The digest of the inputs, settings and code it was computed from.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The digest of its rows. A later stage is redone only if this changes.</summary>
    public string Output { get; init; } = "";

    /// <summary>The digest of the rows that the day before reads.</summary>
    public string Head { get; init; } = "";

    /// <summary>The digest of the rows that the day after reads.</summary>
    public string Tail { get; init; } = "";
}

/// <summary>What the stages have computed, by day.</summary>
internal sealed class DayStore(Database database)
{
    private static readonly Period Always = new(0, 1e11);

    /// <summary>The large tables that later stages read, beside the comparisons.</summary>
    private static readonly Type[] HandedOn = [typeof(FlightRow), typeof(EventRow), typeof(MatchRow)];

    private readonly RecentRows recent = new();

    /// <summary>
    /// The records of all stages, with whatever other processes have computed, so nothing that is in memory holds any
    /// longer.
    /// </summary>
    public List<StageDay> StageDays()
    {
        recent.Clear();
        return database.Rows<StageDay>("stage days");
    }

    /// <summary>Frees their memory. They are read from the store when they are next needed.</summary>
    public void ForgetRecentRows() => recent.Clear();

    /// <summary>Replaces the stage's rows for the day, and its record, in one transaction.</summary>
    public void Save(StageDay record, IReadOnlyList<RowSet> tables)
    {
        database.InTransaction(() => Replace(record, tables));

        var day = UnixTime.ParseDay(record.Day);
        foreach (var rows in tables)
        {
            if (rows.RowType == typeof(ModelLevelRow) || rows.RowType == typeof(ModelNoteRow))
            {
                recent.Keep(day, rows, model: record.Stage);
            }
            else if (HandedOn.Contains(rows.RowType))
            {
                recent.Keep(day, rows);
            }
        }
    }

    /// <summary>Removes all results of a day that no longer has any input.</summary>
    public void Forget(string day)
    {
        recent.Clear();
        database.InTransaction(() => database.Execute("forget day", new { Day = day }));
    }

    public List<Flight> Flights(DateOnly day) => Unpacked(FlightRows(day));

    /// <summary>When each flight with a track was nearest the runway. No path is unpacked for this.</summary>
    public List<double> TrackedTimes(DateOnly day) =>
        [.. FlightRows(day).Where(row => row.Basis == Basis.Track).Select(row => row.Time)];

    public List<Flight> Flights(DateOnly day, Period within) =>
        Unpacked(Some<FlightRow>("flights", day, within, row => row.Time));

    public Flight Flight(DateOnly day, int number) => FlightRowOf(day, number).Unpacked;

    public List<NoiseEvent> Events(DateOnly day, Period within) =>
        SideBySide.Select([.. Some<EventRow>("events", day, within, row => row.Time)], row => row.ToEvent());

    public List<HeardRow> HeardRows(DateOnly day) => [.. All<EventRow>("events", day).Select(row => row.ToHeard())];

    /// <inheritdoc cref="EventRow.ToBareEvent"/>
    public List<NoiseEvent> BareEvents(DateOnly day) =>
        [.. All<EventRow>("events", day).Select(row => row.ToBareEvent())];

    public List<Recording> Recordings(DateOnly day) => database.Rows<Recording>("recordings", Span(day, Always));

    public List<Match> Matches(DateOnly day) => [.. MatchRows(day).Select(row => row.ToMatch())];

    /// <summary>Those that are heard within a period.</summary>
    public List<Match> Matches(DateOnly day, Period within) =>
        [.. Some<MatchRow>("matches", day, within, row => row.HeardTime).Select(row => row.ToMatch())];

    public Match Match(DateOnly day, int number) => MatchRowOf(day, number).ToMatch();

    public List<PassRow> PassRows(DateOnly day) =>
        [
            .. from match in MatchRows(day)
            join flight in FlightRows(day) on match.FlightNo equals flight.FlightNo
            select match.With(flight),
        ];

    /// <summary>Model by model.</summary>
    public List<ComparisonRow> Comparisons(DateOnly day, IEnumerable<ModelId> models)
    {
        var flights = FlightRows(day).ToDictionary(flight => flight.FlightNo);
        var matches = MatchRows(day).ToDictionary(match => match.MatchNo);
        List<ComparisonRow> RowsOf(ModelId model)
        {
            var notes = NotesOf(day, model);
            var levels = recent.All(day, () => LevelRows(day, model, first: 0, last: int.MaxValue), model.Name);
            return SideBySide.Select([.. levels], row =>
            {
                var match = matches[row.MatchNo];
                return match.With(row.With(notes[row.NoteNo]), flights[match.FlightNo]);
            });
        }

        return [.. models.SelectMany(RowsOf)];
    }

    /// <returns>Null if the model has none for this match.</returns>
    public ComparisonRow? ComparisonOf(DateOnly day, ModelId model, int matchNo)
    {
        var held = recent.Numbered<ModelLevelRow>(day, matchNo, row => row.MatchNo, model.Name);
        if ((held ?? LevelRows(day, model, matchNo, matchNo)) is not [var levels])
        {
            return null;
        }

        var note = database.Rows<ModelNoteRow>("model notes", Numbered(day, model, levels.NoteNo, levels.NoteNo))[0];
        var match = MatchRowOf(day, matchNo);
        return match.With(levels.With(note), FlightRowOf(day, match.FlightNo));
    }

    public List<ThrustReading> Thrust(DateOnly day) => database.Rows<ThrustReading>("thrust", Span(day, Always));

    public List<TakeOffRow> TakeOffs(DateOnly day) => database.Rows<TakeOffRow>("takeoffs", Span(day, Always));

    public List<RecordedFanSpeed> RecordedFanSpeeds(DateOnly day) =>
        database.Rows<RecordedFanSpeed>("recorded fan speeds", Span(day, Always));

    /// <summary>The readings that have an answer, with only their type, operation, station and N1.</summary>
    public List<ThrustReading> FanSpeeds(DateOnly first, DateOnly last) =>
        database.Rows<ThrustReading>("fan speeds", new { First = first.ToIso(), Last = last.ToIso() });

    private static List<Flight> Unpacked(IEnumerable<FlightRow> rows) =>
        SideBySide.Select([.. rows], row => row.Unpacked);

    private static object Span(DateOnly day, Period within) =>
        new
        {
            Day = day.ToIso(),
            within.Start,
            within.End,
        };

    private static object Numbered(DateOnly day, ModelId model, int first, int last) =>
        new
        {
            Day = day.ToIso(),
            Model = model.Name,
            First = first,
            Last = last,
        };

    private void Replace(StageDay record, IReadOnlyList<RowSet> tables)
    {
        // The record is written first: on PostgreSQL its row lock makes two workers with the same day take turns.
        bool unchanged = database.Scalar<string>("stage output", record) == record.Output;
        database.Execute("save stage day", record);
        if (unchanged)
        {
            return;
        }

        foreach (var rows in tables)
        {
            database.Execute($"delete {rows.Table}", record);
            database.Insert(rows);
        }
    }

    private IEnumerable<FlightRow> FlightRows(DateOnly day) => All<FlightRow>("flights", day);

    private IEnumerable<MatchRow> MatchRows(DateOnly day) => All<MatchRow>("matches", day);

    private List<ModelLevelRow> LevelRows(DateOnly day, ModelId model, int first, int last) =>
        database.Rows<ModelLevelRow>("model levels", Numbered(day, model, first, last));

    private Dictionary<int, ModelNoteRow> NotesOf(DateOnly day, ModelId model) =>
        recent
            .All(
                day,
                () => database.Rows<ModelNoteRow>("model notes", Numbered(day, model, first: 0, last: int.MaxValue)),
                model.Name
            )
            .ToDictionary(note => note.NoteNo);

    private IEnumerable<TRow> All<TRow>(string query, DateOnly day)
        where TRow : class => recent.All(day, () => database.Rows<TRow>(query, Span(day, Always)));

    /// <summary>A day that is not in memory is not read whole for this.</summary>
    private IEnumerable<TRow> Some<TRow>(string query, DateOnly day, Period within, Func<TRow, double> timeOf)
        where TRow : class =>
        recent.Held<TRow>(day)?.Where(row => within.Contains(timeOf(row)))
        ?? database.Rows<TRow>(query, Span(day, within));

    private FlightRow FlightRowOf(DateOnly day, int number) =>
        One<FlightRow>("flight", day, number, row => row.FlightNo);

    private MatchRow MatchRowOf(DateOnly day, int number) => One<MatchRow>("match", day, number, row => row.MatchNo);

    private TRow One<TRow>(string query, DateOnly day, int number, Func<TRow, int> numberOf)
        where TRow : class
    {
        var held = recent.Numbered(day, number, numberOf);
        return (held ?? database.Rows<TRow>(query, new { Day = day.ToIso(), Number = number }))[0];
    }
}
