using System.Globalization;
using System.Text.RegularExpressions;
using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Reading;

/// <summary>What the known layouts that a table has say of it. Of two that speak of one thing, the first holds.</summary>
internal sealed class TableLayout(IEnumerable<KnownLayout> known, ITable table)
{
    private readonly Header header = table.Header;
    private readonly List<KnownLayout> layouts = [.. known.Where(layout => layout.Describes(table))];

    public StatedZone? Zone =>
        Facts("timezone").FirstOrDefault() is { } row && StatedZone.Parse(row.Value) is { } zone
            ? zone with
            {
                Text = $"{zone.Text}, as the layout of {row.Layout} has them",
            }
            : null;

    public bool AmountsEndAtStamp => Facts("stamp").Any(row => row.Value == "end");

    /// <summary>Where a source's amounts always cover the same time, however far apart its rows are.</summary>
    public double? AmountPeriodS =>
        Facts("rain_minutes")
            .Select(row => (double?)60 * int.Parse(row.Value, CultureInfo.InvariantCulture))
            .FirstOrDefault();

    public IEnumerable<string> Notes =>
        layouts
            .Where(layout => !layout.IsGeneral)
            .Take(1)
            .Select(layout => $"it was read by the layout of {layout.Name}")
            .Concat(Facts("note").Select(row => row.Value));

    /// <summary>The header's columns that are known to hold one of ours.</summary>
    public int[] ColumnsFor(string column) =>
        layouts
            .Select(layout => RowsFor(layout, column).SelectMany(row => row.ColumnsIn(header)).Distinct().ToArray())
            .FirstOrDefault(found => found.Length > 0, []);

    /// <summary>The unit in which a source is known to write one of ours in this column.</summary>
    public Unit? UnitOf(string column, int index) =>
        OwnRows(column, index).Select(row => ColumnKey.As(column, row.Key)?.Unit).FirstOrDefault();

    /// <summary>A cell that fits none of the column's patterns is empty.</summary>
    /// <returns>Null if the column's cells are read as they are.</returns>
    public Func<string, string>? Unpacker(string column, int index)
    {
        var forms = OwnRows(column, index)
            .Where(row => row.Cell.Length > 0)
            .Select(row => (Pattern: new Regex(row.Cell), row.Becomes))
            .ToList();
        string Unpack(string cell) =>
            forms
                .Select(form => (Found: form.Pattern.Match(cell), form.Becomes))
                .Where(form => form.Found.Success)
                .Select(form => form.Found.Result(form.Becomes))
                .FirstOrDefault("");
        return forms.Count > 0 ? Unpack : null;
    }

    private static IEnumerable<LayoutRow> RowsFor(KnownLayout layout, string column) =>
        layout.Rows.Where(row => row.Key == column || ColumnKey.As(column, row.Key) is not null);

    private IEnumerable<LayoutRow> OwnRows(string column, int index) =>
        layouts
            .Where(layout => !layout.IsGeneral)
            .SelectMany(layout => RowsFor(layout, column))
            .Where(row => row.ColumnsIn(header).Contains(index));

    private IEnumerable<LayoutRow> Facts(string key) =>
        layouts.SelectMany(layout => layout.Rows).Where(row => row.Key == key);
}
