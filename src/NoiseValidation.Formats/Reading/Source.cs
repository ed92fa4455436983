using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Reading;

/// <summary>
/// A file being read: its table, its columns under our names, and the log of what becomes of its rows.
/// </summary>
/// <param name="knownColumns">The names by which the header is found.</param>
internal sealed class Source(InputFile file, InputOptions options, ReadLog log, IEnumerable<string> knownColumns)
{
    private NumberReader? numbers;

    public InputFile File => file;

    public InputOptions Options => options;

    public ReadLog Log => log;

    public ITable Table => field ??= GivenTable?.Value ?? OpenTable();

    /// <summary>Its table, where another has found that already or is to find it when it is first needed.</summary>
    public Lazy<ITable>? GivenTable { private get; init; }

    /// <summary>The layouts that this kind of input is known to come in.</summary>
    public IReadOnlyList<KnownLayout> Layouts { private get; init; } = [];

    /// <summary>What those of them that the table has say of it.</summary>
    public TableLayout Layout => field ??= new(Layouts, Table);

    public bool HasTime => new TimeFinder(this).HasTime;

    private ColumnFinder Finder => field ??= new(Table, options, Layout, [.. knownColumns], log);

    private HashSet<string> KnownKeys =>
        [.. ColumnFinder.KeysOf(knownColumns, options.Columns), .. Layouts.SelectMany(known => known.Keys)];

    /// <summary>A table of facts, in which no row may be bad.</summary>
    public static Source Strict(InputFile file, params IEnumerable<string> columns) =>
        new(file, InputOptions.Default, new(), columns);

    /// <summary>One of several tables in this file, with the same log.</summary>
    public Source Over(ITable part, InputOptions settings) =>
        new(file, settings, log, knownColumns) { GivenTable = new(part), Layouts = Layouts };

    public bool Has(string column) => options.Columns.ContainsKey(column) || Finder.Has(column);

    /// <summary>The refusal of a table that lacks it.</summary>
    public InputException NoColumn(string column) => Finder.NoColumn(column);

    public SourceLine At(Row row) => file.Line(row.Line);

    public TextColumn Text(string column, bool required = true) =>
        new(Find(column, required), column, lost: log.LostCellsOf(file.Line(), column));

    /// <summary>
    /// The station column, or else the input's <c>station</c> setting, in which {file} and {folder} stand for those
    /// names.
    /// </summary>
    public TextColumn Station()
    {
        if (Has("station"))
        {
            return Text("station");
        }

        if (options.Station is not { } setting)
        {
            throw Finder.NoHeader("station")
                ?? new InputException(
                    Table.Header.Place,
                    "there is no column 'station'",
                    "Set station for this input, to a name or to \"{file}\" or \"{folder}\". "
                        + "Or name the column that holds it: columns = { station = \"...\" }.",
                    new SettingRequest(InputSetting.Station, Example: "{file}")
                );
        }

        string? folder = Path.GetFileName(Path.GetDirectoryName(file.Name));
        return new(index: -1, "station", fallback: setting.Replace("{file}", file.Stem).Replace("{folder}", folder));
    }

    /// <summary>
    /// For <see cref="Rows"/>: passes over the weather stations that are not asked for, and refuses a file of several
    /// if none is.
    /// </summary>
    public Func<Row, string?> OneStation(TextColumn station)
    {
        string? wanted = options.Station;
        return Skip;

        string? Skip(Row row)
        {
            if (!station.Exists || row.StartsAsComment || !row.HasTextFrom(1))
            {
                return null;
            }

            string name = station.Required(row);
            wanted ??= name;
            if (name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            if (options.Station is not null)
            {
                return "another weather station";
            }

            throw new InputException(
                At(row),
                "the file has more than one weather station",
                $"Set station for this input, such as station = \"{wanted}\".",
                new SettingRequest(InputSetting.Station, Example: wanted)
            );
        }
    }

    /// <summary>A column in our unit. Where its header states another, it is converted or refused.</summary>
    /// <param name="unit">Of the values and their range, where the end of the column's name does not give it.</param>
    public NumberColumn Number(string column, double min, double max, bool required = true, Unit? unit = null) =>
        NumberAt(Find(column, required), column, min, max, unit ?? Unit.OfColumn(column), required);

    /// <summary>A column that the reader has found itself.</summary>
    /// <param name="unit">Null to take the values as they are.</param>
    /// <param name="knownAs">Its name in the layouts, if that is another.</param>
    public NumberColumn NumberAt(
        int index,
        string name,
        double min,
        double max,
        Unit? unit,
        bool required = true,
        string? knownAs = null
    )
    {
        numbers ??= new(Table, options.DecimalMark);
        return new(index, name, min, max, numbers, log.LostCellsOf(file.Line(), name, mustHaveGoodCell: required))
        {
            Change =
                index >= 0 && unit is not null
                    ? Finder.ChangeTo(unit, name, index, Layout.UnitOf(knownAs ?? name, index))
                    : null,
            Unit = unit,
            Unpack = Layout.Unpacker(knownAs ?? name, index),
        };
    }

    /// <summary>Tells the log of a column that the reader has found itself.</summary>
    public void Use(int index) => Finder.Use(index, Table.Header.Names[index]);

    /// <summary>Whether the header says anything of a column's unit, be it one that will be refused.</summary>
    public bool StatesUnit(string column, Quantity quantity) =>
        StatedUnit.In(Table.Header, Find(column, required: true), quantity) is not { Unit: null, Fault: null };

    /// <param name="series">The station or flight, whose rows are in order of time among themselves.</param>
    /// <param name="zone">The format's own time zone, if it has one.</param>
    public TimeColumn Time(
        string column,
        TimeDetail needed,
        TextColumn? series = null,
        string? date = null,
        string? zone = null
    )
    {
        int[] clock = [Find(column, required: true)];
        int[] dates = date is null ? [] : [Find(date, required: true)];
        return TimeIn(new(Table, dates, clock), column, needed, series, zone);
    }

    /// <summary>The plain layouts' time, in whichever columns it stands.</summary>
    public TimeColumn PlainTime(TimeDetail needed, TextColumn? series = null) =>
        TimeIn(new TimeFinder(this).Find(series?.Index ?? -1), "time", needed, series, zone: null);

    /// <summary>Latitude and longitude, or RD New coordinates where the table has only those.</summary>
    public Func<Row, GeoPoint> Position(string prefix = "")
    {
        if (options.Columns.ContainsKey($"{prefix}rd_x") || (!Has($"{prefix}lat") && Has($"{prefix}rd_x")))
        {
            const string hint = "RD New is in metres, with x the smaller";
            var x = Number($"{prefix}rd_x", -100_000, 400_000, unit: Unit.Metre) with { Hint = hint };
            var y = Number($"{prefix}rd_y", 200_000, 750_000, unit: Unit.Metre) with { Hint = hint };
            return row => RdNew.ToGeo(x.Required(row), y.Required(row));
        }

        return Position($"{prefix}lat", $"{prefix}lon");
    }

    public Func<Row, GeoPoint> Position(string latitude, string longitude)
    {
        var lat = Number(latitude, -90, 90, unit: Unit.Degree) with
        {
            Hint = "it must be in degrees, and may be swapped with the longitude",
        };
        var lon = Number(longitude, -180, 180, unit: Unit.Degree);
        return row => new(lat.Required(row), lon.Required(row));
    }

    /// <summary>Parses each row. One that throws a <see cref="RowException"/> is set aside.</summary>
    /// <param name="skip">Gives the reason to pass over a sound row, or null.</param>
    public IEnumerable<T> Rows<T>(Func<Row, T> parse, Func<Row, string?>? skip = null)
    {
        var header = Table.Header;
        int columns = header.Names.Count;
        foreach (var row in Table.Rows())
        {
            if (row.IsBlank || header.IsRepeatedBy(row))
            {
                continue;
            }

            T record;
            try
            {
                if (ReasonToSkip(row, header, skip) is { } reason)
                {
                    log.Skip(reason);
                    continue;
                }

                if (row.HasTextFrom(columns))
                {
                    throw ExtraCells(row, columns);
                }

                record = parse(row);
            }
            catch (RowException bad)
            {
                log.Reject(At(row), bad.Message);
                continue;
            }

            log.Rows++;
            yield return record;
        }
    }

    /// <exception cref="RowException">The row could not be split into cells.</exception>
    private static string? ReasonToSkip(Row row, Header header, Func<Row, string?>? skip)
    {
        if (row.Damage is not null)
        {
            throw new RowException(row.Damage);
        }

        if (row.Line == header.Units?.Line)
        {
            return "the units";
        }

        // A row that reaches the last column is data, whatever it starts with.
        bool isComment = row.StartsAsComment && !row.HasTextFrom(header.Names.Count - 1);
        return skip?.Invoke(row) ?? (isComment ? "a comment" : null);
    }

    private static RowException ExtraCells(Row row, int columns) =>
        new($"it has {row.Count} cells under a header of {columns}: a separator or decimal comma may need quotes");

    private TimeColumn TimeIn(TimeCells cells, string name, TimeDetail needed, TextColumn? series, string? zone)
    {
        var stated = StatedZone.In(Table.Header, cells.Columns) ?? Layout.Zone;
        return new(
            Table,
            cells,
            series?.Index ?? -1,
            needed,
            new ClockZone(stated, options.TimeZone, zone, log.Note),
            options.DayFirst,
            log.LostCellsOf(file.Line(), name)
        );
    }

    private ITable OpenTable()
    {
        if (ParquetTable.Recognises(file.Head))
        {
            return new ParquetTable(file);
        }

        if (WorkbookTable.Recognises(file))
        {
            return new WorkbookTable(file, options.Sheet, KnownKeys);
        }

        return JsonText.Recognises(file.Head) ? new JsonTable(file) : new TextTable(file, OpenText, KnownKeys);
    }

    private TextReader OpenText() => TextDecoding.Open(file, options.Encoding, log.Note);

    private int Find(string column, bool required) => Finder.Find(column, required);
}
