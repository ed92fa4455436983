using System.Data.Common;
using NoiseValidation.Pipeline.Days;

namespace NoiseValidation.Pipeline.Planning;

/// <summary>Some of a day's stages, in order: the unit that a worker is given.</summary>
internal sealed record DayWork(DateOnly Day, IReadOnlyList<StageId> Stages)
{
    /// <summary>One computes while the other is stored.</summary>
    private const int MostAtOnce = 2;

    /// <summary>An exception, and all that lie behind it.</summary>
    public static IEnumerable<Exception> Causes(Exception? error) =>
        error is null ? [] : [error, .. Causes(error.InnerException)];

    /// <summary>Computes those that are stale. Stages that do not need each other run side by side.</summary>
    /// <returns>Why the day failed, or null. A fault that would be every day's is thrown.</returns>
    public string? Do(StagePlan plan, Action<StageId> beforeStage)
    {
        List<StageId> left = [.. Stages];
        bool Waits(StageId stage) => plan.NeedsOf(new(stage, Day)).Any(need => left.Contains(need.Stage));

        while (left.Count > 0)
        {
            var ready = left.FindAll(stage => !Waits(stage));
            string?[] failures = new string?[ready.Count];
            SideBySide.For(ready.Count, i => failures[i] = Attempt(plan, ready[i], beforeStage), MostAtOnce);
            if (failures.OfType<string>().FirstOrDefault() is { } first)
            {
                return first;
            }

            left.RemoveAll(ready.Contains);
        }

        return null;
    }

    /// <summary>A fault of the database, the disk or the settings.</summary>
    private static bool IsEveryDays(Exception error) =>
        Causes(error)
            .Any(cause => cause is DbException or IOException or UnauthorizedAccessException or InputException);

    private string? Attempt(StagePlan plan, StageId stage, Action<StageId> beforeStage)
    {
        try
        {
            var work = new DayStage(stage, Day);
            if (plan.IsStale(work))
            {
                beforeStage(stage);
                plan.Run(work);
            }

            return null;
        }
        catch (Exception error) when (!IsEveryDays(error))
        {
            return $"{stage}: {Causes(error).Last().Message}";
        }
    }
}
