using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats;

/// <summary>What kind of input a file seems to be, and under which names it has our columns.</summary>
internal sealed record FileGuess(IInputKind Kind, string Format, IReadOnlyDictionary<string, string> Columns)
{
    /// <summary>The most particular first: a track also has a flight and a type.</summary>
    private static readonly IInputKind[] Kinds =
    [
        InputKinds.Tracks,
        InputKinds.Recorder,
        InputKinds.Runways,
        InputKinds.Events,
        InputKinds.Levels,
        InputKinds.Layers,
        InputKinds.Weather,
        InputKinds.Audio,
        InputKinds.Stations,
        InputKinds.Flights,
    ];

    private static readonly OtherNames[] Synonyms = ReadSynonyms();

    /// <summary>Those that each kind has a use for, with the column of its plain layout that they give.</summary>
    private static readonly ILookup<IInputKind, (OtherNames Names, string Column)> SynonymsOfKinds = (
        from kind in Kinds
        from names in Synonyms
        where names.Ours != "date"
        let key = ColumnKey.Of(names.Ours, kind.PlainColumns)
        where key is not null
        select (Kind: kind, Names: names, key.Column)
    ).ToLookup(each => each.Kind, each => (each.Names, each.Column));

    private static readonly string[] KnownNames =
    [
        .. Synonyms.SelectMany(names => names.Keys).Union(Kinds.SelectMany(kind => kind.KnownNames)),
    ];

    /// <summary>
    /// Those of the <see cref="Columns"/> whose names do not tell their unit, which the user must give.
    /// </summary>
    public IReadOnlyList<string> Unitless { get; private init; } = [];

    public InputOptions Apply(InputOptions options) => options.WithColumns(Columns, Kind.PlainColumns);

    /// <param name="stations">Those known so far, by which a table with a column for each is recognised.</param>
    /// <returns>Null if it is none.</returns>
    /// <exception cref="InputException">It cannot be looked into with these options.</exception>
    public static FileGuess? Of(InputFile file, InputOptions options, IReadOnlyCollection<string> stations) =>
        file.Unpacked().Select(part => OfPart(part, options, stations)).FirstOrDefault();

    /// <summary>The header is found once, by the names of all kinds, and is shared by the formats that are tried.</summary>
    private static FileGuess? OfPart(InputFile part, InputOptions options, IReadOnlyCollection<string> stations)
    {
        var table = new Lazy<ITable>(() => new Source(part, options, new ReadLog(), KnownNames).Table);
        return AsNamedFormat(part, options, table) ?? AsPlainLayout(part, options, table, stations);
    }

    private static FileGuess? AsNamedFormat(InputFile part, InputOptions options, Lazy<ITable> table)
    {
        foreach (var kind in Kinds)
        {
            if (kind.FormatOf(part, options, table) is { } format && format != kind.PlainFormat)
            {
                return new(kind, format, new Dictionary<string, string>());
            }
        }

        return null;
    }

    private static FileGuess? AsPlainLayout(
        InputFile part,
        InputOptions options,
        Lazy<ITable> table,
        IReadOnlyCollection<string> stations
    )
    {
        var header = table.Value.Header;
        foreach (var guess in Kinds.Select(kind => Plain(kind, header)))
        {
            if (guess.Kind.FormatOf(part, guess.Apply(options), table) is not null)
            {
                return guess;
            }
        }

        bool hasStationColumns = header.Names.Intersect(stations, StringComparer.OrdinalIgnoreCase).Any();
        return hasStationColumns ? Plain(InputKinds.Levels, header) : null;
    }

    /// <summary>The kind's plain layout, with the columns that the header has under another name.</summary>
    private static FileGuess Plain(IInputKind kind, Header header)
    {
        Dictionary<string, string> columns = [];
        HashSet<string> found = [];
        foreach (var (names, column) in SynonymsOfKinds[kind])
        {
            if (
                names.FindIn(header) is { } theirs
                && found.Add(column)
                && CellText.Key(theirs) != CellText.Key(names.Ours)
            )
            {
                columns.Add(names.Ours, theirs);
            }
        }

        // Alone, a Dutch "datum" can hold the whole time.
        if (header.Has("datum", "tijd") && kind.PlainColumns.Contains("date"))
        {
            columns.Add("date", "datum");
        }

        return new(kind, kind.PlainFormat, columns)
        {
            Unitless = [.. columns.Keys.Where(key => LacksUnit(header, key, columns[key]))],
        };
    }

    private static bool LacksUnit(Header header, string key, string theirs) =>
        Unit.OfColumn(key) is { HasLookalikes: true } ours
        && !CellText.Key(theirs).EndsWith(ours.Suffix, StringComparison.Ordinal)
        && StatedUnit.In(header, header.IndexOf(theirs), ours.Quantity).Unit is null;

    private static OtherNames[] ReadSynonyms()
    {
        var source = Source.Strict(BuiltInFile.Named("column-names.csv"), "column", "names");
        var ours = source.Text("column");
        var keys = source.Text("names");
        return [.. source.Rows(row => new OtherNames(ours.Required(row), keys.Required(row).Split(' ')))];
    }

    /// <param name="Keys">
    /// What files call the column, the likeliest first, as <see cref="CellText.Key"/> gives it.
    /// </param>
    private sealed record OtherNames(string Ours, string[] Keys)
    {
        public string? FindIn(Header header)
        {
            var named = Keys.SelectMany(key => header.Names.Where(name => CellText.Key(name) == key));
            var withUnit = Keys.SelectMany(key =>
                header.Names.Where((_, column) => HasStem(header.Title(column), key))
            );

            // A level's name often goes on with the standard or the window that it follows, as in "SEL OACI".
            var leading = Unit.OfColumn(Ours) == Unit.Decibel ? header.Names.Where(StartsWithKey).ToList() : [];
            return named.Concat(withUnit).Concat(leading.Count == 1 ? leading : []).FirstOrDefault();
        }

        private bool StartsWithKey(string name) => Keys.Contains(CellText.Key(name.Split(' ', '_', '-', '.')[0]));

        /// <summary>
        /// As "Temp (°F)" and temp_f have for temperature_c. An ending counts only where ours has a unit.
        /// </summary>
        private bool HasStem(ColumnTitle title, string key) =>
            title.Stem == key && (title.Ending.Length == 0 || Unit.OfColumn(Ours) is not null);
    }
}
