using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Formats.Traffic;

/// <summary>Traffic and routes on their way out, in the layouts in which they are read.</summary>
internal static class TrafficTables
{
    public static Table Of(IEnumerable<TrafficRow> rows) =>
        Of<TrafficRow>(
            rows,
            Text<TrafficRow>("operation", row => row.Flight.Operation.Word()),
            Text<TrafficRow>("runway", row => row.Flight.Runway),
            Text<TrafficRow>("route", row => row.Route),
            Text<TrafficRow>("type", row => row.Flight.Type.Length > 0 ? row.Flight.Type : MapCount.UnknownType),
            Text<TrafficRow>("period", row => row.Period.Word()),
            Number<TrafficRow>("movements", 3, row => row.Movements),
            Number<TrafficRow>("days", 3, row => row.Days),
            Text<TrafficRow>("class", row => row.Flight.NoiseClass),
            Text<TrafficRow>("procedure", row => row.Flight.Procedure),
            Text<TrafficRow>("engine", row => row.Flight.Engine),
            Number<TrafficRow>("destination_km", 1, row => row.Flight.DestinationKm),
            Number<TrafficRow>("weight_kg", 0, row => row.Flight.WeightKg),
            Number<TrafficRow>("takeoff_thrust_pct", 1, row => row.Flight.TakeoffThrustPct),
            Number<TrafficRow>("temperature_c", 1, row => row.Weather.TemperatureC),
            Number<TrafficRow>("humidity_pct", 1, row => row.Weather.HumidityPct),
            Number<TrafficRow>("pressure_hpa", 1, row => row.Weather.PressureHpa),
            Number<TrafficRow>("headwind_mps", 1, row => row.Weather.HeadwindMps)
        );

    public static Table Of(IEnumerable<NamedRoute> routes) =>
        Of(
            routes.SelectMany(route => route.Points, (route, point) => new PointOfRoute(route, point)),
            Text<PointOfRoute>("route", each => each.Route.Name),
            Text<PointOfRoute>("operation", each => each.Route.Operation.Word()),
            Text<PointOfRoute>("runway", each => each.Route.Runway),
            Number<PointOfRoute>("lat", 6, each => each.Point.Position.Lat),
            Number<PointOfRoute>("lon", 6, each => each.Point.Position.Lon),
            Number<PointOfRoute>("spread_m", 0, each => each.Point.SpreadM)
        );

    private static Table Of<T>(IEnumerable<T> rows, params Field<T>[] fields) =>
        new(
            [.. fields.Select(field => field.Column)],
            rows.Select(row => Array.ConvertAll(fields, field => field.CellOf(row)))
        );

    private static Field<T> Text<T>(string name, Func<T, string> value) =>
        new(new(name, ColumnKind.Text), row => Cell.OfText(value(row)));

    private static Field<T> Number<T>(string name, int decimals, Func<T, double?> value) =>
        new(new(name, ColumnKind.Number, decimals), row => Cell.OfNumber(value(row)));

    private sealed record Field<T>(Column Column, Func<T, Cell> CellOf);

    private sealed record PointOfRoute(NamedRoute Route, RoutePoint Point);
}
