using nietras.SeparatedValues;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Tables;

/// <summary>A table of separated values, wherever its header stands and whichever separator it uses.</summary>
internal sealed class TextTable : ITable
{
    /// <summary>The most lines that one quoted cell may run over.</summary>
    private const int MostLinesInCell = 20;

    private readonly Func<TextReader> open;
    private readonly char separator;
    private readonly char quote;

    /// <param name="knownKeys">The column names to look for, as <see cref="CellText.Key"/> gives them.</param>
    public TextTable(InputFile file, Func<TextReader> open, HashSet<string> knownKeys)
    {
        this.open = open;
        using var reader = open();
        var layout = TextLayout.Find(file, reader, knownKeys);
        separator = layout.Separator;
        quote = layout.Quote;
        Header = layout.Header;
    }

    public Header Header { get; }

    /// <summary>
    /// Commas between the cells do not settle it, since a cell can be quoted, but they make the point the default.
    /// </summary>
    public char? DecimalMark => null;

    public bool IsCommaSeparated => separator == ',';

    public IEnumerable<Row> Rows()
    {
        using var text = open();
        using var reader = Sep.New(separator).Reader(SplitOnly).From(text);
        var row = new Row();

        // The lines, up to the current one, that have quotes and have not yet made a row.
        List<string> pending = [];
        int line = 0;
        bool more = true;
        while (more)
        {
            more = reader.MoveNext();
            if (more)
            {
                line++;
                if (line > Header.Place.Line && TakePlain(reader, row.Start(line), pending))
                {
                    yield return row;
                }
            }

            while (pending.Count > 0 && TakeQuoted(pending, row.Start(line + 1 - pending.Count), more))
            {
                yield return row;
            }
        }
    }

    private static SepReaderOptions SplitOnly(SepReaderOptions options) =>
        options with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = true,
        };

    /// <summary>
    /// Fills the row from a line without quotes, or else adds the line to those <paramref name="pending"/>.
    /// </summary>
    private bool TakePlain(SepReader reader, Row row, List<string> pending)
    {
        var current = reader.Current;
        if (pending.Count > 0 || current.Span.ContainsAny('"', quote))
        {
            pending.Add(current.Span.ToString());
            return false;
        }

        row.Append(current.Span);
        for (int i = 0; i < current.ColCount; i++)
        {
            row.EndCell(current[i].Span.Length);
        }

        return true;
    }

    /// <summary>Fills the row from the first pending line, and from later ones that its last cell runs over.</summary>
    /// <param name="more">Whether the file has more lines.</param>
    /// <returns>False if it must wait for them.</returns>
    private bool TakeQuoted(List<string> pending, Row row, bool more)
    {
        for (int count = 1; count <= pending.Count; count++)
        {
            string joined = string.Join(' ', pending.Take(count));
            bool splits = QuotedLine.TrySplit(joined, separator, row.Start(row.Line), quote);

            // An apostrophe at the end of a cell in single quotes can join two cells, and shift the rest.
            bool mayBeShort = count == 1 && quote == '"';
            if (splits && (mayBeShort || row.Count == Header.Names.Count))
            {
                pending.RemoveRange(0, count);
                return true;
            }
        }

        bool wholeRowFollows = pending.Count > 1 && IsWholeRow(pending[^1]);
        if (more && pending.Count < MostLinesInCell && !wholeRowFollows)
        {
            return false;
        }

        row.Start(row.Line).Damage = "a quote is not closed, or has text after it";
        pending.RemoveAt(0);
        return true;
    }

    /// <summary>Such a line is not the rest of a cell. With only two columns, it could be either.</summary>
    private bool IsWholeRow(string line) =>
        Header.Names.Count > 2
        && line.Count(c => c == separator) == Header.Names.Count - 1
        && !line.AsSpan().ContainsAny('"', quote);
}
