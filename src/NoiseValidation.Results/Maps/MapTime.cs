namespace NoiseValidation.Results.Maps;

/// <summary>The time that a map is the mean of.</summary>
/// <param name="Days">In days of 24 hours.</param>
/// <param name="Span">Which days those are, as in "2025-03-24 to 2025-03-30".</param>
/// <param name="DaysByPeriod">
/// What each period's sum is divided by. A period that is hardly covered is not among them.
/// </param>
internal sealed record MapTime(
    double Days,
    string Span,
    DayPeriods Periods,
    IReadOnlyDictionary<DayPeriod, double> DaysByPeriod
)
{
    /// <summary>The hours within the span that are not among the days.</summary>
    public IReadOnlyList<Outage> Outages { get; init; } = [];

    /// <summary>The share of the monitors' events that the tracks explain. Null if there are none.</summary>
    public double? ExplainedShare { get; init; }

    /// <summary>A traffic table covers every period of each of its days.</summary>
    public static MapTime OfTable(double days, DayPeriods periods) =>
        new(
            days,
            "from the traffic table",
            periods,
            Enum.GetValues<DayPeriod>().ToDictionary(period => period, _ => days)
        );
}
