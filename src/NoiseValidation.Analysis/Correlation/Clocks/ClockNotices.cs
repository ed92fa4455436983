using NoiseValidation.Analysis.Events;

namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>Names wrong clocks, each with the setting that corrects it.</summary>
internal static class ClockNotices
{
    /// <summary>Half the time around a pass that a suggested span takes in, so that its event is inside.</summary>
    private const double MarginS = 20;

    /// <param name="set">The corrections that the events have had already.</param>
    public static void Add(
        Dictionary<string, List<ClockFault>> faults,
        ILookup<string, NoiseEvent> events,
        ClockCorrections set,
        Period day,
        Notices notices
    )
    {
        List<Named> named = [];
        foreach (var (station, ofStation) in faults.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            foreach (var fault in ofStation)
            {
                double start = Math.Max(day.Start, fault.Shown.Start) + fault.OffsetS;
                var first = events[station].FirstOrDefault(heard => heard.Time >= start - MarginS)
                    ?? events[station].First();
                named.Add(
                    new(station, fault with { Suspect = fault.Shown }, set.AppliedTo(station, first.Time), first.Source)
                );
            }
        }

        foreach (var alike in named.GroupBy(each => (each.Fault, each.SetS)))
        {
            string[] stations = [.. alike.Select(each => each.Station)];
            string message = $"{Cause(stations, alike.Key.Fault)}. {Remedy(stations, alike.Key.Fault, alike.Key.SetS)}";
            notices.AddMistake(message, day.Start, alike.First().Example);
        }
    }

    private static string Cause(string[] stations, ClockFault fault)
    {
        string where = $"{(stations.Length == 1 ? "station" : "stations")} {string.Join(", ", stations)}";
        if (fault.Hours is { } hours)
        {
            return $"at {where} {EventFlag.WrongTimeZone(hours).Word()}";
        }

        string rival = fault.HasRival ? " (in traffic this regular, other offsets fit nearly as well)" : "";
        return $"the clock of {where} is {Math.Abs(fault.OffsetS)} s {(fault.OffsetS > 0 ? "ahead of" : "behind")} "
            + $"the flights{rival}, and the events that this spoils are not counted";
    }

    private static string Remedy(string[] stations, ClockFault fault, int setS)
    {
        string quoted = string.Join(", ", stations.Select(station => $"\"{station}\""));
        int totalS = setS + fault.OffsetS;
        List<string> keys =
        [
            stations.Length == 1 ? $"station = {quoted}" : $"station = [{quoted}]",
            $"offset_s = {totalS}",
        ];

        // A span is given as the station's own clock shows it.
        var span = fault.Shown.Widened(MarginS).Shifted(totalS);
        if (double.IsFinite(span.Start))
        {
            keys.Add($"from = {UnixTime.ToIso(Math.Floor(span.Start))}");
        }

        if (double.IsFinite(span.End))
        {
            keys.Add($"to = {UnixTime.ToIso(Math.Ceiling(span.End))}");
        }

        string check = fault.Hours is null ? "If the position is right," : "Set timezone for that input, or else";
        string action = setS == 0 ? "add a [[clock]] with" : $"change the [[clock]] of {setS} s to";
        return $"{check} {action} {string.Join(", ", keys)}";
    }

    /// <param name="SetS">The correction that is in force.</param>
    private sealed record Named(string Station, ClockFault Fault, int SetS, SourceLine Example);
}
