namespace NoiseValidation.Analysis.Findings;

/// <summary>A span in which a station has levels.</summary>
internal sealed record RecordedSpan(string Station, Period Period);

/// <summary>One day's results, as the findings count them.</summary>
/// <param name="Comparisons">Of all models, counted or not.</param>
/// <param name="HourOf">The local hour of a time.</param>
internal sealed record DayFacts(
    DateOnly Day,
    IReadOnlyList<ModelId> Models,
    IReadOnlyList<ComparisonRow> Comparisons,
    Func<double, int> HourOf
)
{
    public IReadOnlyList<ComparisonRow> Counted { get; } =
    [.. Comparisons.Where(row => row.Counted && row.ModelSelDb is not null)];

    /// <summary>The counted events of each model's flights.</summary>
    public IReadOnlyList<ComparisonRow[]> Flights =>
        field ??= [.. Counted.GroupBy(row => (row.Model, row.FlightNo)).Select(flight => flight.ToArray())];

    /// <summary>
    /// Without those that the user has excluded, or that lie outside the selected distances and elevations.
    /// </summary>
    public IReadOnlyList<PassRow> Passes { get; init; } = [];

    /// <summary>
    /// Every listed pass, also those that repeat a track's and are not among the <see cref="Passes"/>.
    /// </summary>
    public IReadOnlyList<PassRow> Listed { get; init; } = [];

    /// <summary>The numbers of the passes that are not selected.</summary>
    public HashSet<int> Unselected { get; init; } = [];

    /// <summary>How many of all the passes have each status.</summary>
    public IReadOnlyList<KeyValuePair<MatchStatus, int>> Statuses { get; init; } = [];

    /// <summary>The day's own time.</summary>
    public Period Period { get; init; }

    /// <summary>The times of all flights with a track, whether or not they pass a station.</summary>
    public IReadOnlyList<double> FlightTimes { get; init; } = [];

    /// <summary>The times of the events that are matched to a track.</summary>
    public IReadOnlyList<double> MatchedTimes { get; init; } = [];

    public IReadOnlyList<HeardRow> Events { get; init; } = [];

    /// <summary>The same events with their flights, without those that the user excludes.</summary>
    public IReadOnlyList<MeasuredEvent> Measured { get; init; } = [];

    /// <summary>
    /// What a model gives at the stations for all flights with a track. Null where none runs that can.
    /// </summary>
    public StationTraffic? Traffic { get; init; }

    /// <summary>When each station has levels, in and around the day.</summary>
    public IReadOnlyList<RecordedSpan> Recorded { get; init; } = [];

    public IReadOnlyList<ThrustReading> Thrust { get; init; } = [];

    public IReadOnlyList<ProcedureCount> Procedures { get; init; } = [];

    public IReadOnlyList<TakeOffRow> TakeOffs { get; init; } = [];

    public IReadOnlyList<RecordedFanSpeed> RecordedFanSpeeds { get; init; } = [];

    public DayCounts Counts { get; init; } = new();

    /// <summary>Whether a pass is selected, as the <see cref="Passes"/> are.</summary>
    public bool Admits(PassRow pass) => !Unselected.Contains(pass.MatchNo);

    /// <summary>The local hours of the day that a span reaches into.</summary>
    public IEnumerable<int> HoursIn(Period span)
    {
        const double halfHourS = 1800;
        double endS = Math.Min(span.End, Period.End);
        for (
            double time = Math.Max(span.Start, Period.Start);
            time < endS;
            time = (Math.Floor(time / halfHourS) + 1) * halfHourS
        )
        {
            yield return HourOf(time);
        }
    }

    /// <summary>A number from 0 to 1 that is as good as random, but the same in every run.</summary>
    public static double RandomShare(string name) => Convert.ToUInt32(Digest.Of(name)[..8], 16) / 4294967296.0;
}
