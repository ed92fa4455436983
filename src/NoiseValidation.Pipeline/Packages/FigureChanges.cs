using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>Names the main figures that a table no longer has as its package does.</summary>
/// <param name="Keys">The columns that say what a row is about.</param>
/// <param name="PooledBy">A column that is 'all' in the rows that are told of; null to tell of every row.</param>
internal sealed record FigureChanges(string View, string[] Keys, string[] Figures, string? PooledBy = null)
{
    private static readonly string[] OfVerdict = ["model", "operation", "model_class", "type"];

    public static IReadOnlyList<FigureChanges> OfMainTables { get; } =
    [
        new("statistics", ["model", "operation", "type"], ["n", "mean_db"], PooledBy: "station"),
        new("verdicts", OfVerdict, ["finding", "relative_finding"]),
        new("lamax_verdicts", OfVerdict, ["finding", "relative_finding"]),
        new("monitor_levels", ["station"], ["events", "measured_lden_db", "model_lden_db"], PooledBy: "period"),
        new("league", ["by", "operation", "name"], ["finding"]),
        new("contours", ["model", "metric", "level"], ["area_km2"]),
    ];

    /// <summary>A phrase for each row that has come, gone or changed. Those of all types together come first.</summary>
    public IEnumerable<string> Between(InputFile packaged, Table now)
    {
        string[] header = [.. now.Columns.Select(column => column.Name)];
        var lines = now.Rows.Select(row => row.Zip(now.Columns, CsvTableWriter.Content).ToArray());
        var ofNow = FiguresByKey([header, .. lines]);
        var ofPackage = FiguresByKey([.. CsvTableReader.Lines(packaged)]);
        string? Change(string key) =>
            (ofPackage.GetValueOrDefault(key), ofNow.GetValueOrDefault(key)) switch
            {
                ({ } before, { } after) => Changed(before, after),
                (null, _) => "it is new",
                (_, null) => "it is gone",
            };

        return from key in ofPackage.Keys.Union(ofNow.Keys)
            let change = Change(key)
            where change is not null
            orderby !key.EndsWith($" {Pooled.All}", StringComparison.Ordinal)
            select $"{View}, {key}: {change}";
    }

    private string? Changed(string[] before, string[] after)
    {
        static string Shown(string cell) => cell.Length > 0 ? cell : "empty";

        var changed = Figures
            .Zip(before, after)
            .Where(figure => figure.Second != figure.Third)
            .Select(figure => $"{figure.First} was {Shown(figure.Second)} and is {Shown(figure.Third)}")
            .ToList();
        return changed.Count > 0 ? string.Join("; ", changed) : null;
    }

    /// <param name="lines">The header first.</param>
    private Dictionary<string, string[]> FiguresByKey(List<string[]> lines)
    {
        string CellOf(string[] line, string column) => line.ElementAtOrDefault(Array.IndexOf(lines[0], column)) ?? "";
        string[] CellsOf(string[] line, string[] columns) => Array.ConvertAll(columns, column => CellOf(line, column));

        Dictionary<string, string[]> figures = [];
        foreach (string[] line in lines.Skip(1).Where(line => PooledBy is null || CellOf(line, PooledBy) == Pooled.All))
        {
            figures[string.Join(' ', CellsOf(line, Keys))] = CellsOf(line, Figures);
        }

        return figures;
    }
}
