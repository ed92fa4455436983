using System.Text.RegularExpressions;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Reading;

/// <summary>A row of a table of layouts, whose first lines explain its columns.</summary>
/// <param name="Key">One of our columns, ending in the unit that the layout has for it; or another fact.</param>
/// <param name="Value">For a column, the pattern of its name, as <see cref="CellText.Key"/> gives that.</param>
/// <param name="Cell">The pattern of its cells, or empty.</param>
/// <param name="Becomes">What such a cell stands for.</param>
internal sealed record LayoutRow(string Layout, string Key, string Value, string Cell, string Becomes)
{
    private readonly Lazy<Regex> name = new(() => new($"^({Value})$", RegexOptions.CultureInvariant));

    /// <summary>The header's columns that it is about. Their unit and any remark in brackets do not matter.</summary>
    public IEnumerable<int> ColumnsIn(Header header) =>
        Enumerable
            .Range(0, header.Names.Count)
            .Where(column =>
                name.Value.IsMatch(CellText.Key(header.Names[column])) || name.Value.IsMatch(header.Title(column).Stem)
            );
}

/// <summary>What is known of the tables of one source, such as a weather service, that their headers do not say.</summary>
internal sealed record KnownLayout(string Name, IReadOnlyList<LayoutRow> Rows)
{
    private const int RowsForMark = 1000;

    /// <summary>Without marks it is no source's: its names are the usual ones in any table, and tell no unit.</summary>
    public bool IsGeneral => !Rows.Any(row => row.Key == "mark");

    /// <summary>The plain names in its patterns, by which a header is found under title rows.</summary>
    public IEnumerable<string> Keys =>
        Rows.SelectMany(row => row.Value.Split('|')).Where(name => name.All(char.IsLetterOrDigit));

    public static List<KnownLayout> Read(string builtInFile)
    {
        var source = Source.Strict(BuiltInFile.Named(builtInFile), "layout", "key", "value", "cell", "becomes");
        var layout = source.Text("layout");
        var key = source.Text("key");
        var value = source.Text("value");
        var cell = source.Text("cell");
        var becomes = source.Text("becomes");
        var rows = source.Rows(row => new LayoutRow(
            layout.Required(row),
            key.Required(row),
            value.Required(row),
            cell.Optional(row),
            becomes.Optional(row)
        ));
        return [.. rows.GroupBy(row => row.Layout).Select(own => new KnownLayout(own.Key, [.. own]))];
    }

    public bool Describes(ITable table) =>
        Rows.Where(row => row.Key == "mark")
            .All(mark => mark.ColumnsIn(table.Header).Any(column => HasCell(table, column, mark.Cell)));

    private static bool HasCell(ITable table, int column, string pattern) =>
        pattern.Length == 0 || table.Rows().Take(RowsForMark).Any(row => Regex.IsMatch(row[column], pattern));
}
