namespace NoiseValidation.Acoustics.Levels;

/// <summary>
/// The run of levels around a maximum that an SEL integrates. Measured and modelled histories are both cut with this,
/// so that the two SELs mean the same thing.
/// </summary>
/// <param name="Last">Inclusive.</param>
internal readonly record struct ExposureWindow(int First, int Peak, int Last)
{
    /// <summary>
    /// A dip below the window's floor that is no longer than this many samples does not end the window.
    /// </summary>
    public const int LongestDip = 3;

    /// <summary>
    /// Grows from <paramref name="start"/> while the level is within <paramref name="depthDb"/> of the highest met, and
    /// not under <paramref name="floorDb"/>.
    /// </summary>
    /// <param name="levelsDb">A NaN counts as too low.</param>
    public static ExposureWindow Around(
        ReadOnlySpan<double> levelsDb,
        int start,
        double depthDb,
        double floorDb = double.NegativeInfinity
    )
    {
        int peak = start;
        while (true)
        {
            // Levels come in tenths of a decibel, so one exactly on the floor must not depend on rounding.
            double floor = Math.Max(levelsDb[peak] - depthDb, floorDb) - 1e-9;
            int first = Edge(levelsDb, peak, -1, floor);
            int last = Edge(levelsDb, peak, +1, floor);
            int highest = Highest(levelsDb, first, last);
            if (highest == peak)
            {
                return new(first, peak, last);
            }

            peak = highest;
        }
    }

    /// <summary>
    /// The first index of the highest level from <paramref name="first"/> to <paramref name="last"/>.
    /// </summary>
    public static int Highest(ReadOnlySpan<double> levelsDb, int first, int last)
    {
        int highest = first;
        for (int i = first; i <= last; i++)
        {
            if (levelsDb[i] > levelsDb[highest] || double.IsNaN(levelsDb[highest]))
            {
                highest = i;
            }
        }

        return highest;
    }

    /// <summary>The SEL of 1 s levels (Hooijmeijer 1.1). Missing seconds add nothing.</summary>
    public double SelDb(ReadOnlySpan<double> levelsDb)
    {
        double energy = 0;
        foreach (double level in levelsDb[First..(Last + 1)])
        {
            energy += double.IsNaN(level) ? 0 : Decibels.ToEnergy(level);
        }

        return Decibels.FromEnergy(energy);
    }

    private static int Edge(ReadOnlySpan<double> levelsDb, int peak, int direction, double floorDb)
    {
        int edge = peak;
        for (
            int i = peak + direction;
            i >= 0 && i < levelsDb.Length && Math.Abs(i - edge) <= LongestDip + 1;
            i += direction
        )
        {
            if (levelsDb[i] >= floorDb)
            {
                edge = i;
            }
        }

        return edge;
    }
}
