namespace NoiseValidation.Storage.Inputs;

/// <summary>
/// Runways and flight lists. A runway's name is respelt on reading, since a store may hold it as its file had it.
/// </summary>
internal static partial class InputCodecs
{
    public static InputCodec<Runway> Runways { get; } =
        RowByRow<Runway>(
            "runways",
            Day,
            _ => null,
            (runway, to) =>
                to.Text(runway.Name)
                    .Position(runway.Start)
                    .Position(runway.End)
                    .Number(runway.ElevationM)
                    .Number(runway.DisplacedThresholdM)
                    .Place(runway.Source),
            from =>
                new(
                    Name: Runway.Designator(from.Text()),
                    Start: from.Position(),
                    End: from.Position(),
                    ElevationM: from.Number(),
                    DisplacedThresholdM: from.Number(),
                    Source: from.Place()
                )
        );

    public static InputCodec<FlightDetails> Flights { get; } =
        RowByRow<FlightDetails>(
            "flights",
            Day,
            flight => flight.Date is { } date ? NoonOf(date) : null,
            (flight, to) =>
                to.Text(flight.Flight)
                    .Whole(flight.Date?.DayNumber ?? 0)
                    .Text(flight.Type)
                    .Text(flight.Callsign)
                    .Text(flight.Engine)
                    .Text(flight.Airline)
                    .Text(flight.Operation.Word())
                    .Text(flight.Runway)
                    .Text(flight.Procedure)
                    .Number(flight.DestinationKm)
                    .Place(flight.Source)
                    .Number(flight.WeightKg)
                    .Number(flight.TakeoffThrustPct)
                    .Text(flight.Airframe),
            from =>
                new()
                {
                    Flight = from.Text(),
                    Date = from.Count() is > 0 and var day ? DateOnly.FromDayNumber(day) : null,
                    Type = from.Text(),
                    Callsign = from.Text(),
                    Engine = from.Text(),
                    Airline = from.Text(),
                    Operation = Words.Parse<Operation>(from.Text()),
                    Runway = Runway.Designator(from.Text()),
                    Procedure = from.Text(),
                    DestinationKm = from.OptionalNumber(),
                    Source = from.Place(),
                    WeightKg = from.NumberSince(version: 2),
                    TakeoffThrustPct = from.NumberSince(version: 2),
                    Airframe = from.Version >= 4 ? from.Text() : "",
                }
        );
}
