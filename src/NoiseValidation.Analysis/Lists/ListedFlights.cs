using NoiseValidation.Analysis.Tracks;

namespace NoiseValidation.Analysis.Lists;

/// <summary>Makes flights of a vendor's events. The flight list fills in what the vendor does not say.</summary>
internal static class ListedFlights
{
    /// <param name="events">Also those around the period.</param>
    public static List<Flight> Build(
        IReadOnlyList<NoiseEvent> events,
        FlightList list,
        DateOnly day,
        Period period,
        Notices notices
    )
    {
        foreach (var heard in events.Where(heard => !ListedMovement.HasGeometry(heard)))
        {
            notices.Add(
                "events without a listed distance, and a height or elevation, are not calculated by the listed models",
                heard.Time,
                heard.Source
            );
        }

        return ListedMovement
            .In(period, events.Where(ListedMovement.HasGeometry))
            .ConvertAll(movement => FlightOf(movement, list, day));
    }

    public static FlightDetails DetailsOf(ListedMovement movement, FlightList list, DateOnly day)
    {
        var first = movement.Events[0];
        string label = FlightIdentity.Commonest(movement.Events.Select(heard => heard.Listing.Flight));
        string runway = FlightIdentity.Commonest(movement.Events.Select(heard => heard.Listing.Runway));
        var declared = list.Find(label, day).Details;
        string[] types =
        [
            FlightIdentity.Commonest(movement.Events.Select(heard => heard.Type)),
            declared.Type,
            list.Find(FlightDetails.LabelOf(movement.Address), day).Details.Type,
        ];
        string[] labels = [label, movement.Address, $"{first.Station} {UnixTime.ToIso(first.Time)}"];
        string[] airframes =
        [
            movement.Address,
            FlightIdentity.Commonest(movement.Events.Select(heard => heard.Listing.Registration)),
            declared.Airframe,
        ];
        string callsign = declared.Callsign.Length > 0 ? declared.Callsign : label;
        return declared with
        {
            Flight = labels.First(name => name.Length > 0),
            Callsign = callsign,
            Airframe = airframes.FirstOrDefault(name => name.Length > 0, ""),
            Type = types.FirstOrDefault(type => type.Length > 0, ""),
            Airline =
                declared.Airline.Length > 0 ? declared.Airline : FlightIdentity.AirlineOf(callsign, movement.Address),
            Operation = movement.Operation == Operation.Unknown ? declared.Operation : movement.Operation,
            Runway = runway.Length > 0 ? runway : declared.Runway,
        };
    }

    private static Flight FlightOf(ListedMovement movement, FlightList list, DateOnly day)
    {
        var details = DetailsOf(movement, list, day);
        return new()
        {
            Basis = Basis.List,
            Details = details,
            Time = movement.Time,
            Path = Trajectory.Unknown(movement.Time),
            Problems = ProblemsOf(details.Operation),
        };
    }

    private static string[] ProblemsOf(Operation operation) =>
        operation switch
        {
            Operation.Unknown => ["neither the event list nor a flight list says whether it arrives or departs"],
            Operation.Overflight => ["an overflight: it neither arrives nor departs here"],
            _ => [],
        };
}
