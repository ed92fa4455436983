namespace NoiseValidation.Results.Maps;

/// <summary>Receivers in rows and columns on the ground, with x varying fastest.</summary>
internal sealed record MapGrid(double FromX, double FromY, double StepM, int Columns, int Rows)
{
    public Point3 At(double column, double row) => new(FromX + column * StepM, FromY + row * StepM, 0);

    /// <summary>The value between its points, by bilinear interpolation. Null outside it.</summary>
    public double? ValueAt(IReadOnlyList<float> values, Point3 place)
    {
        double x = (place.X - FromX) / StepM;
        double y = (place.Y - FromY) / StepM;
        if (!(x >= 0 && x <= Columns - 1 && y >= 0 && y <= Rows - 1))
        {
            return null;
        }

        int column = Math.Min((int)x, Columns - 2);
        int row = Math.Min((int)y, Rows - 2);
        double InRow(int at) =>
            Interpolation.Between(values[at * Columns + column], values[at * Columns + column + 1], x - column);
        return Interpolation.Between(InRow(row), InRow(row + 1), y - row);
    }

    /// <summary>The index of the point nearest a place. Null outside the grid.</summary>
    public int? Nearest(Point3 place)
    {
        int column = (int)Math.Round((place.X - FromX) / StepM);
        int row = (int)Math.Round((place.Y - FromY) / StepM);
        return column >= 0 && column < Columns && row >= 0 && row < Rows ? row * Columns + column : null;
    }

    /// <summary>The values with each unknown one replaced by the nearest that is known. Without any, all are 0.</summary>
    public float[] Filled(IReadOnlyList<double?> values)
    {
        float[] filled = [.. values.Select(value => (float)(value ?? 0))];
        bool[] isFilled = [.. values.Select(value => value is not null)];
        Queue<int> front = new(Enumerable.Range(0, filled.Length).Where(i => isFilled[i]));
        while (front.TryDequeue(out int point))
        {
            var (row, column) = Math.DivRem(point, Columns);
            ReadOnlySpan<int> neighbours =
            [
                column > 0 ? point - 1 : point,
                column < Columns - 1 ? point + 1 : point,
                row > 0 ? point - Columns : point,
                row < Rows - 1 ? point + Columns : point,
            ];
            foreach (int neighbour in neighbours)
            {
                if (!isFilled[neighbour])
                {
                    isFilled[neighbour] = true;
                    filled[neighbour] = filled[point];
                    front.Enqueue(neighbour);
                }
            }
        }

        return filled;
    }

    public Point3[] Points() => [.. Enumerable.Range(0, Columns * Rows).Select(i => At(i % Columns, i / Columns))];
}

/// <summary>The area in which a level is reached.</summary>
/// <param name="Polygons">Each is its outline, counter-clockwise, and then its holes, clockwise.</param>
/// <param name="IsCutOff">Whether it runs into the grid's edge, so that its area is too small.</param>
internal sealed record Contour(double LevelDb, IReadOnlyList<Point3[][]> Polygons, double AreaKm2, bool IsCutOff)
{
    /// <summary>The outlines and the holes. Each ends with its first point.</summary>
    public IEnumerable<Point3[]> Rings => Polygons.SelectMany(polygon => polygon);
}
