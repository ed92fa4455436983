using System.Globalization;
using System.Text;

namespace NoiseValidation.Formats.Export;

/// <summary>RFC 4180 in UTF-8, with line feeds.</summary>
internal static class CsvTableWriter
{
    public static void Write(Table table, Stream output)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        writer.WriteLine(string.Join(',', table.Columns.Select(column => Text(column.Name))));
        foreach (var row in table.Rows)
        {
            writer.WriteLine(string.Join(',', row.Zip(table.Columns, Format)));
        }
    }

    /// <summary>What a reader finds in a cell, once it has taken the quotes off.</summary>
    public static string Content(Cell cell, Column column) =>
        cell.Number switch
        {
            null => Harmless(cell.Text ?? ""),
            { } time when column.Kind == ColumnKind.Time => UnixTime.ToIso(time),
            { } number => TableWriters
                .Rounded(number, column)
                .ToString($"F{column.Decimals}", CultureInfo.InvariantCulture),
        };

    /// <summary>Text as it stands in the file.</summary>
    public static string Text(string text) => Quoted(Harmless(text));

    private static string Format(Cell cell, Column column) => Quoted(Content(cell, column));

    /// <summary>A leading apostrophe keeps a spreadsheet from running text as a formula.</summary>
    private static string Harmless(string text) => LooksLikeFormula(text) ? "'" + text : text;

    private static string Quoted(string text) =>
        text.Any(c => c is ',' or ';' or '"' or < ' ')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;

    /// <summary>A name such as -500/250, for a point on a grid, is arithmetic at worst and stays as it is.</summary>
    private static bool LooksLikeFormula(string text) =>
        text switch
        {
            ['=' or '+' or '@' or '\t' or '\r', ..] => true,
            ['-', ..] => !text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '/' or '-'),
            _ => false,
        };
}
