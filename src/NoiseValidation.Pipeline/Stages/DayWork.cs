using System.Data.Common;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Some of a day's stages, to be done in order: the unit that a worker is given.</summary>
internal sealed record DayWork(DateOnly Day, IReadOnlyList<string> Stages)
{
    /// <summary>Computes those that are stale.</summary>
    /// <returns>Why the day failed, or null. A fault of the database, the disk or the settings is every day's, and is thrown.</returns>
    public string? Do(StagePlan plan, Action<string> beforeStage)
    {
        foreach (var stage in plan.Stages.Where(stage => Stages.Contains(stage.Name) && plan.IsStale(stage, Day)))
        {
            try
            {
                beforeStage(stage.Name);
                plan.Run(stage, Day);
            }
            catch (Exception error) when (error.GetBaseException() is not (DbException or IOException or UnauthorizedAccessException or InputException) && error is not DbException)
            {
                return $"{stage.Name}: {error.GetBaseException().Message}";
            }
        }

        return null;
    }
}
