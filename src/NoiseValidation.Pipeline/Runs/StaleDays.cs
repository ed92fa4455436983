using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Planning;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>Computes what is stale, here or on workers. A day that fails does not stop the others.
/// </summary>
internal sealed class StaleDays(Study study, StagePlan plan, IRunProgress progress)
{
    private readonly Lock gate = new();
    private readonly MemoryCollector spent = new();

    /// <summary>For each stage, where among the days it was first stale. Its progress counts from there.</summary>
    private readonly Dictionary<StageId, int> firstPlaces = [];

    /// <summary>The days on which any stage was stale.</summary>
    public HashSet<DateOnly> Computed { get; } = [];

    /// <summary>The days that could not be computed, and why.</summary>
    public Dictionary<DateOnly, string> Failed { get; } = [];

    /// <param name="wanted">The days to bring up to date. Their neighbours are, as far as these need them.</param>
    public void Compute(IEnumerable<DateOnly> wanted, HandOut? handOut, long runNo)
    {
        var needed = plan.Work(wanted);
        DateOnly[] days = [.. needed.Values.SelectMany(own => own).Distinct().Order()];

        // Each phase follows one batch behind the phase before it, whose neighbouring days it reads. Here a batch is one
        // day, so that its rows are still in memory. Workers get all days at once.
        var batches = days.Chunk(handOut is null ? 1 : Math.Max(1, days.Length)).ToList();
        for (int turn = 0; turn < batches.Count + plan.Phases.Count - 1; turn++)
        {
            foreach (var (behind, phase) in plan.Phases.Index())
            {
                var work = StaleWork(phase, batches.ElementAtOrDefault(turn - behind) ?? [], needed);
                if (handOut is not null && work.Count > 0)
                {
                    TakeIn(work, handOut(runNo, work, progress));
                }

                // After workers, nothing is left here unless they had other aircraft data than this machine.
                work.ForEach(next => DoHere(next, days));
            }
        }
    }

    /// <summary>For each day with anything stale in the phase, all the phase's stages that it needs.</summary>
    private List<DayWork> StaleWork(StageId[] phase, DateOnly[] days, Dictionary<StageId, SortedSet<DateOnly>> needed)
    {
        List<DayWork> work = [];
        foreach (var day in days.Where(day => !Failed.ContainsKey(day)))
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

    /// <param name="days">All that may be stale, in order.</param>
    private void DoHere(DayWork work, DateOnly[] days)
    {
        if (Failed.ContainsKey(work.Day))
        {
            return;
        }

        int place = Array.BinarySearch(days, work.Day);
        void Begin(StageId stage)
        {
            using var alone = gate.EnterScope();
            int first = firstPlaces.GetValueOrDefault(stage, place);
            firstPlaces[stage] = first;
            progress.Advance($"Computing {stage}", place - first, days.Length - first);
            Computed.Add(work.Day);
        }

        if (work.Do(plan, Begin) is { } cause)
        {
            Failed[work.Day] = cause;
        }

        // A night's two days are not worth a collection.
        if (Computed.Count > 2)
        {
            spent.Collect();
        }
    }
}
