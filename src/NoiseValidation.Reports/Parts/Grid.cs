using Microsoft.AspNetCore.Components;

namespace NoiseValidation.Reports.Parts;

internal sealed record GridHeading(string Title, string? CssClass);

/// <param name="Link">Where its text leads, if anywhere.</param>
internal sealed record GridCell(string Text, string? CssClass, string? Link = null);

/// <summary>A table as text, ready for <see cref="GridView"/>.</summary>
/// <param name="IsCutShort">Whether there were more rows than these.</param>
internal sealed record GridContent(
    string Title,
    IReadOnlyList<GridHeading> Headings,
    IReadOnlyList<List<GridCell>> Rows,
    bool IsCutShort
);

internal static class Grid
{
    /// <param name="title">Names it to a screen reader, and as a saved file.</param>
    public static Grid<TRow> Of<TRow>(string title, IEnumerable<TRow> rows) => new(title, rows);
}

/// <summary>Builds a table of the report. Each call adds a column, with its title, its kind and its value.</summary>
internal sealed class Grid<TRow>(string name, IEnumerable<TRow> rows)
{
    private readonly List<GridHeading> headings = [];
    private readonly List<Func<TRow, GridCell>> cells = [];

    public Grid<TRow> Text(string title, Func<TRow, string> value) => Add(title, cssClass: null, value);

    /// <summary>A phrase, which gets a capital.</summary>
    public Grid<TRow> Sentence(string title, Func<TRow, string> value) => Text(title, row => Show.Sentence(value(row)));

    /// <summary>Text that stays on one line.</summary>
    public Grid<TRow> Word(string title, Func<TRow, string> value) => Add(title, cssClass: "word", value);

    public Grid<TRow> Hash(string title, Func<TRow, string> value) => Add(title, cssClass: "hash", value);

    public Grid<TRow> Model(Func<TRow, ModelId> value) => Word("Model", row => value(row).Name);

    public Grid<TRow> Operation(Func<TRow, Operation?> value) =>
        Text("Operation", row => value(row)?.Word() ?? Pooled.All);

    /// <param name="model">Whose views it leads to.</param>
    public Grid<TRow> Type(Func<TRow, string> value, ModelReport? model = null) =>
        Styled("Type", row => new(Show.Type(value(row)), "word", model?.LinkToType(value(row))));

    public Grid<TRow> Station(Func<TRow, string> value, ModelReport model) =>
        Styled("Station", row => new(value(row), CssClass: null, model.LinkToStation(value(row))));

    public Grid<TRow> Monitor(Func<TRow, string> value, Navigation links) =>
        Styled("Station", row => new(value(row), CssClass: null, links.LinkToMonitor(value(row))));

    /// <summary>A 95 % interval, as two columns, so that each is a number when saved.</summary>
    public Grid<TRow> Interval(Func<TRow, double?> low, Func<TRow, double?> high) =>
        Signed("95 %: from", low).Signed("to", high);

    /// <summary>Text that is set like a number, such as "over 12.5".</summary>
    public Grid<TRow> Figure(string title, Func<TRow, string> value) => Add(title, cssClass: "n", value);

    /// <summary>A null leaves the cell empty.</summary>
    public Grid<TRow> Count(string title, Func<TRow, long?> value) =>
        Figure(title, row => value(row) is { } count ? Show.Count(count) : "");

    public Grid<TRow> Number(string title, Func<TRow, double?> value, int decimals = 1) =>
        Figure(title, row => Show.Plain(value(row), decimals));

    public Grid<TRow> Signed(string title, Func<TRow, double?> value) => Figure(title, row => Show.Signed(value(row)));

    /// <param name="share">From 0 to 1.</param>
    public Grid<TRow> Percent(string title, Func<TRow, double?> share) =>
        Figure(title, row => Show.Percent(share(row)));

    /// <summary>A column whose cells each have their own look.</summary>
    public Grid<TRow> Styled(string title, Func<TRow, GridCell> cell)
    {
        headings.Add(new(title, CssClass: null));
        cells.Add(cell);
        return this;
    }

    /// <summary>A column of figures for each of some items, such as the models.</summary>
    public Grid<TRow> FigureForEach<TItem>(
        IEnumerable<TItem> items,
        Func<TItem, string> title,
        Func<TRow, TItem, string> value
    )
    {
        foreach (var item in items)
        {
            Figure(title(item), row => value(row, item));
        }

        return this;
    }

    /// <param name="mostRows">Keeps the page small, however long the history.</param>
    public RenderFragment Render(int mostRows = 1200)
    {
        var first = rows.Take(mostRows + 1).ToList();
        var shown = first.Take(mostRows).Select(row => cells.ConvertAll(cell => cell(row)));
        var content = new GridContent(name, headings, [.. shown], IsCutShort: first.Count > mostRows);
        return builder =>
        {
            builder.OpenComponent<GridView>(0);
            builder.AddComponentParameter(1, nameof(GridView.Value), content);
            builder.CloseComponent();
        };
    }

    private Grid<TRow> Add(string title, string? cssClass, Func<TRow, string> value)
    {
        headings.Add(new(title, cssClass));
        cells.Add(row => new(value(row), cssClass));
        return this;
    }
}
