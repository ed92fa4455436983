namespace NoiseValidation.Results.Maps;

/// <summary>The receivers of a map that have no value.</summary>
/// <param name="Cause">As in "the terrain has no height there".</param>
internal sealed record MapGaps(IReadOnlyList<bool> IsGap, string Cause)
{
    /// <summary>Null if every value is known.</summary>
    public static MapGaps? Among(double?[] values, string cause) =>
        values.Contains(null) ? new(Array.ConvertAll(values, value => value is null), cause) : null;
}

/// <summary>Where a map is calculated: on a grid, or else at some places.</summary>
/// <param name="Places">On level ground a grid has none. On terrain they are its points, each at its height.</param>
/// <param name="CountedOverDb">The level that flights are counted over.</param>
internal sealed record MapReceivers(MapGrid? Grid, IReadOnlyList<Point3> Places, double CountedOverDb)
{
    /// <summary>The types' energies are kept at every so many of a grid's columns and rows.</summary>
    private const int TypeStride = 4;

    public MapGaps? Gaps { get; init; }

    public int Count => Grid?.Columns * Grid?.Rows ?? Places.Count;

    public bool IsGap(int receiver) => Gaps?.IsGap[receiver] ?? false;

    /// <summary>The indices of the receivers that a type's layer has.</summary>
    public int[] TypePoints()
    {
        bool IsKept(int i) =>
            Grid is null || (i % Grid.Columns % TypeStride == 0 && i / Grid.Columns % TypeStride == 0);
        return [.. Enumerable.Range(0, Count).Where(IsKept)];
    }
}
