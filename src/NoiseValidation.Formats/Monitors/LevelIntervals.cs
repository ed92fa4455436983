using System.Runtime.InteropServices;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Monitors;

/// <summary>A level as a file has it, with the time that the file gives it.</summary>
internal readonly record struct StampedLevel(string Station, double Time, double LevelDb, SourceLine Source);

/// <summary>Turns levels over any interval into those of whole seconds, with the same energy.</summary>
internal static class LevelIntervals
{
    /// <summary>A longer interval hides a flyover's rise and fall.</summary>
    public const double LongestS = 10;

    private const double ShortestS = 0.001;
    private const int SampledLevels = 2000;

    /// <summary>An interval that reaches no further than this into a second does so by rounding.</summary>
    private const double RoundingS = 1e-4;

    /// <param name="stampsEnd">What the format does, unless the settings say otherwise.</param>
    public static IEnumerable<LevelSample> ToSeconds(
        Source source,
        IEnumerable<StampedLevel> levels,
        bool stampsEnd = false
    )
    {
        using var rest = levels.GetEnumerator();
        List<StampedLevel> first = [];
        while (first.Count < SampledLevels && rest.MoveNext())
        {
            first.Add(rest.Current);
        }

        double intervalS = IntervalS(source, first);
        double stampAfterStartS = source.Options.StampsEnd ?? stampsEnd ? intervalS : 0;
        var partial = new PartialSeconds();
        for (int i = 0; i < first.Count || rest.MoveNext(); i++)
        {
            var level = i < first.Count ? first[i] : rest.Current;
            var span = SpanFrom(level.Time - stampAfterStartS, intervalS);
            if (intervalS == 1)
            {
                yield return new(level.Station, (long)span.Start, level.LevelDb, level.Source);
                continue;
            }

            for (long second = (long)Math.Floor(span.Start); second < span.End - RoundingS; second++)
            {
                double share = Math.Min(second + 1, span.End) - Math.Max(second, span.Start);
                double? wholeDb = share >= 1 ? level.LevelDb : partial.Add(level, second, share);
                if (wholeDb is { } levelDb)
                {
                    yield return new(level.Station, second, levelDb, level.Source);
                }
            }
        }

        if (partial.Count > 0)
        {
            source.Log.Note($"{partial.Count} seconds that the levels cover only in part were not used");
        }
    }

    /// <summary>An interval of whole seconds starts on the nearest one, so that its level is not mixed.</summary>
    private static Period SpanFrom(double start, double intervalS)
    {
        double aligned = double.IsInteger(intervalS) ? Math.Floor(start + 0.5) : start;
        return new(aligned, aligned + intervalS);
    }

    private static double IntervalS(Source source, List<StampedLevel> sample)
    {
        double intervalS = source.Options.IntervalS ?? UsualStepS(sample);
        if (intervalS > LongestS && source.Options.IntervalS is null)
        {
            throw new InputException(
                source.File.Line(),
                $"its levels are {intervalS} s apart, and a flyover needs them at most {LongestS} s apart",
                "Export 1 s levels or the monitor's event list. If each row does cover one second, set interval_s = 1."
            );
        }

        if (intervalS != 1)
        {
            string effect = intervalS > 1 ? ", so maxima come out too low" : "";
            source.Log.Note($"each level is taken to cover {intervalS} s (set interval_s if that is wrong){effect}");
        }

        return intervalS;
    }

    /// <summary>
    /// The spacing of most rows of a station. Where they have none in common, or are too few, it is the layout's own
    /// second.
    /// </summary>
    private static double UsualStepS(List<StampedLevel> levels)
    {
        const int fewestSteps = 5;
        const double agreeingShare = 0.6;
        var steps = Steps(levels);
        if (steps.Count < fewestSteps)
        {
            return 1;
        }

        double median = Interpolation.Median(steps);
        if (steps.FindAll(step => IsNear(step, median, tolerance: 0.1)).Count < agreeingShare * steps.Count)
        {
            return 1;
        }

        double wholeSeconds = Math.Round(median);
        return IsNear(median, wholeSeconds, tolerance: 0.05)
            ? wholeSeconds
            : Math.Max(ShortestS, Math.Round(median, 3));
    }

    /// <summary>Between each station's different times, in order.</summary>
    private static List<double> Steps(List<StampedLevel> levels)
    {
        Dictionary<string, List<double>> timesByStation = [];
        foreach (var level in levels)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(timesByStation, level.Station, out _) ??= []).Add(level.Time);
        }

        List<double> steps = new(levels.Count);
        foreach (var times in timesByStation.Values)
        {
            times.Sort();
            for (int i = 1; i < times.Count; i++)
            {
                if (times[i] > times[i - 1])
                {
                    steps.Add(times[i] - times[i - 1]);
                }
            }
        }

        return steps;
    }

    private static bool IsNear(double value, double target, double tolerance) =>
        Math.Abs(value / target - 1) < tolerance;

    /// <summary>The seconds that the levels so far cover only in part.</summary>
    private sealed class PartialSeconds
    {
        /// <summary>Stamps are rounded, so a second is whole a little early, and a sliver of one is nothing.</summary>
        private const double WholeShare = 0.99;
        private const double SliverShare = 0.005;

        private readonly Dictionary<StationSecond, Covered> open = [];

        public int Count => open.Count;

        /// <returns>The second's level, once it is covered whole.</returns>
        public double? Add(StampedLevel level, long second, double share)
        {
            var key = new StationSecond(level.Station, second);
            open.Remove(key, out var before);
            var covered = new Covered(before.Energy + share * Decibels.ToEnergy(level.LevelDb), before.Share + share);
            if (covered.Share > WholeShare)
            {
                return Decibels.FromEnergy(covered.Energy / covered.Share);
            }

            if (covered.Share > SliverShare)
            {
                open[key] = covered;
            }

            return null;
        }

        private readonly record struct StationSecond(string Station, long Second);

        private readonly record struct Covered(double Energy, double Share);
    }
}
