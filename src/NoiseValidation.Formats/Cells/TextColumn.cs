using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Cells;

/// <summary>A column of names or labels. Index -1 is an optional column that the table lacks.</summary>
/// <param name="fallback">The value of every row where the table lacks the column.</param>
/// <param name="lost">Counts the bad optional cells. Without it, one costs its row.</param>
internal sealed class TextColumn(int index, string name, string fallback = "", LostCells? lost = null)
{
    private const int MostRemembered = 50_000;

    private static readonly string Unprintable =
        $"has a control character or is over {InputLimits.TextCellChars} characters long";

    /// <summary>Millions of rows share a few names, so each is checked and allocated once.</summary>
    private readonly HashSet<string> seen = new(StringComparer.Ordinal);
    private string last = "";

    public int Index => index;

    public bool Exists => index >= 0;

    public string Required(Row row) => AsWritten(row) is { Length: > 0 } text ? text : throw Empty();

    /// <summary>Empty also where the cell says "no value", or is bad, of which the log is told.</summary>
    public string Optional(Row row)
    {
        if (!Exists)
        {
            return fallback;
        }

        var cell = row[index];
        if (CellText.IsMissing(cell))
        {
            return "";
        }

        if (IsFormulaError(cell))
        {
            return Lose(row, "is a spreadsheet's error");
        }

        return Known(cell) ?? Lose(row, Unprintable);
    }

    /// <summary>Takes a cell that a reader cannot use as empty, and tells the log.</summary>
    /// <param name="fault">To follow the column's name and the cell, as in "is not a runway".</param>
    public string Lose(Row row, string fault)
    {
        string cause = $"{name} {RowException.Quote(row[index])} {fault}";
        (lost ?? throw new RowException(cause)).Add(row, cause);
        return "";
    }

    /// <summary>Whether the cell is empty, or says "no value".</summary>
    public bool IsMissing(Row row) => CellText.IsMissing(row[index]);

    /// <summary>The cell's text in capitals, as designators and callsigns are.</summary>
    public string Code(Row row) => Optional(row).ToUpperInvariant();

    /// <summary>Such as #REF!, #DIV/0! and #NAME?, in any language.</summary>
    private static bool IsFormulaError(ReadOnlySpan<char> cell) => cell is ['#', .., '!' or '?'];

    private string AsWritten(Row row)
    {
        if (!Exists)
        {
            return fallback;
        }

        return Known(row[index]) ?? throw NotPrintable(row);
    }

    // The messages are built apart, which keeps the methods that run for every row small.
    private RowException Empty() => new($"{name} is empty");

    private RowException NotPrintable(Row row) => new($"{name} {RowException.Quote(row[index])} {Unprintable}");

    /// <returns>Null if it is <see cref="Unprintable"/>.</returns>
    private string? Known(ReadOnlySpan<char> written)
    {
        var cell = CellText.Unguarded(written);
        if (cell.SequenceEqual(last))
        {
            return last;
        }

        string? text = seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out string? met)
            ? met
            : Remember(cell);
        last = text ?? last;
        return text;
    }

    private string? Remember(ReadOnlySpan<char> cell)
    {
        string text = cell.ToString();
        if (text.Length > InputLimits.TextCellChars || !text.All(RowException.IsPrintable))
        {
            return null;
        }

        if (seen.Count == MostRemembered)
        {
            seen.Clear();
        }

        seen.Add(text);
        return text;
    }
}
