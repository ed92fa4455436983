namespace NoiseValidation.Domain.Airports;

internal enum RecordEntryKind
{
    /// <summary>A check or an adjustment in the field. It ends a gain correction that has no end of its own.</summary>
    [Word("calibration")]
    Calibration,

    /// <summary>Its value is added to the levels.</summary>
    [Word("gain")]
    Gain,

    [Word("outage")]
    Outage,

    /// <summary>A new one. It too ends a gain correction.</summary>
    [Word("microphone")]
    Microphone,

    /// <summary>Its value is the monitor's standard uncertainty.</summary>
    [Word("uncertainty")]
    Uncertainty,
}

/// <summary>Something that was done to a monitor, or is known of it.</summary>
/// <param name="Period">When it holds. That of a calibration or a microphone is only its start.</param>
internal sealed record RecordEntry(
    string Station,
    RecordEntryKind Kind,
    Period Period,
    double? ValueDb,
    string Note,
    SourceLine Source
)
{
    public bool IsOf(string station) => Station.Equals(station, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null where it has none, or is of one moment.</summary>
    public double? End =>
        double.IsFinite(Period.End) && Kind is not (RecordEntryKind.Calibration or RecordEntryKind.Microphone)
            ? Period.End
            : null;

    /// <summary>What it is, without its station and time.</summary>
    public string Text =>
        $"{Kind.Word()}{(ValueDb is { } db ? $" {db:+0.0#;-0.0#} dB" : "")}{(Note.Length > 0 ? $" ({Note})" : "")}";
}

/// <summary>The dated entries of all monitors.</summary>
/// <param name="Entries">In order of their start. One station's gains do not overlap.</param>
internal sealed record MonitorRecord(IReadOnlyList<RecordEntry> Entries)
{
    public static MonitorRecord Empty { get; } = new([]);

    /// <summary>What is added to a station's levels at a time.</summary>
    public double GainDb(string station, double time) =>
        Entries
            .FirstOrDefault(entry =>
                entry.Kind == RecordEntryKind.Gain && entry.Period.Contains(time) && entry.IsOf(station)
            )
            ?.ValueDb
        ?? 0;

    /// <summary>The largest that holds for a station in a period; null if the record gives none.</summary>
    public double? UncertaintyDb(string station, Period period) =>
        Entries
            .Where(entry =>
                entry.Kind == RecordEntryKind.Uncertainty && entry.Period.Overlaps(period) && entry.IsOf(station)
            )
            .Max(entry => entry.ValueDb);

    /// <summary>The gains that bear on a period, with nothing of them that does not.</summary>
    public MonitorRecord GainsDuring(Period period) =>
        new([
            .. Entries
                .Where(entry => entry.Kind == RecordEntryKind.Gain && entry.Period.Overlaps(period))
                .Select(entry => entry with { Period = entry.Period.SeenFrom(period), Note = "", Source = default }),
        ]);
}
