namespace NoiseValidation.Results.Maps;

/// <summary>Marching squares, with a ring of silence around the grid so that every contour closes.</summary>
internal static class Isolines
{
    private const double SquareMetresPerKm2 = 1e6;

    public static Contour Trace(MapGrid grid, IReadOnlyList<float> levelsDb, double levelDb)
    {
        var field = new Field(grid, levelsDb, levelDb);
        var following = LinkCrossings(field);
        bool isCutOff = following.Keys.Any(crossing => !field.Contains(crossing.Quiet));
        var rings = Rings(field, following);

        // A hole belongs to the smallest outline around it.
        List<Point3[]> outlines = [.. rings.Where(ring => Area(ring) > 0).OrderBy(Area)];
        Point3[]? OutlineAround(Point3[] hole) => outlines.Find(outline => Encloses(outline, hole[0]));
        var holes = rings.Where(ring => Area(ring) < 0).ToLookup(OutlineAround);
        var polygons = outlines.ConvertAll(outline => holes[outline].Prepend(outline).ToArray());
        return new(levelDb, polygons, rings.Sum(Area) / SquareMetresPerKm2, isCutOff);
    }

    /// <summary>Each crossing leads to the next, with the loud side on the left.</summary>
    private static Dictionary<Crossing, Crossing> LinkCrossings(Field field)
    {
        Dictionary<Crossing, Crossing> following = [];
        for (int row = -1; row < field.Grid.Rows; row++)
        {
            for (int column = -1; column < field.Grid.Columns; column++)
            {
                LinkInSquare(field, column, row, following);
            }
        }

        return following;
    }

    /// <summary>
    /// Going round a square, a contour enters where a loud corner is followed by a quiet one, and leaves before the
    /// next loud one.
    /// </summary>
    private static void LinkInSquare(Field field, int column, int row, Dictionary<Crossing, Crossing> following)
    {
        const int count = 4;
        ReadOnlySpan<Node> corners =
        [
            new(column, row),
            new(column + 1, row),
            new(column + 1, row + 1),
            new(column, row + 1),
        ];
        Span<bool> loud = stackalloc bool[count];
        for (int corner = 0; corner < count; corner++)
        {
            loud[corner] = field.IsLoud(corners[corner]);
        }

        for (int corner = 0; corner < count; corner++)
        {
            int firstQuiet = (corner + 1) % count;
            if (!loud[corner] || loud[firstQuiet])
            {
                continue;
            }

            int lastQuiet = firstQuiet;
            while (!loud[(lastQuiet + 1) % count])
            {
                lastQuiet = (lastQuiet + 1) % count;
            }

            var entry = new Crossing(Loud: corners[corner], Quiet: corners[firstQuiet]);
            following[entry] = new(Loud: corners[(lastQuiet + 1) % count], Quiet: corners[lastQuiet]);
        }
    }

    /// <summary>Follows the links into closed rings, and uses them up.</summary>
    private static List<Point3[]> Rings(Field field, Dictionary<Crossing, Crossing> following)
    {
        List<Point3[]> rings = [];
        foreach (var start in following.Keys.ToList())
        {
            List<Point3> ring = [];
            for (var crossing = start; following.Remove(crossing, out var next); crossing = next)
            {
                ring.Add(field.PlaceOf(crossing));
            }

            if (ring.Count > 0)
            {
                rings.Add([.. ring, ring[0]]);
            }
        }

        return rings;
    }

    /// <summary>Positive for a ring that runs counter-clockwise.</summary>
    private static double Area(Point3[] ring) => ring.Zip(ring.Skip(1), (a, b) => a.Cross(b)).Sum() / 2;

    /// <summary>From inside a ring, a line towards +x crosses it an odd number of times.</summary>
    public static bool Encloses(Point3[] ring, Point3 point)
    {
        int crossings = 0;
        foreach (var (from, to) in ring.Zip(ring.Skip(1)))
        {
            bool startsAbove = from.Y > point.Y;
            bool endsAbove = to.Y > point.Y;
            bool pointIsOnLeft = (to - from).Cross(point - from) > 0;
            if (startsAbove != endsAbove && pointIsOnLeft == endsAbove)
            {
                crossings++;
            }
        }

        return crossings % 2 == 1;
    }

    private readonly record struct Node(int Column, int Row);

    /// <summary>Where a contour passes between two neighbouring receivers.</summary>
    private readonly record struct Crossing(Node Loud, Node Quiet);

    private sealed record Field(MapGrid Grid, IReadOnlyList<float> LevelsDb, double ContourDb)
    {
        /// <summary>A crossing stays this share of a step away from a receiver, so that no two fall together.</summary>
        private const double Margin = 1e-4;

        public bool Contains(Node node) =>
            node.Column >= 0 && node.Row >= 0 && node.Column < Grid.Columns && node.Row < Grid.Rows;

        public bool IsLoud(Node node) => LevelDb(node) >= ContourDb;

        public Point3 PlaceOf(Crossing crossing)
        {
            double loudDb = LevelDb(crossing.Loud);
            double fraction = Math.Clamp((loudDb - ContourDb) / (loudDb - LevelDb(crossing.Quiet)), Margin, 1 - Margin);
            return Grid.At(
                Interpolation.Between(crossing.Loud.Column, crossing.Quiet.Column, fraction),
                Interpolation.Between(crossing.Loud.Row, crossing.Quiet.Row, fraction)
            );
        }

        private double LevelDb(Node node) =>
            Contains(node) ? LevelsDb[node.Row * Grid.Columns + node.Column] : double.NegativeInfinity;
    }
}
