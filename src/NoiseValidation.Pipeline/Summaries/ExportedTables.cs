using NoiseValidation.Analysis.Catalog;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>Every table that <c>noiseval export</c> writes.</summary>
internal static class ExportedTables
{
    private static readonly string[] DetailViews =
    [
        "matches",
        "thrust",
        "comparisons",
        "flights",
        "events",
        "procedures",
        "declarations",
        "takeoffs",
        "inputs",
        "rejected",
        "notices",
    ];

    private static readonly Type[] OtherSummaries =
    [
        typeof(ContourArea),
        typeof(AircraftPower),
        typeof(ProvenanceRow),
        typeof(SiteRow),
    ];

    public static IReadOnlyList<ExportedTable> All { get; } =
    [
        .. DetailViews.Select(view => new ExportedTable(view)),
        .. OfFindings()
            .Concat(OtherSummaries.Select(RowLayout.Of))
            .Select(layout => new ExportedTable(layout.View, layout)),
    ];

    public static IEnumerable<string> Names => All.Select(table => table.View);

    public static ExportedTable? Named(string name) => All.FirstOrDefault(table => table.View == name);

    public static IEnumerable<RowLayout> OfFindings() =>
        AllFindings.List.Select(finding => RowLayout.Of(finding.RowType)).Where(layout => layout.IsSummary);
}
