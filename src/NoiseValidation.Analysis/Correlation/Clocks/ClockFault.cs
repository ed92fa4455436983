namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>A station's clock is wrong, for all of a day or part of it.</summary>
/// <param name="OffsetS">How much later its events are than the flights; negative if they are earlier.</param>
/// <param name="HasRival">Whether the traffic is so regular that another offset fits nearly as well.</param>
internal sealed record ClockFault(int OffsetS, bool HasRival)
{
    /// <summary>
    /// From the first pass that shows it to the last. An end is infinite unless the clock is true beyond it.
    /// </summary>
    public Period Shown { get; init; } = Period.Always;

    /// <summary>The same, widened to where the clock is surely true.</summary>
    public Period Suspect { get; init; } = Period.Always;

    /// <summary>The offset in hours, where it is a whole number of them.</summary>
    public int? Hours => OffsetS % 3600 == 0 ? OffsetS / 3600 : null;

    /// <summary>
    /// The median offset of the events near a first guess, or the whole hour that it cannot be told from. Null where
    /// that is an offset which a true clock can show.
    /// </summary>
    public static int? Refine(IReadOnlyList<ClockPass> passes, int guessS)
    {
        const int rounds = 3;
        double offsetS = guessS;
        for (int round = 0; round < rounds; round++)
        {
            var offsets = passes.Select(pass => pass.EventAt(offsetS)?.Time - pass.Time).OfType<double>();
            offsetS = Interpolation.Median(offsets.DefaultIfEmpty(offsetS));
        }

        int hoursS = 3600 * (int)Math.Round(offsetS / 3600);
        double latestS = Interpolation.Median(passes.Select(pass => pass.LatestS));
        if (offsetS - hoursS < -ClockPass.EarliestS || offsetS - hoursS > latestS)
        {
            return (int)Math.Round(offsetS);
        }

        return hoursS == 0 ? null : hoursS;
    }
}
