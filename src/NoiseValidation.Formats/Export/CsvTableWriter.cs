using System.Buffers;
using System.Globalization;
using System.Text;

namespace NoiseValidation.Formats.Export;

/// <summary>RFC 4180 in UTF-8, with line feeds.</summary>
internal static class CsvTableWriter
{
    /// <summary>The largest double has 309 digits before its point.</summary>
    private const int LongestNumber = 340;

    /// <summary>Up to this, a double holds every whole number.</summary>
    private const double MostExact = 1e15;

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, 16).Select(exponent => Math.Pow(10, exponent)),
    ];

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create([
        ',',
        ';',
        '"',
        .. Enumerable.Range(0, ' ').Select(code => (char)code),
    ]);

    private static readonly SearchValues<char> OfArithmetic = SearchValues.Create("0123456789./-");

    public static void Write(Table table, Stream output)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        writer.WriteLine(string.Join(',', table.Columns.Select(column => Text(column.Name))));

        Column[] columns = [.. table.Columns];
        Span<char> digits = stackalloc char[LongestNumber];
        foreach (var row in table.Rows)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                if (row[i].Number is { } number)
                {
                    writer.Write(Number(number, columns[i], digits));
                }
                else if (row[i].Text is { Length: > 0 } text)
                {
                    writer.Write(Text(text));
                }

                writer.Write(i < columns.Length - 1 ? ',' : '\n');
            }
        }
    }

    /// <summary>What a reader finds in a cell, once it has taken the quotes off.</summary>
    public static string Content(Cell cell, Column column) =>
        cell.Number is { } number
            ? Number(number, column, stackalloc char[LongestNumber]).ToString()
            : Harmless(cell.Text ?? "");

    /// <summary>Text as it stands in the file.</summary>
    public static string Text(string text)
    {
        string harmless = Harmless(text);
        return harmless.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{harmless.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : harmless;
    }

    /// <summary>A number is written as a decimal, since a double takes ten times as long to give its digits.</summary>
    private static ReadOnlySpan<char> Number(double number, Column column, Span<char> digits)
    {
        if (column.Kind == ColumnKind.Time)
        {
            return UnixTime.ToIso(number);
        }

        double rounded = TableWriters.Rounded(number, column);
        double units = Math.Round(Math.Abs(rounded) * PowersOfTen[column.Decimals]);
        if (!(units < MostExact))
        {
            return rounded.ToString($"F{column.Decimals}", CultureInfo.InvariantCulture);
        }

        long whole = (long)units;
        var exact = new decimal(
            lo: (int)whole,
            mid: (int)(whole >> 32),
            hi: 0,
            isNegative: rounded < 0,
            (byte)column.Decimals
        );
        exact.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return digits[..length];
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from running text as a formula.</summary>
    private static string Harmless(string text) => LooksLikeFormula(text) ? "'" + text : text;

    /// <summary>A name such as -500/250, for a point on a grid, is arithmetic at worst and stays as it is.</summary>
    private static bool LooksLikeFormula(string text) =>
        text switch
        {
            ['=' or '+' or '@' or '\t' or '\r', ..] => true,
            ['-', ..] => text.AsSpan().ContainsAnyExcept(OfArithmetic),
            _ => false,
        };
}
