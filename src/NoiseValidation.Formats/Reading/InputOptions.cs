using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Reading;

/// <summary>What an input's settings say about how to read it. A null is not set.</summary>
internal sealed record InputOptions
{
    public string? Format { get; init; }

    /// <summary>The file's own name for each of our columns.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>For each of the <see cref="Columns"/> whose key ends in another unit than ours, that unit.</summary>
    public IReadOnlyDictionary<string, Unit> Units { get; init; } = new Dictionary<string, Unit>();

    /// <summary>The IANA name of the zone of times without an offset.</summary>
    public string? TimeZone { get; init; }

    public bool? DayFirst { get; init; }

    public char? DecimalMark { get; init; }

    public string? Encoding { get; init; }

    public AltitudeDatum? Altitude { get; init; }

    /// <summary>The geoid's height over the WGS 84 ellipsoid at the airport.</summary>
    public double? GeoidM { get; init; }

    /// <summary>The unit of altitude for a column whose name does not say.</summary>
    public AltitudeUnit? AltitudeUnit { get; init; }

    /// <summary>The date of the first record, for a format that has only the time of day.</summary>
    public DateOnly? Date { get; init; }

    public string? Sheet { get; init; }

    /// <summary>How long each level covers.</summary>
    public double? IntervalS { get; init; }

    /// <summary>Whether a time is the end of a level's interval, or of that over which rain fell.</summary>
    public bool? StampsEnd { get; init; }

    public SelWindow SelWindow { get; init; }

    /// <summary>The airport to take from a list of many.</summary>
    public string? Airport { get; init; }

    /// <summary>The station of a file that does not name it, or the one to take from a weather file of many.</summary>
    public string? Station { get; init; }

    /// <summary>The elevation of the barometer that gives a station pressure, above sea level.</summary>
    public double? ElevationM { get; init; }

    /// <summary>How long each weather row holds.</summary>
    public double? PeriodMinutes { get; init; }

    /// <summary>
    /// Where an audio file's name holds its station and start, as <see cref="Audio.ClipNames"/> reads it.
    /// </summary>
    public string? NamePattern { get; init; }

    public static InputOptions Default { get; } = new();

    /// <summary>A record's text has every property, but not what a dictionary holds.</summary>
    public string Fingerprint()
    {
        var withoutColumns = this with { Columns = Default.Columns, Units = Default.Units };
        var columns = Columns.Select(pair => $"{pair}{Units.GetValueOrDefault(pair.Key)?.Symbol}");
        return $"{withoutColumns}{string.Concat(columns.Order(StringComparer.Ordinal))}";
    }

    /// <param name="keys">The file's name for each key, as under <c>columns</c>. No two are for one column.</param>
    /// <param name="ours">The columns that can be mapped.</param>
    public InputOptions WithColumns(IReadOnlyDictionary<string, string> keys, IReadOnlyCollection<string> ours)
    {
        Dictionary<string, string> columns = [];
        Dictionary<string, Unit> units = [];
        foreach (var (written, theirs) in keys)
        {
            var key = ColumnKey.Of(written, ours) ?? new(written, Unit: null);
            columns[key.Column] = theirs;
            if (key.Unit is { } unit)
            {
                units[key.Column] = unit;
            }
        }

        return this with
        {
            Columns = columns,
            Units = units,
        };
    }

    /// <summary>The same options as if the user had set what a reader asks for to its example.</summary>
    public InputOptions WithExample(SettingRequest request) =>
        request.Setting switch
        {
            InputSetting.Sheet => this with { Sheet = request.Example },
            InputSetting.TimeZone => this with { TimeZone = request.Example },
            InputSetting.DateOrder => this with { DayFirst = request.Example == "day-first" },
            InputSetting.DecimalMark => this with { DecimalMark = request.Example[0] },
            InputSetting.AltitudeUnit => this with { AltitudeUnit = Words.Parse<AltitudeUnit>(request.Example) },
            InputSetting.Altitude => this with { Altitude = Words.Parse<AltitudeDatum>(request.Example) },
            InputSetting.Date => this with { Date = UnixTime.ParseDay(request.Example) },
            InputSetting.Airport => this with { Airport = request.Example },
            InputSetting.Station => this with { Station = request.Example },
            _ => throw new ArgumentOutOfRangeException(nameof(request)),
        };
}
