using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline;

/// <summary>What a run is asked to do, beyond its pipeline file.</summary>
internal sealed record RunOptions(StoreAddress Store)
{
    public DateOnly? From { get; init; }

    /// <summary>Inclusive.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Whether the data of files that are gone is removed.</summary>
    public bool Prune { get; init; }
}

/// <param name="Computed">Each stage and day that was stale.</param>
internal sealed record RunResult(ReportData Report, string ReportPath, string StoreLocation, int FilesRead, IReadOnlyList<(string Stage, DateOnly Day)> Computed);

/// <summary>The whole pipeline: ingest, the stages for each stale day, the statistics and the report.</summary>
internal static class PipelineRun
{
    public static RunResult Execute(PipelineSettings settings, RunOptions options, IRunProgress progress)
    {
        var catalog = new ModelCatalog(settings, new(Path.Combine(options.Store.Folder, "cache"), count => progress.Advance("Building tables of the sound field", count, count + 1)));
        if (options.Store.IsNewFile)
        {
            // A wrong path is the commonest mistake, and should not leave an empty store behind.
            InputSearch.Find(settings, []);
        }

        using var store = Store.Open(options.Store, create: true);
        WaitForTurn(store, progress);
        store.RequirePipeline(settings.Name);
        int filesRead = new Ingester(settings, store, progress).Run(options.Prune);

        var study = new Study(settings, store);
        foreach (string gone in study.Records.Select(record => record.Day).Except(study.Days.Select(day => day.ToIso())))
        {
            store.Days.Forget(gone);
        }

        var plan = new StagePlan(study, catalog);
        List<DateOnly> wanted = [.. study.Days.Where(day => !(day < options.From) && !(day > options.To))];
        if (wanted.Count == 0 && study.Days.Count > 0)
        {
            throw new InputException($"No day between --from and --to has data. The inputs run from {study.Days.Min.ToIso()} to {study.Days.Max.ToIso()}.");
        }

        List<(string, DateOnly)> computed = [];
        foreach (var (stage, days) in plan.Work(wanted))
        {
            List<DateOnly> stale = [.. days.Where(day => plan.IsStale(stage, day))];
            foreach (var (i, day) in stale.Index())
            {
                progress.Advance($"Computing {stage.Name}", i, stale.Count);
                plan.Run(stage, day);
                computed.Add((stage.Name, day));
                progress.Advance($"Computing {stage.Name}", i + 1, stale.Count);
            }
        }

        var outdated = plan.Outdated();
        var report = new Summariser(study, catalog.Models).Run([.. study.Days.Where(day => !outdated.Contains(day))]);
        string path = Path.Combine(options.Store.Folder, "report", "index.html");
        AtomicFile.Write(path, ReportRenderer.Render(report));
        return new(report, path, store.Location, filesRead, computed);
    }

    private static void WaitForTurn(Store store, IRunProgress progress)
    {
        for (bool told = false; !store.TryLockRun(); told = true)
        {
            if (!told)
            {
                progress.Warn($"Another run is using {store.Location}. Waiting for it to finish.");
            }

            Thread.Sleep(200);
        }
    }
}
