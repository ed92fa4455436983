using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Footprints;

/// <summary>
/// Finds the points of a grid that a flight passes as the monitors saw its type pass: no farther away, and at a height
/// that was measured. It keeps its buffers, so it serves one thread.
/// </summary>
internal sealed class MeasuredReach(MapGrid grid)
{
    /// <summary>A distance or a height within this factor of a measured one counts as measured.</summary>
    private const double Alike = 1.25;

    /// <summary>For each point, the closest point of the path so far. Its distance is infinite where none is within reach.</summary>
    private (float SquaredM2, float HeightM)[] Closest =>
        field ??= [.. Enumerable.Repeat((float.PositiveInfinity, 0f), grid.Rows * grid.Columns)];

    private readonly List<int> reached = [];

    public List<int> PointsOf(MappedFlight flight, CalibratedType measured)
    {
        double farM = measured.FarM * Alike;
        var heightsM = new Extent(measured.HeightsM.Low / Alike, measured.HeightsM.High * Alike);
        reached.ForEach(point => Closest[point].SquaredM2 = float.PositiveInfinity);
        reached.Clear();
        foreach (var (from, to) in flight.Corners.Zip(flight.Corners.Skip(1)))
        {
            if (Math.Min(from.Z, to.Z) <= farM)
            {
                Approach(from + flight.Origin, to + flight.Origin, farM);
            }
        }

        return reached.FindAll(point => heightsM.Contains(Closest[point].HeightM));
    }

    private void Approach(Point3 from, Point3 to, double farM)
    {
        var closest = Closest;
        var along = to - from;
        double squaredLength = Math.Max(1e-9, along.Dot(along));
        var (firstRow, lastRow) = Within(from.Y - grid.FromY, to.Y - grid.FromY, farM, grid.Rows);
        var (firstColumn, lastColumn) = Within(from.X - grid.FromX, to.X - grid.FromX, farM, grid.Columns);
        for (int row = firstRow; row <= lastRow; row++)
        {
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                var point = grid.At(column, row);
                var nearest = from + along * Math.Clamp((point - from).Dot(along) / squaredLength, 0, 1);
                float squaredM2 = (float)(point - nearest).Dot(point - nearest);
                int index = row * grid.Columns + column;
                if (squaredM2 <= farM * farM && squaredM2 < closest[index].SquaredM2)
                {
                    if (float.IsInfinity(closest[index].SquaredM2))
                    {
                        reached.Add(index);
                    }

                    closest[index] = (squaredM2, (float)nearest.Z);
                }
            }
        }
    }

    /// <summary>The columns or rows within reach of a segment's ends, which count from the grid's edge.</summary>
    private (int First, int Last) Within(double fromM, double toM, double reachM, int count) =>
        (
            (int)Math.Max(0, Math.Ceiling((Math.Min(fromM, toM) - reachM) / grid.StepM)),
            (int)Math.Min(count - 1, Math.Floor((Math.Max(fromM, toM) + reachM) / grid.StepM))
        );
}
