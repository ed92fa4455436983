namespace NoiseValidation.Results.Tables;

/// <summary>A view that <c>noiseval export</c> writes. The store gives its columns and their order.</summary>
/// <param name="Summary">The row type of a summary table; null for a view over the inputs or the days' results.</param>
internal sealed record ExportedTable(string View, RowLayout? Summary = null)
{
    /// <summary>A number's unit is the last word of its name, and decides how many decimals it gets.</summary>
    private static readonly Dictionary<string, int> DecimalsByUnit = new()
    {
        ["db"] = 3,
        ["m"] = 1,
        ["km"] = 1,
        ["s"] = 3,
        ["deg"] = 2,
        ["c"] = 1,
        ["pct"] = 2,
        ["mps"] = 2,
        ["hz"] = 1,
        ["kn"] = 1,
        ["kg"] = 0,
        ["lat"] = 6,
        ["lon"] = 6,
    };

    /// <summary>The last words of the names of whole numbers.</summary>
    private static readonly string[] CountWords = ["no", "line", "fixes", "flights", "occurrences", "read", "rejected"];

    /// <summary>What a column holds, going by the last word of its name.</summary>
    public static Column ByName(string name) =>
        name[(name.LastIndexOf('_') + 1)..] switch
        {
            "time" when name != "local_time" => new(name, ColumnKind.Time),
            var unit when DecimalsByUnit.TryGetValue(unit, out int decimals) => new(name, ColumnKind.Number, decimals),
            var word => new(name, CountWords.Contains(word) ? ColumnKind.Count : ColumnKind.Text),
        };

    public Column ColumnNamed(string name) =>
        Summary?.Columns.FirstOrDefault(column => column.Name == name)?.Exported() ?? ByName(name);
}
