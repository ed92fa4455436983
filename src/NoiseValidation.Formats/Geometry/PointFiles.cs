using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Formats.Geometry;

internal sealed record Receiver(string Name, Point3 Position);

/// <summary>The receivers and routes of a prediction, in metres from the start of roll or the threshold.</summary>
internal static class PointFiles
{
    private const double FarthestM = 1_000_000;
    private const int MostLegs = 100;

    /// <summary>A route that stays farther than this from the origin is in other coordinates.</summary>
    private const double OriginToleranceM = 100;

    public static List<Receiver> Receivers(InputFile file)
    {
        var source = Source.Strict(file, "receiver", "x_m", "y_m", "z_m");
        var name = source.Text("receiver");
        var x = source.Number("x_m", -FarthestM, FarthestM);
        var y = source.Number("y_m", -FarthestM, FarthestM);
        var z = source.Number("z_m", -5000, 10_000);
        Receiver Parse(Row row) => new(name.Required(row), new(x.Required(row), y.Required(row), z.Required(row)));

        List<Receiver> receivers = [.. source.Rows(Parse)];
        if (receivers.Count == 0)
        {
            throw file.Refusal("it lists no receiver", "Add a row for each, under the header receiver,x_m,y_m,z_m.");
        }

        return receivers;
    }

    public static Route Route(InputFile file, bool departure)
    {
        var source = Source.Strict(file, "x_m", "y_m", "length_m", "turn_deg", "radius_m");
        return source.Has("length_m") && !source.Has("x_m")
            ? FromLegs(source, departure)
            : FromPoints(source, departure);
    }

    private static Route FromPoints(Source source, bool departure)
    {
        var file = source.File;
        var x = source.Number("x_m", -FarthestM, FarthestM);
        var y = source.Number("y_m", -FarthestM, FarthestM);
        List<Point3> points = [.. source.Rows(row => new Point3(x.Required(row), y.Required(row), 0))];
        if (points.Distinct().Count() < 2)
        {
            throw file.Refusal(
                "a route needs at least two different points",
                "List them in flight order, under the header x_m,y_m."
            );
        }

        var route = new Route(points, departure);
        if (route.OffsetFromOriginM > OriginToleranceM)
        {
            throw file.Refusal(
                $"the route passes {route.OffsetFromOriginM:0} m from the origin",
                "Put 0,0 at the start of roll or the landing threshold, and list the points in flight order."
            );
        }

        if (route.LastDistanceM - route.FirstDistanceM > FarthestM)
        {
            throw file.Refusal(
                $"the route is longer than the limit of {FarthestM / 1000} km",
                "Cut it to the part near the receivers."
            );
        }

        return route;
    }

    private static Route FromLegs(Source source, bool departure)
    {
        var length = source.Number("length_m", 1, FarthestM / 4);
        var turn = source.Number("turn_deg", -360, 360, required: false);
        var radius = source.Number("radius_m", 300, 50_000, required: turn.Exists);

        RouteLeg Parse(Row row)
        {
            double degrees = turn.Optional(row) ?? 0;
            if (degrees == 0)
            {
                return new(length.Required(row), 0, 0);
            }

            if (length.Optional(row) is not null)
            {
                throw new RowException("a row is a straight leg or a turn, not both");
            }

            return new(0, degrees, radius.Required(row));
        }

        List<RouteLeg> legs = [.. source.Rows(Parse)];
        if (legs.Count is 0 or > MostLegs)
        {
            throw source.File.Refusal(
                $"a route needs from 1 to {MostLegs} legs",
                "Give each a length_m, or a turn_deg and a radius_m."
            );
        }

        return RouteLegs.ToRoute(legs, departure);
    }
}
