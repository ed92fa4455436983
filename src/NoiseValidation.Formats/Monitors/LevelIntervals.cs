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

    /// <param name="stampsEnd">What the format does, unless the settings say otherwise.</param>
    public static IEnumerable<LevelBatch> ToSeconds(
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
        var batcher = new LevelBatcher(source.File.Name);
        var seconds = new WholeSeconds(intervalS, source.Options.StampsEnd ?? stampsEnd, batcher);
        first.ForEach(level => seconds.Add(level));

        for (bool more = true; more; )
        {
            more = FillBatch(rest, seconds, batcher);
            while (batcher.Finished.TryDequeue(out var batch))
            {
                yield return batch;
            }
        }

        if (seconds.Partial > 0)
        {
            source.Log.Note($"{seconds.Partial} seconds that the levels cover only in part were not used");
        }
    }

    /// <returns>False at the end of the file.</returns>
    private static bool FillBatch(IEnumerator<StampedLevel> levels, WholeSeconds seconds, LevelBatcher batcher)
    {
        while (batcher.Finished.Count == 0)
        {
            if (!levels.MoveNext())
            {
                batcher.Finish();
                return false;
            }

            seconds.Add(levels.Current);
        }

        return true;
    }

    private static double IntervalS(Source source, List<StampedLevel> sample)
    {
        double intervalS = source.Options.IntervalS ?? UsualStepS(sample);
        if (intervalS > LongestS && source.Options.IntervalS is null)
        {
            throw source.File.Refusal(
                $"its levels are {intervalS} s apart, and a flyover needs them at most {LongestS} s apart",
                "Export 1 s levels or the monitor's event list. If each row does cover one second, set interval_s = 1."
            );
        }

        if (intervalS != 1)
        {
            string effect = intervalS > 1 ? ", so its events have no LAmax" : "";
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
        var steps = levels.GroupBy(level => level.Station, level => level.Time).SelectMany(UnixTime.Steps).ToList();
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

    private static bool IsNear(double value, double target, double tolerance) =>
        Math.Abs(value / target - 1) < tolerance;
}
