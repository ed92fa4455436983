using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Traffic;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Traffic;

/// <summary>A route that was learned from the stored tracks.</summary>
/// <param name="Share">Of its runway's arrivals, or of its departures.</param>
internal sealed record LearnedRoute(NamedRoute Route, double Share);

/// <summary>
/// Makes a map's movements of a traffic table's rows. Rows that go the same way share their courses, by which the map
/// knows to calculate them once.
/// </summary>
internal sealed class TrafficMovements(TrafficTable table, Airport airport, IReadOnlyList<LearnedRoute> learned)
{
    private const string Straight = "a straight line without dispersion stands in for";

    private readonly Dictionary<
        (NamedRoute? Route, Runway Runway, Operation Operation, TrafficWeather Weather),
        List<Way>
    > ways = [];

    /// <summary>In order of operation and type.</summary>
    /// <exception cref="InputException">A row has a runway or a route that cannot be flown, or no aircraft for the method.</exception>
    public List<MapMovement> Of(IEnumerable<TrafficRow> rows, Method method)
    {
        var movements =
            from row in rows
            group row by row with
            {
                Movements = 0,
                Source = default,
                Days = null,
            } into alike
            let row = alike.First() with
            {
                Movements = alike.Sum(each => each.Movements),
            }
            from movement in Of(row, method)
            group movement by (
                movement.Details,
                movement.Course,
                movement.Period,
                Reasons.Join(movement.StandIns)
            ) into equal
            select equal.First() with
            {
                Weight = equal.Sum(each => each.Weight),
            };
        return
        [
            .. movements
                .OrderBy(movement => movement.Details.Operation)
                .ThenBy(movement => movement.TypeName, StringComparer.Ordinal),
        ];
    }

    /// <summary>A flight as the method takes it, with what stands in for that.</summary>
    private static (FlightDetails Flight, List<string> StandIns) FlightOf(TrafficRow row, Method method)
    {
        var flight = row.Flight;
        List<string> standIns = [];
        if (method != Method.Nrm && flight is { Type: "", NoiseClass: not "" })
        {
            throw new InputException(
                row.Source,
                $"class {flight.NoiseClass} has no type, which {method.Word()} needs",
                "Give the row a type, or give the input a table of class,type, as in class_types = \"class-types.csv\"."
            );
        }

        if (method != Method.Nrm && row.HasTypeOfClass)
        {
            standIns.Add("the type under class_types stands in for a class");
        }

        if (
            flight.DestinationKm is null
            && ProfileNumber.ParseProcedure(flight.Procedure) is { IsArrival: false, DistanceClass: { } distanceClass }
        )
        {
            flight = flight with { DestinationKm = ProfileNumber.TripKm(distanceClass) };
            standIns.AddRange(
                method == Method.Nrm ? [] : ["a trip in the middle of its distance class stands in for a stage length"]
            );
        }

        return (flight, standIns);
    }

    private IEnumerable<MapMovement> Of(TrafficRow row, Method method)
    {
        var (flight, standIns) = FlightOf(row, method);
        var runway = airport.FindRunway(flight.Runway)
            ?? throw new InputException(
                row.Source,
                $"there is no runway '{flight.Runway}'",
                Spelling.Suggest(flight.Runway, airport.Runways.Select(known => known.Name))
            );
        var (routes, ofRoute) = RoutesOf(row);
        return from route in routes
            from way in WaysOf(route.Route, runway, flight.Operation, row.Weather)
            select new MapMovement(flight, row.Period, row.Movements * route.Share * way.Share, way.Course)
            {
                StandIns = [.. standIns, .. ofRoute],
            };
    }

    /// <summary>The row's own route, or else those of its runway's tracks, or else null for a straight line.</summary>
    private (List<(NamedRoute? Route, double Share)> Routes, string[] StandIns) RoutesOf(TrafficRow row)
    {
        if (table.RouteOf(row) is { } own)
        {
            return ([(own, 1)], []);
        }

        // Where other routes are given, this one's name may be misspelt, so it is named.
        string lacking =
            row.Route.Length > 0 && table.HasRoutes
                ? $"route {row.Route} of runway {row.Flight.Runway}, which the routes lack"
                : "a route that is not given";
        var flown = learned
            .Where(each => (each.Route.Operation, each.Route.Runway) == (row.Flight.Operation, row.Flight.Runway))
            .ToList();
        return flown.Count > 0
            ? (
                [.. flown.Select(each => ((NamedRoute?)each.Route, each.Share))],
                [$"the routes of the runway's stored tracks stand in for {lacking}"]
            )
            : ([(null, 1)], [$"{Straight} {lacking}"]);
    }

    private List<Way> WaysOf(NamedRoute? route, Runway runway, Operation operation, TrafficWeather weather)
    {
        var key = (route, runway, operation, weather);
        if (ways.TryGetValue(key, out var known))
        {
            return known;
        }

        var backbone = route is null
            ? Backbone.Straight(airport, runway, operation)
            : Backbone.Of(route, airport, runway, operation);
        Way Along(Subtrack subtrack)
        {
            var course = new Course(subtrack.Route, backbone.Origin, backbone.OuterEnd, weather.At(airport.ElevationM))
            {
                KnowsAbsorption = weather.GivesAbsorption,
            };
            return new(() => new(course, StandIns: []), subtrack.Share);
        }

        return ways[key] = Dispersion.Of(backbone).ConvertAll(Along);
    }

    /// <summary>One subtrack of a route, in one weather.</summary>
    private sealed record Way(Func<MapCourse> Course, double Share);
}
