using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Tables;

/// <summary>Where a text table's header stands, and which separator and quotes it uses.</summary>
/// <param name="Quote">A single quote where cells are quoted so. Double quotes count in every file.</param>
internal sealed record TextLayout(Header Header, char Separator, char Quote)
{
    public const string Separators = ",;\t|";

    /// <summary>Tries every separator on each of the first lines.</summary>
    /// <param name="knownKeys">The column names to look for, as <see cref="CellText.Key"/> gives them.</param>
    public static TextLayout Find(InputFile file, TextReader reader, HashSet<string> knownKeys)
    {
        var lines = FirstLines(reader, out bool hasZeroByte);
        TextLayout? best = null;
        foreach (char separator in WorthTrying(lines))
        {
            var next = With(separator, '"', file, lines, knownKeys);
            if (next is not null && (best is null || best.LosesTo(next.Header)))
            {
                best = next;
            }
        }

        // Under a clear header a zero byte is a damaged row. Otherwise the file is binary.
        if (best is not { Header.KnownNames: > 1 } && ForeignFile.Refusal(file, hasZeroByte) is { } foreign)
        {
            throw foreign;
        }

        if (best is null)
        {
            throw NoHeader(file, lines, reader);
        }

        return best.HasSingleQuotes(lines) ? With(best.Separator, '\'', file, lines, knownKeys) ?? best : best;
    }

    /// <summary>Those that can be the header, and one for its units. They end before a line with a zero byte.</summary>
    private static List<string> FirstLines(TextReader reader, out bool hasZeroByte)
    {
        List<string> lines = [];
        hasZeroByte = false;
        while (!hasZeroByte && lines.Count <= InputLimits.LastHeaderLine && reader.ReadLine() is { } text)
        {
            hasZeroByte = text.Contains('\0');
            lines.Add(hasZeroByte ? "" : text);
        }

        return lines;
    }

    /// <summary>All separators that no line has give the same single cells, so the first stands for the others.</summary>
    private static IEnumerable<char> WorthTrying(List<string> lines)
    {
        bool IsPresent(char separator) => lines.Exists(line => line.Contains(separator));

        char firstAbsent = Separators.FirstOrDefault(separator => !IsPresent(separator));
        return Separators.Where(separator => separator == firstAbsent || IsPresent(separator));
    }

    private static TextLayout? With(
        char separator,
        char quote,
        InputFile file,
        List<string> lines,
        HashSet<string> knownKeys
    )
    {
        var search = new HeaderSearch(file.Line(), knownKeys);
        var row = new Row();
        foreach (var (index, text) in lines.Index())
        {
            if (QuotedLine.TrySplit(text, separator, row.Start(index + 1), quote) && !row.IsBlank)
            {
                search.Add(row);
            }
        }

        return search.Best(InputLimits.LastHeaderLine) is { } header ? new(header, separator, quote) : null;
    }

    private static InputException NoHeader(InputFile file, List<string> lines, TextReader rest)
    {
        string? next = lines.ElementAtOrDefault(InputLimits.LastHeaderLine);
        while (next is not null && string.IsNullOrWhiteSpace(next))
        {
            next = rest.ReadLine();
        }

        return next is null
            ? file.Refusal("it is empty", "Give it a header row and data, or take it out of the pipeline.")
            : MissingHeader.TooFarDown(file.Line());
    }

    /// <summary>
    /// The first line with the highest score wins. At the same score, more cells win over a title of one cell, and over
    /// another way to split the same line.
    /// </summary>
    private bool LosesTo(Header other)
    {
        if (other.KnownNames != Header.KnownNames)
        {
            return other.KnownNames > Header.KnownNames;
        }

        int cells = Header.Names.Count;
        bool oneIsTitle = cells == 1 || other.Names.Count == 1;
        return oneIsTitle || other.Place.Line == Header.Place.Line
            ? other.Names.Count > cells
            : other.Place.Line < Header.Place.Line;
    }

    /// <summary>
    /// Whether the header or a row under it has a cell with a single quote at both ends. An apostrophe, as in
    /// 's-Gravenhage or a spreadsheet's '06, stands at one end at most.
    /// </summary>
    private bool HasSingleQuotes(List<string> lines)
    {
        var row = new Row();
        bool HasQuotedCell(string line) =>
            line.Contains('\'')
            && QuotedLine.TrySplit(line, Separator, row.Start(0))
            && row.ToArray().Any(cell => cell is ['\'', .., '\'']);

        return lines.Skip(Header.Place.Line - 1).Take(2).Any(HasQuotedCell);
    }
}
