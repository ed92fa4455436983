namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>For each whole second that a clock can be ahead or behind, how many passes then have an event.</summary>
internal sealed class OffsetVotes
{
    /// <summary>A clock that has drifted, or was set by eye, is off by less than this.</summary>
    public const int MostDriftS = 15 * 60;

    public const int MostS = EventFlag.MostHoursOff * 3600 + MostDriftS;

    private const int ScatterS = ClockPass.ScatterS;

    /// <summary>An offset with this share of the best one's votes cannot be ruled out.</summary>
    private const double RivalShare = 0.8;

    /// <summary>The votes for each offset, at the index of that offset plus <see cref="MostS"/>.</summary>
    private readonly int[] votes = new int[2 * MostS + 2];

    /// <param name="timesOf">Those of a station's events that may vote, ascending.</param>
    public OffsetVotes(IEnumerable<ClockPass> passes, Func<EventPattern, double[]> timesOf)
    {
        foreach (var pass in passes)
        {
            MarkSteps(pass.Time, timesOf(pass.Events));
        }

        for (int i = 1; i < votes.Length; i++)
        {
            votes[i] += votes[i - 1];
        }
    }

    public static IReadOnlyList<int> WholeHours { get; } =
    [.. Enumerable.Range(1, EventFlag.MostHoursOff).SelectMany(hours => new[] { 3600 * hours, -3600 * hours })];

    public int this[int offsetS] => votes[offsetS + MostS];

    /// <summary>The offset with the most votes, and of several the smallest.</summary>
    public int BestWithin(int mostS)
    {
        int best = 0;
        for (int size = 1; size <= mostS; size++)
        {
            int side = this[size] >= this[-size] ? size : -size;
            best = this[side] > this[best] ? side : best;
        }

        return best;
    }

    /// <summary>Whether a quite different offset fits nearly as well, as it does in regular traffic.</summary>
    public bool HasRival(int offsetS)
    {
        for (int other = -MostS; other <= MostS; other++)
        {
            if (this[other] >= RivalShare * this[offsetS] && Math.Abs(other - offsetS) > 3 * ScatterS)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Marks where one pass's vote starts and ends. It votes once for an offset, however many events fit.
    /// </summary>
    private void MarkSteps(double passTime, double[] eventTimes)
    {
        int firstUnmarked = -MostS;
        foreach (double eventTime in eventTimes)
        {
            int offsetS = (int)Math.Round(eventTime - passTime);
            int first = Math.Max(firstUnmarked, offsetS - ScatterS);
            int last = Math.Min(MostS, offsetS + ScatterS);
            if (first <= last)
            {
                votes[first + MostS]++;
                votes[last + 1 + MostS]--;
                firstUnmarked = last + 1;
            }
        }
    }
}
