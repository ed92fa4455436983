namespace NoiseValidation.Analysis.Correlation;

/// <summary>
/// Pairs passes with events so that the total score is highest. With a cost that grows as the square of the time
/// between them, two pairs never gain by crossing, so the best pairing is an alignment of the two sequences.
/// </summary>
internal static class Assignment
{
    public const int None = -1;

    /// <summary>
    /// Scores are whole numbers, which add up exactly, so a choice never depends on how much of the day came before it.
    /// </summary>
    private const double ScorePerWorth = 1e6;

    /// <param name="passTimes">Ascending.</param>
    /// <param name="eventTimes">Ascending.</param>
    /// <param name="worth">
    /// What pairing a pass with an event is worth before the offset's cost, which is at most 1; null if it is not
    /// allowed.
    /// </param>
    /// <returns>For each pass the index of its event, or <see cref="None"/>.</returns>
    public static int[] Solve(double[] passTimes, double[] eventTimes, double maxOffsetS, Func<int, int, double?> worth)
    {
        // For each event, the best chain of pairs that ends with it, among the passes so far.
        var endingAt = new Chain?[eventTimes.Length];

        // The best chain that ends before the first event that a pass can still be given.
        Chain? settled = null;
        int first = 0;
        for (int pass = 0; pass < passTimes.Length; pass++)
        {
            for (; first < eventTimes.Length && eventTimes[first] < passTimes[pass] - maxOffsetS; first++)
            {
                settled = Better(settled, endingAt[first]);
            }

            var before = settled;
            for (
                int candidate = first;
                candidate < eventTimes.Length && eventTimes[candidate] <= passTimes[pass] + maxOffsetS;
                candidate++
            )
            {
                var withoutThisPass = endingAt[candidate];
                if (worth(pass, candidate) is { } value)
                {
                    double offset = (eventTimes[candidate] - passTimes[pass]) / maxOffsetS;
                    long score = (before?.Score ?? 0) + (long)(ScorePerWorth * (value - offset * offset));
                    endingAt[candidate] = Better(withoutThisPass, new(pass, candidate, score, before));
                }

                before = Better(before, withoutThisPass);
            }
        }

        int[] eventOf = [.. Enumerable.Repeat(None, passTimes.Length)];
        for (var link = endingAt.Skip(first).Aggregate(settled, Better); link is not null; link = link.Previous)
        {
            eventOf[link.Pass] = link.Event;
        }

        return eventOf;
    }

    private static Chain? Better(Chain? held, Chain? rival) => held is null || rival?.Score > held.Score ? rival : held;

    private sealed record Chain(int Pass, int Event, long Score, Chain? Previous);
}
