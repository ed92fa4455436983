namespace NoiseValidation.Models.Traffic;

/// <param name="SpreadM">The standard deviation of the flights to either side. Null for Doc 29's.</param>
internal readonly record struct RoutePoint(GeoPoint Position, double? SpreadM);

/// <summary>A route as a file has it, in flight order or against it.</summary>
/// <param name="Operation">Unknown where it serves both.</param>
/// <param name="Runway">Empty where it serves any.</param>
internal sealed record NamedRoute(
    string Name,
    Operation Operation,
    string Runway,
    IReadOnlyList<RoutePoint> Points,
    SourceLine Source
)
{
    public bool Serves(TrafficRow row) =>
        Name.Equals(row.Route, StringComparison.OrdinalIgnoreCase)
        && (Operation == Operation.Unknown || Operation == row.Flight.Operation)
        && (Runway.Length == 0 || Runway == row.Flight.Runway);
}
