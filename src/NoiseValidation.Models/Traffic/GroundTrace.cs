namespace NoiseValidation.Models.Traffic;

/// <summary>A flight's ground track at fixed distances from its runway, so that flights can be averaged.</summary>
/// <param name="Points">One for each of the <see cref="DistancesM"/>, in the airport's plane.</param>
/// <param name="LengthM">How far from the runway its track goes. Beyond that the points run straight on.</param>
internal sealed record GroundTrace(Point3[] Points, double LengthM)
{
    /// <summary>From the start of roll or the threshold. They are closest where the aircraft are lowest.</summary>
    public static IReadOnlyList<double> DistancesM { get; } =
    [
        .. Enumerable.Range(0, 48).Select(i => 250.0 * i),
        .. Enumerable.Range(0, 36).Select(i => 12_000 + 500.0 * i),
        .. Enumerable.Range(0, 21).Select(i => 30_000 + 1000.0 * i),
    ];

    public static GroundTrace Of(Flight flight)
    {
        var path = flight.Path;
        bool isArrival = flight.Details.Operation == Operation.Arrival;
        Point3 At(double distanceM) =>
            path.PositionAt(path.TimeAtDistance(isArrival ? -distanceM : distanceM)) with
            {
                Z = 0,
            };

        return new([.. DistancesM.Select(At)], isArrival ? -path.Distances[0] : path.Distances[^1]);
    }
}
