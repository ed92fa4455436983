using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Formats.Traffic;

/// <summary>Routes as a table of points, in their order along each route.</summary>
internal sealed class PlainRoutes : IInputFormat<NamedRoute>
{
    public const double WidestSpreadM = 20_000;

    private const int MostPoints = 5000;

    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    ["route", "lat", "lon", "rd_x", "rd_y", "runway", "operation", "spread_m"];

    public bool Recognises(Source source) => source.Has("route") && (source.Has("lat") || source.Has("rd_x"));

    public IEnumerable<NamedRoute> Read(Source source)
    {
        var name = source.Text("route");
        var position = source.Position();
        var runway = source.Text("runway", required: false);
        var operation = source.Text("operation", required: false);
        var spread = source.Number("spread_m", 0, WidestSpreadM, required: false);

        NamedRoute OfOnePoint(Row row) =>
            new(
                name.Required(row),
                PlainFlights.OperationOf(operation.Code(row)),
                Runway.Designator(runway.Optional(row)),
                [new(position(row), spread.UnlessEmpty(row))],
                source.At(row)
            );

        return source
            .Rows(OfOnePoint)
            .GroupBy(point => (point.Name, point.Operation, point.Runway))
            .Select(points => Checked(points.First() with { Points = [.. points.SelectMany(point => point.Points)] }));
    }

    /// <exception cref="InputException">It is no line, or has a spread at only some points.</exception>
    public static NamedRoute Checked(NamedRoute route)
    {
        if (route.Points.DistinctBy(point => point.Position).Count() < 2 || route.Points.Count > MostPoints)
        {
            throw new InputException(
                route.Source,
                $"route {route.Name} needs from 2 to {MostPoints:N0} different points, and has {route.Points.Count:N0}",
                "Give it a row or a position for each of its corners."
            );
        }

        return route.Points.DistinctBy(point => point.SpreadM is null).Count() == 1
            ? route
            : throw new InputException(
                route.Source,
                $"route {route.Name} has a spread_m at only some points",
                "Give it at all of them, or at none for Doc 29's."
            );
    }
}
