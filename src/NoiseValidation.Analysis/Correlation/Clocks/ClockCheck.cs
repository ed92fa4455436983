namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>
/// Finds the stations whose clock is wrong on a day. At a busy airport many of their events would still find a flight,
/// but not their own.
/// </summary>
internal static class ClockCheck
{
    /// <summary>Farther away, a pass is often not heard, and the time of its maximum is vague.</summary>
    private const double NearM = 1500;

    /// <summary>On the runway an aircraft is loudest when it opens up or reverses, wherever it is then.</summary>
    private const double AirborneM = 30;

    /// <summary>Those of a station's passes that can tell its clock.</summary>
    /// <param name="passes">In order of time, with those of the neighbouring days.</param>
    public static List<ClockPass> Witnesses(
        IReadOnlyList<Pass> passes,
        IEnumerable<NoiseEvent> events,
        Func<Flight, bool> wanted
    )
    {
        var pattern = new EventPattern(events, passes.Select(pass => ClockPass.Due(pass.HeardTime, pass.LineOfSight)));
        return
        [
            .. passes
                .Where(pass => wanted(pass.Flight) && pass.Unseen is null)
                .Where(pass =>
                    pass.LineOfSight.Length <= NearM && pass.Flight.Path.PositionAt(pass.ClosestTime).Z >= AirborneM
                )
                .Select(pass => new ClockPass(pass.Flight.Number, pass.HeardTime, pass.LineOfSight, pattern)),
        ];
    }

    /// <param name="stations">Each station's <see cref="Witnesses"/>, by its name.</param>
    /// <returns>For each station its faults, which most have none of.</returns>
    public static Dictionary<string, List<ClockFault>> Find(Dictionary<string, List<ClockPass>> stations)
    {
        var faults = ByName([.. stations.Keys], name => ClockSearch.Find(stations[name]));
        List<string> Unnamed() =>
            [.. stations.Keys.Where(name => faults[name].Count == 0).Order(StringComparer.Ordinal)];

        // A station with too few passes to show a fault by itself may share that of the whole network.
        var common = ClockSearch.Find(NearestOfEachFlight(stations));
        foreach (string name in Unnamed())
        {
            faults[name].AddRange(common.Where(fault => Shares(stations[name], fault)));
        }

        var order = new LoudnessOrder(Unnamed().Select(name => stations[name]));
        List<ClockFault> ByLoudness(string name)
        {
            if (faults[name].Count > 0)
            {
                return faults[name].ConvertAll(fault => order.Settle(stations[name], fault));
            }

            return order.Find(stations[name]) is { } hidden ? [hidden] : [];
        }

        return ByName([.. stations.Keys], ByLoudness);
    }

    /// <summary>Gives a pass its station's fault, and flags its event unless that is surely its own.</summary>
    public static Match Mark(Match match, List<ClockFault> faults)
    {
        if (faults.Find(fault => fault.Suspect.Contains(match.HeardTime)) is not { } fault)
        {
            return match;
        }

        var marked = match with { ClockErrorS = fault.OffsetS };
        if (match.Event is not { } found)
        {
            return marked;
        }

        // An offset within the matching window leaves most events with their own flight.
        bool isOwn = !fault.HasRival && Math.Abs(found.Time - match.HeardTime - fault.OffsetS) <= ClockPass.ScatterS;
        var flag = fault.Hours is { } hours ? EventFlag.WrongTimeZone(hours) : EventFlag.WrongClock;
        return isOwn ? marked : marked with { Flags = [.. match.Flags, flag] };
    }

    private static Dictionary<string, List<ClockFault>> ByName(
        List<string> names,
        Func<string, List<ClockFault>> find
    ) => names.Zip(SideBySide.Select(names, find)).ToDictionary();

    /// <summary>The passes of one flight are not independent witnesses.</summary>
    private static List<ClockPass> NearestOfEachFlight(Dictionary<string, List<ClockPass>> stations) =>
        [
            .. stations
                .OrderBy(station => station.Key, StringComparer.Ordinal)
                .SelectMany(station => station.Value.Where(pass => pass.Events.Times.Length > 0))
                .OrderBy(pass => pass.LineOfSight.Length)
                .DistinctBy(pass => pass.FlightNumber)
                .OrderBy(pass => pass.Time),
        ];

    private static bool Shares(List<ClockPass> passes, ClockFault fault)
    {
        var during = passes.FindAll(pass => fault.Shown.Contains(pass.Time));
        int fitting = during.Count(pass => pass.Fits(fault.OffsetS));
        return 2 * fitting > during.Count && fitting > 2 * during.Count(pass => pass.Fits(0));
    }
}
