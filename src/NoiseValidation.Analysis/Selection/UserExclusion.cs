namespace NoiseValidation.Analysis.Selection;

/// <summary>One [[exclude]] of a pipeline file. An empty name stands for all.</summary>
internal sealed record UserExclusion(string Station, string Flight, Period Period, string Reason)
{
    /// <summary>Whether it is an outage in the monitors' record, which need not cover any event.</summary>
    public bool IsOutage { get; init; }

    /// <summary>The text of the exclusion as it stands among a comparison's reasons.</summary>
    public string Text =>
        Reasons.Join([IsOutage ? $"the monitor's record has an {Reason}" : $"excluded by the user: {Reason}"]);

    public static IEnumerable<UserExclusion> OutagesIn(MonitorRecord record) =>
        from entry in record.Entries
        where entry.Kind == RecordEntryKind.Outage
        select new UserExclusion(entry.Station, Flight: "", entry.Period, entry.Text) { IsOutage = true };

    public bool Covers(string station, string flight, double time) =>
        Period.Contains(time) && Names(Station, station) && Names(Flight, flight);

    /// <summary>Whether it takes every flight's event at a station, during its period.</summary>
    public bool CoversAllAt(string station) => Flight.Length == 0 && Names(Station, station);

    private static bool Names(string ours, string theirs) =>
        ours.Length == 0 || ours.Equals(theirs, StringComparison.OrdinalIgnoreCase);
}
