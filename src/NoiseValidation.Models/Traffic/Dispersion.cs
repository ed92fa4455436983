using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Traffic;

/// <summary>One of the ground tracks that a route's movements are spread over.</summary>
/// <param name="Share">Of the route's movements.</param>
internal sealed record Subtrack(Route Route, double Share);

/// <summary>Doc 29's lateral dispersion (volume 2, section 3.4.2 and appendix C).</summary>
internal static class Dispersion
{
    /// <summary>The standard deviation grows no further than this.</summary>
    private const double WidestM = 1500;

    /// <summary>A departure that turns by more than this spreads faster.</summary>
    private const double TurningDeg = 45;

    /// <summary>A corner between legs no longer than this is part of a drawn turn, in which the aircraft banks.</summary>
    private const double LongestChordM = 1500;

    /// <summary>The seven subtracks: how many standard deviations each lies to the left, and its share.</summary>
    private static readonly (double Deviations, double Share)[] Subtracks =
    [
        (0, 0.282),
        (-0.71, 0.222),
        (0.71, 0.222),
        (-1.43, 0.106),
        (1.43, 0.106),
        (-2.14, 0.031),
        (2.14, 0.031),
    ];

    private static readonly SpreadRule WithoutTurn = new(Slope: 0.055, OffsetM: -150);
    private static readonly SpreadRule WithTurn = new(Slope: 0.128, OffsetM: -420);

    /// <summary>A route without any spread has one. An arrival has none, unless its points give it.</summary>
    public static List<Subtrack> Of(Backbone backbone)
    {
        var points = WithSpreads(backbone);
        Point3[] middle = [.. points.Select(point => point.Position)];

        Subtrack Aside(double deviations, double share)
        {
            var aside = points.Select(
                (point, i) => point.Position + LeftOf(middle, i) * (deviations * (point.SpreadM ?? 0))
            );
            return new(RouteAlong([.. aside], backbone), share);
        }

        return points.Exists(point => point.SpreadM > 0)
            ? [.. Subtracks.Select(each => Aside(each.Deviations, each.Share))]
            : [Aside(deviations: 0, share: 1)];
    }

    /// <summary>Gives each point that has none Doc 29's spread, and adds points where that starts and stops growing.</summary>
    private static List<BackbonePoint> WithSpreads(Backbone backbone)
    {
        if (backbone.IsArrival || backbone.Points.Any(point => point.SpreadM is not null))
        {
            return [.. backbone.Points];
        }

        Point3[] corners = [.. backbone.Points.Select(point => point.Position)];
        var middle = new Route(corners, departure: true);
        var rule = LargestTurnDeg(corners) > TurningDeg ? WithTurn : WithoutTurn;

        // Beyond the last point the subtracks run on as they were going, so it lies where they have become parallel.
        double[] bends = [rule.DistanceAt(0), rule.DistanceAt(WidestM), rule.DistanceAt(WidestM) + LongestChordM * 2];
        var distances = middle.Distances.Concat(
            bends.Where(bend => middle.Distances.All(own => Math.Abs(own - bend) > 1))
        );
        return
        [
            .. distances.Order().Select(distanceM => new BackbonePoint(middle.At(distanceM), rule.SpreadAt(distanceM))),
        ];
    }

    /// <summary>The widest angle between any two of the line's headings.</summary>
    private static double LargestTurnDeg(Point3[] line)
    {
        List<double> headings = [0];
        for (int i = 1; i < line.Length - 1; i++)
        {
            headings.Add(headings[^1] + TurnAt(line, i));
        }

        return Units.Degrees(headings.Max() - headings.Min());
    }

    /// <returns>In radians, positive to the left.</returns>
    private static double TurnAt(Point3[] line, int i)
    {
        var (before, after) = (line[i] - line[i - 1], line[i + 1] - line[i]);
        return Math.Atan2(before.Cross(after), before.Dot(after));
    }

    /// <summary>The unit vector across the line, halfway between those of the two legs that meet there.</summary>
    private static Point3 LeftOf(Point3[] line, int i)
    {
        var before = (line[i] - line[Math.Max(0, i - 1)]).GroundDirection;
        var after = (line[Math.Min(line.Length - 1, i + 1)] - line[i]).GroundDirection;
        var along = (before + after).GroundDirection;
        return new(-along.Y, along.X, 0);
    }

    private static Route RouteAlong(Point3[] outwards, Backbone backbone)
    {
        // An arrival rolls on along the runway.
        Point3[] flown = backbone.IsArrival ? [.. outwards.Reverse(), backbone.Heading] : outwards;
        return new(flown, !backbone.IsArrival, [.. flown.Select((_, i) => CurvatureAt(flown, i))]);
    }

    private static double CurvatureAt(Point3[] line, int i)
    {
        if (i == 0 || i == line.Length - 1 || line[i] == default)
        {
            return 0;
        }

        double beforeM = (line[i] - line[i - 1]).GroundLength;
        double afterM = (line[i + 1] - line[i]).GroundLength;
        return Math.Max(beforeM, afterM) > LongestChordM
            ? 0
            : Banking.Flyable(2 * TurnAt(line, i) / (beforeM + afterM));
    }

    /// <summary>The standard deviation as a straight line in the distance from the start of roll.</summary>
    private sealed record SpreadRule(double Slope, double OffsetM)
    {
        public double SpreadAt(double distanceM) => Math.Clamp(Slope * distanceM + OffsetM, 0, WidestM);

        public double DistanceAt(double spreadM) => (spreadM - OffsetM) / Slope;
    }
}
