using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Traffic;

/// <param name="Position">From the start of roll or the threshold.</param>
/// <param name="SpreadM">Null for Doc 29's.</param>
internal readonly record struct BackbonePoint(Point3 Position, double? SpreadM);

/// <summary>The middle line of a route, from its runway outwards whichever way it is flown.</summary>
/// <param name="Origin">The start of roll or the threshold, in the airport's plane.</param>
/// <param name="Heading">The unit vector along the runway, in the direction of flight.</param>
/// <param name="Points">The first is the origin.</param>
internal sealed record Backbone(Operation Operation, Point3 Origin, Point3 Heading, IReadOnlyList<BackbonePoint> Points)
{
    /// <summary>A point this near the centre line is on the runway.</summary>
    private const double OnRunwayM = 45;

    /// <summary>Points nearer together than this are one, and one this near a straight line lies on it.</summary>
    private const double SamePointM = 1;

    /// <summary>A route whose nearer end is farther from its runway than this is another airport's.</summary>
    private const double FarthestStartM = 50_000;

    /// <summary>A straight route ends here, where no map reaches.</summary>
    private const double EndlessM = 200_000;

    public bool IsArrival => Operation == Operation.Arrival;

    /// <summary>Along the runway's centre line, with no spread.</summary>
    public static Backbone Straight(Airport airport, Runway runway, Operation operation)
    {
        var start = airport.Plane.ToLocal(runway.Start, airport.HeightOf(runway));
        var heading = (airport.Plane.ToLocal(runway.End) - start).GroundDirection;
        bool isArrival = operation == Operation.Arrival;
        var origin = isArrival ? start + heading * runway.DisplacedThresholdM : start;
        var outwards = heading * (isArrival ? -WholeFlight.LeastLengthM : WholeFlight.LeastLengthM);
        return new(operation, origin, heading, [new(default, SpreadM: 0), new(outwards, SpreadM: 0)])
        {
            IsEndless = true,
        };
    }

    /// <summary>Joins a route to a runway. What it has on the runway is replaced by the centre line.</summary>
    /// <exception cref="InputException">It does not lead from or to this runway.</exception>
    public static Backbone Of(NamedRoute route, Airport airport, Runway runway, Operation operation)
    {
        var straight = Straight(airport, runway, operation);
        BackbonePoint Local(RoutePoint point) =>
            new((airport.Plane.ToLocal(point.Position) - straight.Origin) with { Z = 0 }, point.SpreadM);

        var points = route.Points.Select(Local).ToList();
        if (points[^1].Position.GroundLength < points[0].Position.GroundLength)
        {
            points.Reverse();
        }

        double runwayM = Local(new(runway.End, SpreadM: null)).Position.GroundLength;
        var joined = straight.IsArrival ? straight.ToThreshold(points) : straight.FromRoll(points, runwayM);
        if (joined is null || points[0].Position.GroundLength > FarthestStartM)
        {
            throw new InputException(
                route.Source,
                $"route {route.Name} does not lead {(straight.IsArrival ? "to" : "from")} runway {runway.Name}",
                "Check its latitudes and longitudes. Where runways share a route's name, give each its own points, with a runway and an operation."
            );
        }

        joined.Insert(0, new(default, points[0].SpreadM is null ? null : 0));
        var distinct = joined.Where(
            (point, i) => i == 0 || (point.Position - joined[i - 1].Position).GroundLength > SamePointM
        );
        return straight with { Points = CornersOf([.. distinct]), IsEndless = false };
    }

    /// <summary>Each corner ends a segment, so a finely drawn line would be slow to calculate.</summary>
    private static List<BackbonePoint> CornersOf(List<BackbonePoint> points)
    {
        double SlacksOff(int i, int first, int last)
        {
            double fromFirstM = (points[i].Position - points[first].Position).GroundLength;
            double share = fromFirstM / (fromFirstM + (points[last].Position - points[i].Position).GroundLength);
            var between = Point3.Between(points[first].Position, points[last].Position, share);
            double spreadM = Interpolation.Between(points[first].SpreadM ?? 0, points[last].SpreadM ?? 0, share);
            return Math.Max((points[i].Position - between).GroundLength, Math.Abs((points[i].SpreadM ?? 0) - spreadM))
                / SamePointM;
        }

        return Simplification.Corners(points.Count, SlacksOff).ConvertAll(i => points[i]);
    }

    /// <summary>Where the route is last known, in the airport's plane.</summary>
    public Point3 OuterEnd =>
        Origin + (IsEndless ? Points[^1].Position.GroundDirection * EndlessM : Points[^1].Position);

    private bool IsEndless { get; init; }

    private bool IsOnCentreLine(BackbonePoint point) => Math.Abs(Heading.Cross(point.Position)) < OnRunwayM;

    /// <returns>Null if the route turns away from the runway's end by a right angle or more.</returns>
    private List<BackbonePoint>? FromRoll(List<BackbonePoint> points, double runwayM)
    {
        double AlongM(BackbonePoint point) => point.Position.Dot(Heading);

        int onRunway = points.TakeWhile(point => IsOnCentreLine(point) && AlongM(point) <= runwayM).Count();
        if (onRunway == points.Count)
        {
            return AlongM(points[^1]) > AlongM(points[0]) ? [new(Heading * runwayM, points[^1].SpreadM)] : null;
        }

        // A route can turn before the runway's end, but not before half of it.
        double drawnM = onRunway > 0 ? AlongM(points[onRunway - 1]) : 0;
        var next = points[onRunway];
        double rollM = drawnM >= runwayM / 2 ? drawnM : Math.Min(runwayM, Math.Max(runwayM / 2, AlongM(next) / 2));
        var leaves = new BackbonePoint(Heading * rollM, onRunway > 0 ? points[onRunway - 1].SpreadM : next.SpreadM * 0);
        return AlongM(next) > rollM ? [leaves, .. points.Skip(onRunway)] : null;
    }

    /// <returns>Null if the route comes to the threshold at 45 degrees to the runway or more.</returns>
    private List<BackbonePoint>? ToThreshold(List<BackbonePoint> points)
    {
        double BeforeM(BackbonePoint point) => -point.Position.Dot(Heading);

        List<BackbonePoint> approach =
        [
            .. points.SkipWhile(point => IsOnCentreLine(point) && BeforeM(point) < 2 * OnRunwayM),
        ];
        return approach is [var last, ..] && BeforeM(last) > Math.Abs(Heading.Cross(last.Position)) ? approach : null;
    }
}
