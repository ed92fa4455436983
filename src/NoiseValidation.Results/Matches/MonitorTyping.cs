namespace NoiseValidation.Results.Matches;

internal static class MonitorTyping
{
    private const string StandIn = "the monitor's aircraft type is used, since the flight has none";

    /// <summary>The flight with the type that the monitors give it, if it has none of its own.</summary>
    public static Flight TypedBy(this Flight flight, Match match)
    {
        if (match.Type == flight.Details.Type || match.Type.Length == 0)
        {
            return flight;
        }

        return flight with
        {
            Details = flight.Details with { Type = match.Type },
            StandIns = [.. flight.StandIns, StandIn],
        };
    }
}
