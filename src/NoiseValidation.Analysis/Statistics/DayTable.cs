namespace NoiseValidation.Analysis.Statistics;

/// <summary>For each day of a <see cref="DayTable"/>, a number of events and the sum of their errors.</summary>
internal sealed record DaySeries(double[] Events, double[] SumsDb);

/// <summary>
/// One model's errors by day: for each type, and for each station. A table of all three together would grow too large,
/// so a type's events at a station are taken to be spread over the days as these two margins say.
/// </summary>
/// <param name="DayNumbers">Ascending.</param>
/// <param name="ByMember">The members of one type share its series.</param>
internal sealed record DayTable(int[] DayNumbers, IReadOnlyList<DaySeries> ByMember, IReadOnlyList<DaySeries> ByStation)
{
    public int Count => DayNumbers.Length;

    /// <summary>The number of events of each day.</summary>
    public double[] Events { get; } = [.. DayNumbers.Select((_, day) => ByStation.Sum(station => station.Events[day]))];

    /// <summary>The share of the stations' own, independent effects that is left in a day's mean.</summary>
    public double StationShare(int day) =>
        ByStation.Sum(station => Math.Pow(station.Events[day] / Math.Max(1, Events[day]), 2));
}
