namespace NoiseValidation.Results.Maps;

/// <summary>A town or a district, in the airport's plane.</summary>
internal sealed record MapPlace(string Name, Point3 Position);

/// <summary>A picture of the ground.</summary>
/// <param name="DataUrl">The whole picture, so that a page fetches nothing.</param>
/// <param name="Corner">Its upper left corner, in the airport's plane.</param>
/// <param name="Across">From there along its upper edge, to the upper right corner.</param>
/// <param name="Down">From there along its left edge, to the lower left corner.</param>
internal sealed record MapImage(string DataUrl, Point3 Corner, Point3 Across, Point3 Down);

/// <summary>What a map shows of the land under its noise.</summary>
/// <param name="Places">The largest first.</param>
internal sealed record MapScenery(IReadOnlyList<MapPlace> Places)
{
    /// <summary>The lines and outlines of the user's GeoJSON. A point is a line of one.</summary>
    public IReadOnlyList<Point3[]> Lines { get; init; } = [];

    public IReadOnlyList<MapImage> Images { get; init; } = [];
}
