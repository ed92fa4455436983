namespace NoiseValidation.Reports.Parts;

/// <param name="Title">No other column of its table has it, and it holds the unit, so that it can stand in a CSV.</param>
internal sealed record GridHeading(string Title, string? CssClass)
{
    /// <summary>The unit, where the cells hold it and the title does not.</summary>
    public string? UnitInCells { get; init; }

    /// <summary>Why a cell of the column is a dash.</summary>
    public string? WhyDash { get; init; }
}

/// <param name="Link">Where its text leads, if anywhere.</param>
internal sealed record GridCell(string Text, string? CssClass, string? Link = null);

/// <summary>A table as text, ready for <see cref="GridView"/>.</summary>
/// <param name="IsCutShort">Whether there were more rows than these.</param>
internal sealed record GridContent(
    string Title,
    IReadOnlyList<GridHeading> Headings,
    IReadOnlyList<List<GridCell>> Rows,
    bool IsCutShort
)
{
    /// <summary>A column with a longer text than this, in characters, is one of sentences.</summary>
    private const int LongestLabel = 28;

    /// <summary>So is a column with a text of more words than this.</summary>
    private const int MostWordsOfLabel = 4;

    /// <summary>The columns of sentences, which need more room than a narrow screen leaves beside the figures.</summary>
    private HashSet<int> ProseColumns => field ??= [.. Enumerable.Range(0, Headings.Count).Where(IsProse)];

    /// <summary>
    /// On a narrow screen these sentences go under their row. The first column names the row, and stays in it.
    /// </summary>
    private List<int> ColumnsUnderRow => field ??= [.. ProseColumns.Where(column => column > 0)];

    /// <summary>How many columns stay side by side on a narrow screen; null if all do.</summary>
    public int? ColumnsInRow => ColumnsUnderRow.Count > 0 ? Headings.Count - ColumnsUnderRow.Count : null;

    /// <summary>A sentence for each reason that the table has a dash for.</summary>
    public IEnumerable<string> DashNotes =>
        from column in Headings.Index()
        where column.Item.WhyDash is not null && Rows.Any(row => row[column.Index].Text == Show.Dash)
        group $"“{column.Item.Title}”" by column.Item.WhyDash into titles
        select $"A dash under {Show.List(titles)}: {titles.Key}.";

    /// <param name="own">The class of the column's heading, or of one of its cells.</param>
    public string? ClassOf(int column, string? own) => ProseColumns.Contains(column) ? "prose" : own;

    /// <summary>The title that tells a sentence from the others under its row; null if there are no others.</summary>
    public string? LabelOf(int column) =>
        ColumnsUnderRow.Count > 1 && ColumnsUnderRow.Contains(column) ? Headings[column].Title : null;

    private static bool IsSentence(string text) =>
        text.Length > LongestLabel || text.Split(' ').Length > MostWordsOfLabel;

    private bool IsProse(int column) =>
        Rows.All(row => row[column].CssClass is null) && Rows.Any(row => IsSentence(row[column].Text));
}
