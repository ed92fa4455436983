using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>
/// Open-Meteo's hourly or quarter-hourly weather, which comes from a model. A value is that at its time, but
/// precipitation is the sum over the step before it.
/// </summary>
/// <remarks>
/// The variable dew_point_2m can stand in for the humidity, and rain, showers and snowfall for precipitation. The
/// surface pressure, at the file's elevation, goes before pressure_msl. Only a table that has lost its first lines,
/// with the offset from UTC, needs a time zone in the settings.
/// </remarks>
internal sealed class OpenMeteoWeather : IInputFormat<WeatherPeriod>
{
    /// <summary>Our name for each variable. Of two for one name, the first is preferred.</summary>
    private static readonly Variable[] Variables =
    [
        new("temperature_c", "temperature_2m"),
        new("humidity_pct", "relative_humidity_2m"),
        new("dew_point_c", "dew_point_2m"),
        new("sea_level_pressure_hpa", "pressure_msl"),
        new("station_pressure_hpa", "surface_pressure"),
        new("wind_mps", "wind_speed_10m"),
        new("wind_from_deg", "wind_direction_10m"),
        new("rain_mm", "precipitation"),
        new("rain_mm", "rain"),
        new("showers_mm", "showers"),
        new("snowfall_mm", "snowfall"),
    ];

    public string Name => "open-meteo";

    public IReadOnlyList<string> Columns { get; } = ["time", .. Variables.Select(variable => variable.Theirs)];

    public bool Recognises(Source source) =>
        OpenMeteoDownload.IsWhole(source)
        || (
            source.Has("time")
            && !source.Has("temperature_c")
            && NameIn(source.Table.Header, "temperature_2m") is not null
        );

    public IEnumerable<WeatherPeriod> Read(Source source)
    {
        source.Log.Note("Open-Meteo's weather is calculated by a model, not observed");
        var download = OpenMeteoDownload.Of(source);
        bool statesOffset = download.Places.Count > 0;
        if (download.Places.Count > 1 && source.Options.Station is null)
        {
            throw SeveralPlaces(source);
        }

        if (statesOffset && source.Options.TimeZone is not null)
        {
            source.Log.Note("timezone was not used, since the file gives its own offset from UTC");
        }

        var settings = source.Options with
        {
            TimeZone = statesOffset ? "UTC" : source.Options.TimeZone,
            Station = download.Places.Count > 1 ? source.Options.Station : null,
        };
        List<WeatherPeriod> rows = [];
        foreach (var table in UsableTables(source, download.Tables))
        {
            var part = source.Over(table, settings with { Columns = Mapping(table.Header, source.Options) });
            rows.AddRange(new OpenMeteoRows(part, download.Places).Read());
        }

        return rows.OrderBy(row => row.Period.Start);
    }

    /// <summary>Whether it has a download's first lines, or at least its header with the units.</summary>
    public static bool IsAsDownloaded(Source source) =>
        OpenMeteoDownload.IsWhole(source)
        || (source.Table.Header.Has("time") && NameIn(source.Table.Header, "temperature_2m") is [.., ')']);

    /// <summary>Whether a column's name, with or without its unit, is that of a variable.</summary>
    public static bool Names(string column, string variable) =>
        CellText.Key(column.Split('(')[0]) == CellText.Key(variable);

    private static string? NameIn(Header header, string variable) =>
        header.Names.FirstOrDefault(name => Names(name, variable));

    /// <summary>Daily values have other names. The current ones are a single row before the rest.</summary>
    private static List<ITable> UsableTables(Source source, List<ITable> tables)
    {
        var usable = tables.FindAll(table =>
            table.Header.Has("time") && Mapping(table.Header, source.Options).Count > 0
        );
        if (usable is [var first, _, ..] && first.Rows().Count() == 1 && !JsonText.Recognises(source.File.Head))
        {
            usable.RemoveAt(0);
        }

        if (usable.Count == 0)
        {
            throw source.File.Refusal(
                "it has none of Open-Meteo's hourly variables that can be used",
                "Download the hourly temperature_2m, relative_humidity_2m, pressure_msl, wind_speed_10m, "
                    + "wind_direction_10m and precipitation, of one model."
            );
        }

        if (usable.Count < tables.Count)
        {
            source.Log.Note("its current or daily values, or those of other variables, were not used");
        }

        RequireMapped(source, usable);
        return usable;
    }

    private static void RequireMapped(Source source, List<ITable> tables)
    {
        foreach (string theirs in source.Options.Columns.Values)
        {
            if (!tables.Exists(table => Mapped(table.Header, theirs) is not null))
            {
                throw new InputException(
                    tables[0].Header.Place,
                    $"there is no column '{theirs}'",
                    "Remove this input's columns setting: Open-Meteo's variables are found without it."
                );
            }
        }
    }

    private static string? Mapped(Header header, string theirs) => header.Has(theirs) ? theirs : NameIn(header, theirs);

    /// <summary>The header's name for each of ours that it has. The input's own setting comes first.</summary>
    private static Dictionary<string, string> Mapping(Header header, InputOptions options)
    {
        bool IsSet(string ours) =>
            options.Columns.ContainsKey(ours)
            || (PressureColumns.Names.Contains(ours) && PressureColumns.Names.Any(options.Columns.ContainsKey));

        Dictionary<string, string> mapping = [];
        foreach (var (ours, theirs) in options.Columns.Where(pair => pair.Key != "time"))
        {
            if (Mapped(header, theirs) is { } name)
            {
                mapping[ours] = name;
            }
        }

        foreach (var variable in Variables.Where(variable => !IsSet(variable.Ours)))
        {
            if (NameIn(header, variable.Theirs) is { } name)
            {
                mapping.TryAdd(variable.Ours, name);
            }
        }

        return mapping;
    }

    private static InputException SeveralPlaces(Source source) =>
        source.File.Refusal(
            "the file has more than one place",
            $"Set station for this input to the {OpenMeteoDownload.Location} of one, such as station = \"0\".",
            new SettingRequest(InputSetting.Station, Example: OpenMeteoDownload.OnlyLocation)
        );

    private sealed record Variable(string Ours, string Theirs);
}
