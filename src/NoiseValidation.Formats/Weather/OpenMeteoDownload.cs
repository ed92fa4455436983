using System.Globalization;
using System.Text.Json;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Weather;

/// <summary>
/// A download from Open-Meteo, as CSV, workbook or JSON, taken apart: its places, and a table for each resolution in
/// time. The tables' names carry their units, as in "precipitation (mm)".
/// </summary>
/// <param name="Places">By location_id, which a download of one place lacks: it is then 0.</param>
internal sealed record OpenMeteoDownload(IReadOnlyDictionary<string, OpenMeteoPlace> Places, List<ITable> Tables)
{
    public const string Location = "location_id";
    public const string OnlyLocation = "0";

    private const string Offset = "utc_offset_seconds";
    private const string Elevation = "elevation";
    private const double MostOffsetS = 18 * 3600;

    private static readonly string[] PreambleColumns =
    [
        "latitude",
        "longitude",
        Elevation,
        Offset,
        "timezone",
        "timezone_abbreviation",
    ];

    private static readonly string[] JsonSections = ["minutely_15", "hourly"];

    /// <summary>Whether the file first gives its place and its offset from UTC, as a download does.</summary>
    public static bool IsWhole(Source source)
    {
        // That line is the table's header or stands above it, so most files need no second search.
        var found = source.Table.Header;
        if (!found.Has(Offset) && !found.TitleRows.Any(row => row.Contains(Offset, StringComparison.OrdinalIgnoreCase)))
        {
            return false;
        }

        var header = FromPreamble(source).Table.Header;
        return header.Has("latitude", Offset) && !header.Has("time");
    }

    public static OpenMeteoDownload Of(Source source)
    {
        if (!IsWhole(source))
        {
            return new(new Dictionary<string, OpenMeteoPlace>(), [source.Table]);
        }

        return JsonText.Recognises(source.File.Head) ? FromJson(source) : FromRows(source);
    }

    /// <summary>The file under its first header, so that the later ones are rows.</summary>
    private static Source FromPreamble(Source source) =>
        new(source.File, source.Options with { Columns = InputOptions.Default.Columns }, new(), PreambleColumns);

    private static OpenMeteoDownload FromRows(Source source)
    {
        var preamble = FromPreamble(source);
        var location = preamble.Text(Location, required: false);
        var offset = preamble.Number(Offset, -MostOffsetS, MostOffsetS);
        var elevation = preamble.Number(Elevation, -500, 9000, required: false);
        Dictionary<string, OpenMeteoPlace> places = [];
        List<ITable> sections = [];
        List<Row>? sectionRows = null;
        foreach (var row in preamble.Table.Rows().Where(row => !row.IsBlank))
        {
            var header = new Header(row.ToArray(), source.At(row));
            if (preamble.Table.Header.IsRepeatedBy(row))
            {
                throw new InputException(
                    source.At(row),
                    "a second download starts here, which may have another offset from UTC",
                    "Keep each download in a file of its own."
                );
            }

            if (header.Has("time") || header.Has("current_weather_time"))
            {
                sectionRows = [];
                sections.Add(new MemoryTable(header, preamble.Table.DecimalMark, sectionRows));
            }
            else if (sectionRows is not null)
            {
                sectionRows.Add(Row.Of(row.Line, row.ToArray(), row.Damage));
            }
            else
            {
                try
                {
                    string id = location.Exists ? location.Required(row) : OnlyLocation;
                    places[id] = new(offset.Required(row), elevation.Optional(row));
                }
                catch (RowException bad)
                {
                    throw new InputException(source.At(row), bad.Message, "Download the file again.");
                }
            }
        }

        return new(places, sections);
    }

    /// <summary>A "line" is the number of a time in its list.</summary>
    private static OpenMeteoDownload FromJson(Source source)
    {
        Dictionary<string, OpenMeteoPlace> places = [];
        List<ITable> sections = [];
        foreach (var (index, place) in JsonText.Values(source.File).Index())
        {
            string id = index.ToString(CultureInfo.InvariantCulture);
            if (
                JsonText.Number(JsonText.Member(place, Offset))
                is not (>= -MostOffsetS and <= MostOffsetS and var offsetS)
            )
            {
                throw source.File.Refusal($"it has no usable {Offset}", "Download the file again.");
            }

            places[id] = new(offsetS, JsonText.Number(JsonText.Member(place, Elevation)));
            foreach (string name in JsonSections)
            {
                var series = JsonText.Member(place, name);
                if (series.ValueKind == JsonValueKind.Object)
                {
                    sections.Add(FromSeries(source, id, series, JsonText.Member(place, $"{name}_units")));
                }
            }
        }

        return new(places, sections);
    }

    private static MemoryTable FromSeries(Source source, string id, JsonElement series, JsonElement units)
    {
        List<string> names = [Location];
        List<string[]> columns = [];
        foreach (var variable in series.EnumerateObject().Where(each => each.Value.ValueKind == JsonValueKind.Array))
        {
            string name = JsonText.NameOf(variable);
            string unit = JsonText.Cell(JsonText.Member(units, name));
            names.Add(name == "time" || unit.Length == 0 ? name : $"{name} ({unit})");
            columns.Add([.. variable.Value.EnumerateArray().Select(JsonText.Cell)]);
        }

        if (columns.DistinctBy(column => column.Length).Count() > 1)
        {
            throw source.File.Refusal("its lists differ in length", "Download the file again.");
        }

        int count = columns.FirstOrDefault([]).Length;
        var rows = Enumerable.Range(0, count).Select(i => Row.Of(i + 1, [id, .. columns.Select(column => column[i])]));
        return new(new Header([.. names], source.File.Line()), DecimalMark: '.', rows);
    }
}

/// <param name="OffsetS">From UTC, of every written time: Open-Meteo keeps one offset across a clock change.</param>
internal sealed record OpenMeteoPlace(double OffsetS, double? ElevationM);
