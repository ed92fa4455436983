using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Planning;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>A store that has just been run, held so that no other run changes it while periods are read from it.</summary>
internal sealed class HeldStudy
{
    /// <summary>A flight, a weather report or a corrected clock can reach into the next day.</summary>
    private const int ReachDays = 1;

    private readonly Dictionary<DateOnly, string> failed;
    private readonly ILookup<DateOnly, StageId> outdated;

    /// <param name="store">It keeps the run's lock until it is closed.</param>
    public HeldStudy(PipelineSettings settings, Store store, string outputFolder, IRunProgress progress)
    {
        PipelineRun.WaitForTurn(store, progress);
        Study = new(settings, store);
        Catalog = ModelCatalog.For(settings, outputFolder, progress);
        failed = store.Fact(RunFacts.FailedDays) ?? [];
        outdated = new StagePlan(Study, Catalog).Outdated(failed.Keys);
    }

    public Study Study { get; }

    public ModelCatalog Catalog { get; }

    /// <summary>Those that have data.</summary>
    public List<DateOnly> DaysIn(DateRange dates) => [.. Study.Between(dates.First, dates.Last)];

    /// <summary>Null if all its days are up to date.</summary>
    public string? WhyIncomplete(DateRange dates) =>
        DaysIn(dates)
            .Where(outdated.Contains)
            .Select(day =>
                failed.TryGetValue(day, out string? cause)
                    ? $"{day.ToIso()} failed in {cause}"
                    : $"{day.ToIso()} is not up to date"
            )
            .FirstOrDefault();

    /// <exception cref="StoreException">One of its days is not up to date.</exception>
    public Summariser SummariserOf(DateRange dates)
    {
        if (WhyIncomplete(dates) is { } cause)
        {
            throw new StoreException(
                $"{cause}. No figure for {dates} is given without that day. Mend it, and try again."
            );
        }

        return new(Study, Catalog, DaysIn(dates), troubles: Study.Store.Fact(RunFacts.HeldFiles) ?? [])
        {
            Dates = dates,
            Inputs = new(Study, ReachOf(dates)),
        };
    }

    /// <summary>The time from the start of the first date to the end of the last.</summary>
    public Period TimeOf(DateRange dates) =>
        Study.Calendar.PeriodOf(dates.First).Including(Study.Calendar.PeriodOf(dates.Last));

    /// <summary>All that its figures, and those of the period before it, can rest on.</summary>
    private Period ReachOf(DateRange dates)
    {
        bool hearsThrust = Study.Settings.Models.Any(model => model.Inputs == ModelInputs.Heard);
        int daysBack = ReachDays + (hearsThrust ? HeardThrust.HistoryDays : 0);
        return TimeOf(new(dates.Before().First.AddDays(-daysBack), dates.Last.AddDays(ReachDays)));
    }
}
