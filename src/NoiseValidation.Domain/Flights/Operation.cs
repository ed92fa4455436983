namespace NoiseValidation.Domain.Flights;

/// <summary>
/// What a flight does at the airport. The values are in the order of their words, which tables follow.
/// </summary>
internal enum Operation
{
    /// <summary>Not declared. A flight that has been built from its track always has one of the others.</summary>
    [Word("")]
    Unknown,

    [Word("arrival")]
    Arrival,

    [Word("departure")]
    Departure,

    /// <summary>Airborne, but not seen to arrive or depart. It is never modelled, but can spoil an event.</summary>
    [Word("overflight")]
    Overflight,
}

internal static class Operations
{
    /// <summary>Those that are modelled.</summary>
    public static IReadOnlyList<Operation> AtRunway { get; } = [Operation.Arrival, Operation.Departure];

    /// <summary>The operation as flight lists and vendors spell it. Null if it is none.</summary>
    /// <param name="code">In capitals.</param>
    public static Operation? Named(string code) =>
        code switch
        {
            "" => Operation.Unknown,
            "ARRIVAL" or "ARRIVALS" or "ARR" or "A" or "L" or "LDG" or "LAND" or "LANDING" or "INBOUND" or "APPROACH" =>
                Operation.Arrival,
            "DEPARTURE"
            or "DEPARTURES"
            or "DEP"
            or "D"
            or "T"
            or "START"
            or "TAKEOFF"
            or "TAKE-OFF"
            or "TAKE OFF"
            or "OUTBOUND" => Operation.Departure,
            _ => null,
        };
}
