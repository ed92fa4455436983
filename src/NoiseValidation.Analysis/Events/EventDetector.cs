using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Analysis.Events;

/// <summary>Finds the noise events in one station's 1 s levels.</summary>
internal sealed class EventDetector(LevelSeries series, EventSettings settings)
{
    /// <summary>How far from an event the levels can influence it.</summary>
    public const int ReachS = 3 * LongestS;

    /// <summary>An event's window reaches this far under its maximum.</summary>
    public const double WindowDepthDb = 10;

    /// <summary>Near the background a level never falls that far, so the window also ends this near to it.</summary>
    public const double MergesWithinDb = 3;

    private const int LongestS = RunningBackground.ReachS;

    /// <summary>The levels kept either side of an event, for the check of its shape and for plots.</summary>
    private const int ContextS = 20;

    private const int NoOwner = -1;

    private readonly double[] levels = series.LevelsDb;
    private readonly double[] smooth = Smoothed(series.LevelsDb);
    private readonly RunningBackground background = new(series.LevelsDb);

    /// <summary>For each second, the index of the event whose window has it.</summary>
    private readonly int[] owners = Enumerable.Repeat(NoOwner, series.LevelsDb.Length).ToArray();

    /// <param name="thresholdDb">The station's own trigger level, if it has one.</param>
    public static List<NoiseEvent> Detect(LevelSeries series, double? thresholdDb, EventSettings settings)
    {
        var events = new EventDetector(series, settings).LoudestFirst();
        events.RemoveAll(found => found.LamaxDb < thresholdDb);

        // A level over several seconds keeps the energy, but lies under the maximum by an unknown amount.
        NoiseEvent WithTrueMaximum(NoiseEvent found) =>
            series.IsHeldAt(found.Time) ? found with { LamaxDb = null } : found;
        return [.. events.Select(WithTrueMaximum).OrderBy(found => found.Time)];
    }

    /// <summary>
    /// The levels averaged over three seconds, weighted 1, 2 and 1. A level at an end, or beside a gap, stays as it is.
    /// </summary>
    private static double[] Smoothed(double[] levels)
    {
        double[] smooth = [.. levels];
        for (int i = 1; i < levels.Length - 1; i++)
        {
            double mean = (levels[i - 1] + 2 * levels[i] + levels[i + 1]) / 4;
            if (!double.IsNaN(mean))
            {
                smooth[i] = mean;
            }
        }

        return smooth;
    }

    /// <summary>
    /// The loudest peak claims its seconds first. A lesser peak inside them spoils that event; one outside is an event
    /// of its own.
    /// </summary>
    private List<NoiseEvent> LoudestFirst()
    {
        List<NoiseEvent> events = [];
        foreach (int peak in Peaks().OrderByDescending(peak => smooth[peak]))
        {
            int owner = owners[peak];
            if (owner != NoOwner)
            {
                events[owner] = events[owner] with { Flags = [.. events[owner].Flags.Union([EventFlag.SecondPeak])] };
                continue;
            }

            var (window, crowded) = WindowOf(peak);
            owners.AsSpan(window.First..(window.Last + 1)).Fill(events.Count);
            events.Add(Describe(window, crowded));
        }

        return events;
    }

    private List<int> Peaks()
    {
        List<int> peaks = [];
        for (int i = 0; i < smooth.Length; i++)
        {
            if (smooth[i] >= background.At(i) + settings.TriggerDb && StandsOut(i, -1) && StandsOut(i, +1))
            {
                peaks.Add(i);
            }
        }

        return peaks;
    }

    /// <summary>
    /// Whether the level dips far enough on one side before it passes the peak again. Of equal peaks the first counts.
    /// </summary>
    private bool StandsOut(int peak, int direction)
    {
        int missing = 0;
        for (int i = peak + direction; i >= 0 && i < smooth.Length && Math.Abs(i - peak) <= LongestS; i += direction)
        {
            missing = double.IsNaN(smooth[i]) ? missing + 1 : 0;
            if (missing > ExposureWindow.LongestDip || smooth[i] <= smooth[peak] - settings.SecondPeakDb)
            {
                return true;
            }

            if (smooth[i] > smooth[peak] || (direction < 0 && smooth[i] == smooth[peak]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The 10 dB-down window, and whether a louder neighbour cut it short.</summary>
    private (ExposureWindow Window, bool Crowded) WindowOf(int peak)
    {
        var (from, crowdedBefore) = Bound(peak, -1);
        var (to, crowdedAfter) = Bound(peak, +1);
        double floorDb = Math.Min(levels[peak], background.At(peak) + MergesWithinDb);
        var local = ExposureWindow.Around(levels.AsSpan(from..(to + 1)), peak - from, WindowDepthDb, floorDb);
        var window = new ExposureWindow(from + local.First, from + local.Peak, from + local.Last);
        bool crowded = (crowdedBefore && window.First == from) || (crowdedAfter && window.Last == to);
        return (window, crowded);
    }

    /// <summary>
    /// How far the window may reach: to the lowest point before a louder event, if there is one nearby.
    /// </summary>
    /// <param name="peak">It has no owner yet.</param>
    private (int Index, bool Crowded) Bound(int peak, int direction)
    {
        int farthest = Math.Clamp(peak + direction * LongestS, 0, levels.Length - 1);
        var reach = owners.AsSpan(Math.Min(peak, farthest)..(Math.Max(peak, farthest) + 1));
        if (!reach.ContainsAnyExcept(NoOwner))
        {
            return (farthest, Crowded: false);
        }

        int lowest = peak;
        double lowestDb = smooth[peak];
        for (int i = peak + direction; owners[i] == NoOwner; i += direction)
        {
            if (smooth[i] < lowestDb)
            {
                lowest = i;
                lowestDb = smooth[i];
            }
        }

        return (lowest, Crowded: true);
    }

    /// <summary>Whether a second in the window, or next to it, has no level.</summary>
    private bool TouchesGap(ExposureWindow window) =>
        window.First == 0
        || window.Last == levels.Length - 1
        || levels.AsSpan((window.First - 1)..(window.Last + 2)).Contains(double.NaN);

    private NoiseEvent Describe(ExposureWindow window, bool crowded)
    {
        double floor = background.At(window.Peak);
        List<EventFlag> flags = [];
        if (TouchesGap(window))
        {
            flags.Add(EventFlag.Gap);
        }

        if (crowded)
        {
            flags.Add(EventFlag.SecondPeak);
        }

        if (levels[window.Peak] - floor < settings.MarginDb)
        {
            flags.Add(EventFlag.LowMargin);
        }

        int from = Math.Max(0, window.First - ContextS);
        int to = Math.Min(levels.Length, window.Last + 1 + ContextS);
        var integrated = new Period(series.StartSecond + window.First, series.StartSecond + window.Last + 1);
        return new()
        {
            Station = series.Station,
            Time = series.StartSecond + window.Peak + 0.5,
            SelDb = window.SelDb(levels),
            LamaxDb = levels[window.Peak],
            DurationS = integrated.DurationS,
            Window = SelWindow.TenDbDown,
            Levels = new(series.StartSecond + from, levels[from..to], integrated, floor),
            Flags = flags,
            Source = series.SourceOf(window.Peak),
        };
    }
}
