using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Segments;

/// <summary>Cuts a profile and a route into segments (Doc 29, section 3.6).</summary>
internal static class Segmentation
{
    /// <summary>A node this near the one before it is dropped, unless its speed or power differs.</summary>
    private const double NearM = 10;

    /// <summary>A node this near is dropped in any case.</summary>
    private const double SamePlaceM = 0.01;

    /// <summary>A cut is not made this close to the height of a segment's end.</summary>
    private const double SameHeightM = 1e-6;

    /// <summary>An airborne segment is cut if its speed changes by more than this.</summary>
    private const double SteadyWithinMps = 20 * Units.MpsPerKnot;

    /// <summary>The most that the speed changes over one piece of a cut segment.</summary>
    private const double SpeedStepMps = 10;

    /// <summary>The heights at which lateral attenuation has changed enough to need a new segment.</summary>
    private static readonly double[] CutHeightsFt = [62, 136, 224, 335, 484, 705, 1099, 2000, 4231];

    private static readonly double[] CutHeightsM = Array.ConvertAll(CutHeightsFt, feet => feet * Units.MetresPerFoot);

    public static List<Segment> Build(WholeFlight flight)
    {
        var profile = flight.Points;
        var route = flight.Route;
        var byHeight = HeightCuts(Extended(profile, route), profile.IsArrival);
        var bySpeed = Cut(byHeight, AtSpeeds);
        var nodes = Thinned(WithCorners(new AnpProfile(profile.Name, profile.IsArrival, [.. bySpeed]), route));

        Segment Between(AnpPoint a, AnpPoint b) =>
            new(OnRoute(a, route), OnRoute(b, route), Segment.KindOf(OnRunway(a, b), profile.IsArrival));
        return [.. nodes.Zip(nodes.Skip(1), Between)];
    }

    /// <summary>
    /// Cuts every climb of a departure, or descent of an arrival, that reaches under the highest cut.
    /// </summary>
    public static List<AnpPoint> HeightCuts(IReadOnlyList<AnpPoint> points, bool arrival) =>
        Cut(points, (a, b) => AtHeights(a, b, arrival));

    /// <summary>The profile's points, carried on to the route's far end.</summary>
    private static AnpPoint[] Extended(AnpProfile profile, Route route)
    {
        double farM = profile.IsArrival
            ? Math.Min(route.FirstDistanceM, -WholeFlight.LeastLengthM)
            : Math.Max(route.LastDistanceM, WholeFlight.LeastLengthM);
        if (farM < profile.Points[0].DistanceM)
        {
            return [profile.At(farM), .. profile.Points];
        }

        return farM > profile.Points[^1].DistanceM ? [.. profile.Points, profile.At(farM)] : profile.Points;
    }

    /// <summary>The cut heights are scaled so that the nearest of them falls on the segment's top.</summary>
    private static IEnumerable<AnpPoint> AtHeights(AnpPoint a, AnpPoint b, bool arrival)
    {
        double lowM = arrival ? b.HeightM : a.HeightM;
        double highM = arrival ? a.HeightM : b.HeightM;
        double topM = Math.Min(highM, CutHeightsM[^1]);
        double nearestM = CutHeightsM.MinBy(height => Math.Abs(height - topM));
        return CutHeightsM
            .Where(height => height <= nearestM)
            .Select(height => topM * height / nearestM)
            .Where(height => height > lowM + SameHeightM && height < highM - SameHeightM)
            .Select(height => (height - a.HeightM) / (b.HeightM - a.HeightM))
            .Order()
            .Select(fraction => AnpPoint.Between(a, b, fraction));
    }

    /// <summary>Equal steps of speed and power, placed where a constant acceleration reaches them.</summary>
    private static IEnumerable<AnpPoint> AtSpeeds(AnpPoint a, AnpPoint b)
    {
        double change = b.SpeedMps - a.SpeedMps;
        bool isCut = OnRunway(a, b) || Math.Abs(change) > SteadyWithinMps;
        int pieces = isCut ? (int)(1 + Math.Abs(change) / SpeedStepMps) : 1;
        for (int k = 1; k < pieces; k++)
        {
            double speed = a.SpeedMps + k * change / pieces;
            double power = a.Power + k * (b.Power - a.Power) / pieces;
            double fraction =
                (speed * speed - a.SpeedMps * a.SpeedMps) / (b.SpeedMps * b.SpeedMps - a.SpeedMps * a.SpeedMps);
            yield return AnpPoint.Between(a, b, fraction) with
            {
                SpeedMps = speed,
                Power = power,
            };
        }
    }

    /// <summary>The profile's points, and one at each corner of the route.</summary>
    private static IEnumerable<AnpPoint> WithCorners(AnpProfile profile, Route route)
    {
        var corners = route
            .Distances.Skip(1)
            .SkipLast(1)
            .Where(distance => distance > profile.Points[0].DistanceM && distance < profile.Points[^1].DistanceM);
        return profile.Points.Concat(corners.Select(profile.At)).OrderBy(node => node.DistanceM);
    }

    private static List<AnpPoint> Thinned(IEnumerable<AnpPoint> nodes)
    {
        List<AnpPoint> kept = [];
        foreach (var node in nodes)
        {
            if (kept.Count == 0 || IsDistinct(node, kept[^1]))
            {
                kept.Add(node);
            }
        }

        return kept;
    }

    private static bool IsDistinct(AnpPoint node, AnpPoint before)
    {
        double gapM = node.DistanceM - before.DistanceM;
        bool differs = node.SpeedMps != before.SpeedMps || node.Power != before.Power;
        return gapM > (differs ? SamePlaceM : NearM);
    }

    private static SegmentEnd OnRoute(AnpPoint node, Route route)
    {
        var position = route.At(node.DistanceM) with { Z = Math.Max(Segment.LowestM, node.HeightM) };
        double turnRadPerS = node.SpeedMps * route.CurvatureAt(node.DistanceM);
        double bankRad = node.HeightM > 0 ? Banking.Angle(node.SpeedMps, turnRadPerS) : 0;
        return new(position, node.SpeedMps, node.Power, bankRad);
    }

    private static bool OnRunway(AnpPoint a, AnpPoint b) => a.HeightM <= 0 && b.HeightM <= 0;

    /// <param name="inside">The nodes to put between two points.</param>
    private static List<AnpPoint> Cut(
        IReadOnlyList<AnpPoint> points,
        Func<AnpPoint, AnpPoint, IEnumerable<AnpPoint>> inside
    )
    {
        List<AnpPoint> nodes = [points[0]];
        for (int i = 1; i < points.Count; i++)
        {
            nodes.AddRange(inside(points[i - 1], points[i]));
            nodes.Add(points[i]);
        }

        return nodes;
    }
}
