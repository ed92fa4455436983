using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Planning;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// Computes what is stale, phase by phase, here or on workers. A day that fails does not stop the others.
/// </summary>
internal sealed class StaleDays(Study study, StagePlan plan, IRunProgress progress)
{
    private readonly Lock gate = new();
    private readonly MemoryCollector spent = new();

    /// <summary>The days on which any stage was stale.</summary>
    public HashSet<DateOnly> Computed { get; } = [];

    /// <summary>The days that could not be computed, and why.</summary>
    public Dictionary<DateOnly, string> Failed { get; } = [];

    /// <param name="wanted">The days to bring up to date. Their neighbours are, as far as these need them.</param>
    public void Compute(IEnumerable<DateOnly> wanted, HandOut? handOut, long runNo)
    {
        var needed = plan.Work(wanted);
        foreach (var phase in plan.Phases)
        {
            var work = StaleWork(phase, needed);
            if (handOut is not null && work.Count > 0)
            {
                TakeIn(work, handOut(runNo, work, progress));
            }

            // After workers, nothing is left here unless they had other aircraft data than this machine.
            DoHere(work);
        }
    }

    /// <summary>For each day with anything stale in the phase, all the phase's stages that it needs.</summary>
    private List<DayWork> StaleWork(StageId[] phase, Dictionary<StageId, SortedSet<DateOnly>> needed)
    {
        List<DayWork> work = [];
        foreach (var day in study.Days.Where(day => !Failed.ContainsKey(day)))
        {
            var stages = Array.FindAll(phase, stage => needed[stage].Contains(day));
            if (stages.Any(stage => plan.IsStale(new(stage, day))))
            {
                work.Add(new(day, stages));
            }
        }

        return work;
    }

    private void TakeIn(List<DayWork> handedOut, Dictionary<DateOnly, string> failures)
    {
        Computed.UnionWith(handedOut.Select(work => work.Day));
        foreach (var (day, cause) in failures)
        {
            Failed[day] = cause;
        }

        study.Refresh();
    }

    private void DoHere(List<DayWork> work)
    {
        foreach (var (done, next) in work.Where(each => !Failed.ContainsKey(each.Day)).Index())
        {
            void Begin(StageId stage)
            {
                progress.Advance($"Computing {stage}", done, work.Count);
                lock (gate)
                {
                    Computed.Add(next.Day);
                }
            }

            if (next.Do(plan, Begin) is { } cause)
            {
                Failed[next.Day] = cause;
            }

            // In a long run, no stage comes back to this day while its rows are still in memory.
            if (work.Count > RecentRows.MostDays)
            {
                study.Store.Days.ForgetRecentRows();
                spent.Collect();
            }
        }
    }
}
