using Microsoft.AspNetCore.Components;

namespace NoiseValidation.Reports.Parts;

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

    public Grid<TRow> Text(string title, Func<TRow, string> value) => Add(new(title, CssClass: null), value);

    /// <summary>A phrase, which gets a capital.</summary>
    public Grid<TRow> Sentence(string title, Func<TRow, string> value) => Text(title, row => Show.Sentence(value(row)));

    /// <summary>Text that stays on one line.</summary>
    public Grid<TRow> Word(string title, Func<TRow, string> value) => Add(new(title, CssClass: "word"), value);

    public Grid<TRow> Hash(string title, Func<TRow, string> value) => Add(new(title, CssClass: "hash"), value);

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

    /// <summary>A 95 % interval in dB, as two columns, so that each is a number when saved.</summary>
    public Grid<TRow> Interval(Func<TRow, double?> low, Func<TRow, double?> high) =>
        Signed("95 % from (dB)", low, WhyDash.NoInterval).Signed("95 % to (dB)", high, WhyDash.NoInterval);

    /// <summary>Text that is set like a number, such as "over 12.5".</summary>
    /// <param name="whyDash">Why a value can be unknown. It stands under the table if one is.</param>
    public Grid<TRow> Figure(string title, Func<TRow, string> value, string? whyDash = null) =>
        Add(new(title, CssClass: "n") { WhyDash = whyDash }, value);

    /// <summary>A null leaves the cell empty.</summary>
    public Grid<TRow> Count(string title, Func<TRow, long?> value) =>
        Figure(title, row => value(row) is { } count ? Show.Count(count) : "");

    public Grid<TRow> Number(string title, Func<TRow, double?> value, int decimals = 1, string? whyDash = null) =>
        Figure(title, row => Show.Plain(value(row), decimals), whyDash);

    public Grid<TRow> Signed(string title, Func<TRow, double?> value, string? whyDash = null) =>
        Figure(title, row => Show.Signed(value(row)), whyDash);

    /// <param name="share">From 0 to 1.</param>
    public Grid<TRow> Percent(string title, Func<TRow, double?> share, string? whyDash = null) =>
        Add(new(title, CssClass: "n") { UnitInCells = "%", WhyDash = whyDash }, row => Show.Percent(share(row)));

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
        Func<TRow, TItem, string> value,
        string? whyDash = null
    )
    {
        foreach (var item in items)
        {
            Figure(title(item), row => value(row, item), whyDash);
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

    private Grid<TRow> Add(GridHeading heading, Func<TRow, string> value)
    {
        headings.Add(heading);
        cells.Add(row => new(value(row), heading.CssClass));
        return this;
    }
}
