namespace NoiseValidation.Results.Maps;

/// <summary>Where a map is calculated: on a grid, or else at some places.</summary>
/// <param name="CountedOverDb">The level that flights are counted over.</param>
internal sealed record MapReceivers(MapGrid? Grid, IReadOnlyList<Point3> Places, double CountedOverDb)
{
    /// <summary>The types' energies are kept at every so many of a grid's columns and rows.</summary>
    private const int TypeStride = 4;

    public int Count => Grid?.Columns * Grid?.Rows ?? Places.Count;

    /// <summary>The indices of the receivers that a type's layer has.</summary>
    public int[] TypePoints()
    {
        bool IsKept(int i) =>
            Grid is null || (i % Grid.Columns % TypeStride == 0 && i / Grid.Columns % TypeStride == 0);
        return [.. Enumerable.Range(0, Count).Where(IsKept)];
    }
}
