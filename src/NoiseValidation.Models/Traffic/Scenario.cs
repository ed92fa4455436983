using NoiseValidation.Models.Classes;

namespace NoiseValidation.Models.Traffic;

/// <summary>Some columns of a traffic table, to choose rows by or to change them to. A null is not given.</summary>
internal sealed record TrafficColumns
{
    public Operation? Operation { get; init; }

    public string? Runway { get; init; }

    public string? Route { get; init; }

    public string? Type { get; init; }

    public string? NoiseClass { get; init; }

    public string? Procedure { get; init; }

    public DayPeriod? Period { get; init; }

    public bool Fits(TrafficRow row)
    {
        static bool Is(string? wanted, string given) =>
            wanted is null || wanted.Equals(given, StringComparison.OrdinalIgnoreCase);

        var flight = row.Flight;
        return (Operation ?? flight.Operation) == flight.Operation
            && (Period ?? row.Period) == row.Period
            && Is(Runway, flight.Runway)
            && Is(Route, row.Route)
            && Is(Type, flight.Type)
            && Is(NoiseClass, flight.NoiseClass)
            && (Is(Procedure, flight.Procedure) || Is(Procedure, CodeOf(flight.Procedure)));
    }

    /// <summary>Another type has its own class, engines and weight, and another runway its own routes.</summary>
    public TrafficRow WrittenInto(TrafficRow row)
    {
        var flight = row.Flight;
        if (Type is not null || NoiseClass is not null)
        {
            flight = flight with { Type = Type ?? "", NoiseClass = NoiseClass ?? "", Engine = "", WeightKg = null };
        }

        if (Procedure is not null)
        {
            flight = WithProcedure(flight, Procedure);
        }

        bool changesRunway = Runway is not null && Runway != flight.Runway;
        return row with
        {
            Flight = flight with { Runway = Runway ?? flight.Runway },
            Route = Route ?? (changesRunway ? "" : row.Route),
            Period = Period ?? row.Period,
            HasTypeOfClass = row.HasTypeOfClass && Type is null && NoiseClass is null,
        };
    }

    /// <summary>An NRM code without its distance class, as 06 is of 0602.</summary>
    private static string CodeOf(string procedure) =>
        ProfileNumber.ParseProcedure(procedure) is { } declared ? $"{declared.Procedure:00}" : procedure;

    /// <summary>The trip stays as long as the former procedure's distance class says.</summary>
    private static FlightDetails WithProcedure(FlightDetails flight, string procedure)
    {
        if (
            ProfileNumber.ParseProcedure(flight.Procedure) is not { IsArrival: false, DistanceClass: { } distanceClass }
        )
        {
            return flight with { Procedure = procedure };
        }

        return ProfileNumber.ParseProcedure(procedure) is { DistanceClass: null } code
            ? flight with
            {
                Procedure = $"{code.Procedure:00}{distanceClass:00}",
            }
            : flight with
            {
                Procedure = procedure,
                DestinationKm = flight.DestinationKm ?? ProfileNumber.TripKm(distanceClass),
            };
    }
}

/// <summary>One step of a scenario.</summary>
/// <param name="Of">Chooses the rows.</param>
/// <param name="Share">Of their movements, from 0 to 1. The rest stay as they are.</param>
/// <param name="To">What that share becomes.</param>
/// <param name="Growth">The factor by which that share is then multiplied.</param>
internal sealed record TrafficChange(
    TrafficColumns Of,
    double Share,
    TrafficColumns To,
    double Growth,
    SourceLine Place
)
{
    /// <exception cref="InputException">It chooses no movement.</exception>
    public List<TrafficRow> AppliedTo(IReadOnlyList<TrafficRow> rows)
    {
        var byFit = rows.ToLookup(Of.Fits);
        if (!byFit[true].Any())
        {
            throw new InputException(
                Place,
                "this change fits no movement of the traffic table",
                "Check its operation, runway, route, type, class, procedure and period, and the changes before it."
            );
        }

        var routesOf = rows.GroupBy(row => (row.Flight.Operation, row.Flight.Runway))
            .ToDictionary(
                runway => runway.Key,
                runway => runway.AggregateBy(row => row.Route, 0.0, (sum, row) => sum + row.Movements).ToList()
            );
        var kept = byFit[true].Select(row => row with { Movements = row.Movements * (1 - Share) });
        var changed = byFit[true].SelectMany(Changed);
        return [.. byFit[false].Concat(kept).Concat(changed).Where(row => row.Movements > 0)];

        IEnumerable<TrafficRow> Changed(TrafficRow row)
        {
            var moved = To.WrittenInto(row) with { Movements = row.Movements * Share * Growth, Source = Place };
            bool needsRoute = moved.Flight.Runway != row.Flight.Runway && To.Route is null;
            return needsRoute ? OverRoutes(moved) : [moved];
        }

        // Movements that come to a runway take its routes as its own movements do.
        IEnumerable<TrafficRow> OverRoutes(TrafficRow moved)
        {
            var routes = routesOf.GetValueOrDefault((moved.Flight.Operation, moved.Flight.Runway), []);
            double all = routes.Sum(route => route.Value);
            return routes.Count == 0
                ? [moved]
                : routes.Select(route =>
                    moved with
                    {
                        Route = route.Key,
                        Movements = moved.Movements * route.Value / all,
                    }
                );
        }
    }
}

/// <summary>A named change of the traffic, or of the tables that it is calculated with.</summary>
/// <param name="Changes">Each is made to what the one before has left.</param>
/// <param name="Calibration">The folder that <c>noiseval calibrate</c> wrote, or null.</param>
internal sealed record Scenario(string Name, IReadOnlyList<TrafficChange> Changes, string? Calibration);
