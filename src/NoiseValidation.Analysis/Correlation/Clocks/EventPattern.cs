namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>When a station had events, and which of them a true clock leaves without an aircraft.</summary>
internal sealed class EventPattern
{
    private readonly NoiseEvent[] events;

    /// <param name="due">For every pass of the station, near or far: when its event is due by a true clock.</param>
    public EventPattern(IEnumerable<NoiseEvent> heard, IEnumerable<Period> due)
    {
        events = [.. heard.OrderBy(each => each.Time)];
        Times = Array.ConvertAll(events, each => each.Time);

        bool[] isExplained = new bool[Times.Length];
        foreach (var period in due)
        {
            isExplained.AsSpan(IndicesIn(Times, period)).Fill(true);
        }

        Unexplained = [.. Times.Where((_, i) => !isExplained[i])];
    }

    /// <summary>Ascending.</summary>
    public double[] Times { get; }

    /// <summary>The times at which no event is due. Ascending.</summary>
    public double[] Unexplained { get; }

    public int UnexplainedNear(double time, double withinS) =>
        Unexplained.AsSpan(IndicesIn(Unexplained, new(time - withinS, time + withinS))).Length;

    /// <summary>The event in a period that is nearest to a time; null if the period has none.</summary>
    public NoiseEvent? Nearest(double time, Period within) =>
        events[IndicesIn(Times, within)].MinBy(candidate => Math.Abs(candidate.Time - time));

    private static Range IndicesIn(double[] times, Period period) =>
        FirstFrom(times, period.Start)..FirstFrom(times, period.End);

    private static int FirstFrom(double[] times, double time)
    {
        int found = Array.BinarySearch(times, time);
        return found >= 0 ? found : ~found;
    }
}
