namespace NoiseValidation.Models.Paths;

/// <summary>
/// A ground track by distance, measured from the start of roll or the landing threshold. It runs straight on past its
/// ends.
/// </summary>
internal sealed class Route
{
    /// <summary>Two passes that differ by less than this are equally near the origin.</summary>
    private const double TieM = 1e-6;

    private readonly Point3[] points;
    private readonly double[] distances;
    private readonly double[]? curvatures;

    /// <param name="waypoints">
    /// In flight order, around an origin at the start of roll or the threshold. At least two must differ.
    /// </param>
    /// <param name="departure">Decides which pass counts where the route comes by the origin twice.</param>
    /// <param name="curvatures">
    /// At each waypoint, in 1 / m and positive to the left. Without them the aircraft does not bank.
    /// </param>
    public Route(IEnumerable<Point3> waypoints, bool departure, double[]? curvatures = null)
    {
        this.curvatures = curvatures;
        Point3[] given = [.. waypoints];
        points = [.. given.Where((point, i) => i == 0 || point != given[i - 1])];
        distances = new double[points.Length];
        double origin = 0;
        OffsetFromOriginM = double.PositiveInfinity;
        for (int i = 1; i < points.Length; i++)
        {
            var leg = points[i] - points[i - 1];
            distances[i] = distances[i - 1] + leg.GroundLength;

            // Only the runway's end of the route is carried on to find the origin.
            double least = departure && i == 1 ? double.NegativeInfinity : 0;
            double most = !departure && i == points.Length - 1 ? double.PositiveInfinity : leg.GroundLength;
            double along = Math.Clamp(-points[i - 1].Dot(leg.GroundDirection), least, most);
            double offset = (points[i - 1] + leg.GroundDirection * along).GroundLength;

            // Of equally near passes, a departure takes the first and an arrival the last.
            double toBeat = departure ? OffsetFromOriginM - TieM : OffsetFromOriginM + TieM;
            if (offset < toBeat)
            {
                OffsetFromOriginM = offset;
                origin = distances[i - 1] + along;
            }
        }

        for (int i = 0; i < distances.Length; i++)
        {
            distances[i] -= origin;
        }
    }

    public static Route AlongX { get; } = new([new(0, 0, 0), new(1, 0, 0)], departure: true);

    /// <summary>How far the route stays from the origin.</summary>
    public double OffsetFromOriginM { get; }

    public double FirstDistanceM => distances[0];

    public double LastDistanceM => distances[^1];

    public IReadOnlyList<double> Distances => distances;

    public double CurvatureAt(double distanceM) =>
        curvatures is null ? 0 : Interpolation.Clamped(distances, curvatures, distanceM);

    public Point3 At(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(distances, distanceM);
        return Point3.Between(points[i], points[i + 1], fraction);
    }
}
