namespace NoiseValidation.Models.Footprints;

/// <summary>Whether a flight keeps above the terrain. A straight route at an airport among hills may not.</summary>
internal static class Clearance
{
    public const string Lacking =
        "a path that runs under the terrain, and is too loud there, stands in for one that can be flown";

    /// <summary>A path is judged where it is this high over its runway, since a tile's heights are too rough for less.</summary>
    private const double LeastHeightM = 60;

    /// <summary>It is true on level ground, and at places that are no grid.</summary>
    public static bool IsKept(MappedFlight flight, MapReceivers receivers)
    {
        if (receivers is not { Grid: { } grid, Places.Count: > 0 })
        {
            return true;
        }

        var samples =
            from leg in flight.Corners.Zip(flight.Corners.Skip(1))
            let steps = 1 + (int)((leg.Second - leg.First).GroundLength / grid.StepM)
            from step in Enumerable.Range(0, steps)
            let sample = Point3.Between(leg.First, leg.Second, (double)step / steps)
            where sample.Z > LeastHeightM
            select flight.Origin + sample;
        return !samples.Any(sample =>
            grid.Nearest(sample) is { } point && !receivers.IsGap(point) && receivers.Places[point].Z > sample.Z
        );
    }
}
