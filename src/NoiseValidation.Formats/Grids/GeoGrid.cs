using NoiseValidation.Formats.Coordinates;

namespace NoiseValidation.Formats.Grids;

/// <summary>Where a grid's values lie, in its own coordinates.</summary>
/// <param name="SouthWest">The first value of the last row.</param>
internal sealed record GridExtent(MapPoint SouthWest, double StepX, double StepY, int Columns, int Rows)
{
    public MapPoint NorthEast => new(SouthWest.X + (Columns - 1) * StepX, SouthWest.Y + (Rows - 1) * StepY);
}

/// <summary>A grid of heights or levels, as a file has it.</summary>
/// <param name="Values">In rows from the north. NaN is a void.</param>
internal sealed record GeoGrid(GridExtent Extent, Projection Projection, float[] Values)
{
    /// <summary>A place this share of a step from a point is at it, so that rounding brings in no neighbour.</summary>
    private const double OnPoint = 1e-3;

    /// <summary>What the file says that its values are, or empty.</summary>
    public string Quantity { get; init; } = "";

    /// <summary>By bilinear interpolation. Null outside the grid, and next to a void.</summary>
    public double? At(GeoPoint place)
    {
        static double Snapped(double steps) =>
            Math.Abs(steps - Math.Round(steps)) < OnPoint ? Math.Round(steps) : steps;

        var point = Projection.Of(place);
        double x = Snapped((point.X - Extent.SouthWest.X) / Extent.StepX);
        double y = Snapped((Extent.NorthEast.Y - point.Y) / Extent.StepY);
        if (!(x >= 0 && x <= Extent.Columns - 1 && y >= 0 && y <= Extent.Rows - 1))
        {
            return null;
        }

        double InRow(int row) =>
            Interpolation.Between(
                Values[row * Extent.Columns + (int)x],
                Values[row * Extent.Columns + (int)Math.Ceiling(x)],
                x % 1
            );

        double value = Interpolation.Between(InRow((int)y), InRow((int)Math.Ceiling(y)), y % 1);
        return double.IsNaN(value) ? null : value;
    }
}
