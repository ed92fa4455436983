namespace NoiseValidation.Analysis.Correlation;

/// <summary>Holds the aircraft types that monitors give their events against the flights'.</summary>
internal static class MonitorTypes
{
    /// <param name="typeOfAddress">As the flight list has it, or empty.</param>
    public static List<Match> Apply(
        List<Match> matches,
        IEnumerable<Flight> flights,
        Func<string, string> typeOfAddress
    )
    {
        var ownTypes = flights.ToDictionary(flight => flight.Number, flight => flight.Details.Type);
        string TypeOfEvent(NoiseEvent heard) =>
            heard.Type.Length > 0 ? heard.Type : typeOfAddress(heard.Listing.Address);
        var toldTypes = matches
            .Where(match => ownTypes[match.FlightNumber].Length == 0)
            .Select(match => (match.FlightNumber, Type: SureEvent(match) is { } heard ? TypeOfEvent(heard) : ""))
            .Where(told => told.Type.Length > 0)
            .ToLookup(told => told.FlightNumber, told => told.Type);

        // A flight without a type takes that which its events give, or else that of their address, if they agree.
        string TypeOf(int flight)
        {
            string own = ownTypes[flight];
            return own.Length == 0 && toldTypes[flight].Distinct().ToList() is [var agreed] ? agreed : own;
        }

        return matches.ConvertAll(match => WithType(match, TypeOf(match.FlightNumber)));
    }

    /// <summary>Null unless the event is surely this flight's.</summary>
    private static NoiseEvent? SureEvent(Match match) =>
        match is { Status: MatchStatus.Matched, ClockErrorS: null } ? match.Event : null;

    private static Match WithType(Match match, string type)
    {
        string told = SureEvent(match)?.Type ?? "";
        bool contradicted = told.Length > 0 && told != type;
        return match with { Type = type, Flags = contradicted ? [.. match.Flags, EventFlag.OtherType] : match.Flags };
    }
}
