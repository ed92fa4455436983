using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Nightly;
using NoiseValidation.Pipeline.Planning;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Pages;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>The whole pipeline: ingest, the stages for each stale day, the findings and the report.</summary>
internal sealed class PipelineRun(
    PipelineSettings settings,
    RunOptions options,
    IRunProgress progress,
    Store store,
    ModelCatalog catalog
)
{
    /// <summary>The ANP releases that the last run was given on the command line, one to a line.</summary>
    private const string AnpFact = "anp path";

    /// <summary>The number of the last run that came to its end; 0 if none has.</summary>
    public const string FinishedFact = "finished run";

    private const string SummaryFact = "summary";

    private const int MostWarnings = 7;
    private static readonly TimeSpan LockPoll = TimeSpan.FromMilliseconds(200);

    private string ReportFolder => Path.Combine(options.Store.Folder, "report");

    private string ReportPath => Path.Combine(ReportFolder, "index.html");

    public static RunResult Execute(PipelineSettings settings, RunOptions options, IRunProgress progress)
    {
        var catalog = ModelCatalog.For(settings, options.Store.Folder, progress);
        if (options.Store.IsNewFile)
        {
            // A wrong path is the commonest mistake, and should not leave an empty store behind.
            InputSearch.Find(settings, []);
        }

        using var store = Store.Open(options.Store, create: true);
        WaitForTurn(store, progress);
        store.RequirePipeline(settings.Name);

        var history = new RunHistory(store, options.Store.Folder);
        var run = history.Begin(options.Now);
        try
        {
            store.SetFact(FinishedFact, store.Fact(FinishedFact) ?? "0");
            var result = new PipelineRun(settings, options, progress, store, catalog).Run(run.RunNo);
            store.SetFact(FinishedFact, $"{run.RunNo}");
            history.End(run, options.Now, result);
            return result;
        }
        catch (Exception error)
        {
            history.Stop(run, options.Now, error);
            throw;
        }
    }

    public static string[] AnpPathsOf(Store store) =>
        store.Fact(AnpFact)?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Takes the run's lock, so that no other command changes the store until it is closed.</summary>
    public static void WaitForTurn(Store store, IRunProgress progress)
    {
        if (store.TryLockRun())
        {
            return;
        }

        progress.Warn($"Another run is using {store.Location}. Waiting for it to finish.");
        while (!store.TryLockRun())
        {
            Thread.Sleep(LockPoll);
        }
    }

    private string ReportDigest() => File.Exists(ReportPath) ? Digest.Of(File.ReadAllBytes(ReportPath)) : "";

    private RunResult Run(long runNo)
    {
        ClearDrafts();

        var ingested = new Ingester(settings, store, progress)
        {
            Prune = options.Prune,
            Unattended = options.Nightly,
        }.Run();
        store.SetFact(RunFacts.HeldFiles, ingested.Held);
        store.SetFact(AnpFact, string.Join('\n', options.AnpPaths));

        var study = new Study(settings, store, ingested.Sources);
        ForgetDaysWithoutInput(study);

        var plan = new StagePlan(study, catalog);
        var stale = new StaleDays(study, plan, progress);
        stale.Compute(WantedDays(study), options.HandOut, runNo);
        store.SetFact(RunFacts.FailedDays, stale.Failed);

        var outdated = plan.Outdated(stale.Failed.Keys);
        var failures = stale.Failed.Select(day => $"{day.Key.ToIso()} failed in {day.Value}");
        var summariser = new Summariser(
            study,
            catalog,
            days: [.. study.Days.Where(day => !outdated.Contains(day))],
            troubles: [.. ingested.Held, .. failures]
        );

        // A nightly run needs the report's contents for its own pages, even where nothing is new.
        var outline = options.Nightly ? null : StoredOutline(summariser);
        var alerts = outline?.Alerts;
        if (outline is null)
        {
            (outline, var report) = Publish(summariser, study);
            alerts = options.Nightly ? WriteNights(report, study, stale.Computed) : outline.Alerts;
        }

        Remarks.Few(outline.Remarks.Warnings, MostWarnings).ForEach(progress.Warn);
        return new(
            outline,
            ReportPath,
            store.Location,
            ingested.Read,
            stale.Computed.Count,
            stale.Failed,
            alerts ?? []
        );
    }

    /// <summary>Not everywhere under the output folder, which may hold the inputs too.</summary>
    private void ClearDrafts()
    {
        Draft.ClearAbandoned(options.Store.Folder);
        foreach (string own in (string[])["report", "contours", "cache"])
        {
            Draft.ClearAbandoned(Path.Combine(options.Store.Folder, own), SearchOption.AllDirectories);
        }
    }

    private void ForgetDaysWithoutInput(Study study)
    {
        var computed = study.Records.Select(record => record.Day);
        foreach (string gone in computed.Except(study.Days.Select(day => day.ToIso())))
        {
            store.Days.Forget(gone);
        }
    }

    private List<DateOnly> WantedDays(Study study)
    {
        var first = options.From ?? DateOnly.MinValue;
        var last = options.To ?? DateOnly.MaxValue;
        List<DateOnly> wanted = [.. study.Days.Where(day => day >= first && day <= last)];
        if (wanted.Count == 0 && study.Days.Count > 0)
        {
            throw new InputException(
                "No day between --from and --to has data. "
                    + $"The inputs run from {study.Days.Min.ToIso()} to {study.Days.Max.ToIso()}."
            );
        }

        return wanted;
    }

    /// <summary>The last run's, if the report on disk is still the one that this run would write.</summary>
    private Outline? StoredOutline(Summariser summariser) =>
        store.Fact(SummaryFact) == PublishedFingerprint(summariser) ? store.Fact(RunFacts.Outline) : null;

    private string PublishedFingerprint(Summariser summariser) =>
        Digest.Of(summariser.Fingerprint, options.To, ReportDigest());

    private (Outline Outline, ReportData Report) Publish(Summariser summariser, Study study)
    {
        progress.Advance("Writing the report", 0, 1);

        // Until all is written, a run that is killed must not pass for one that has published.
        store.SetFact(SummaryFact, "");
        var report = summariser.Run();
        var outline = Outline.Of(report, study, options.To);
        AtomicFile.Write(ReportPath, ReportRenderer.Render(report));
        store.SetFact(RunFacts.Outline, outline);
        store.SetFact(SummaryFact, PublishedFingerprint(summariser));
        return (outline, report);
    }

    /// <returns>The limits that the nights passed.</returns>
    private List<string> WriteNights(ReportData report, Study study, IEnumerable<DateOnly> changed)
    {
        var lastNight = options.To ?? study.Calendar.DayOf(options.Now).AddDays(-1);
        return new NightReports(report, settings.Limits, Path.Combine(ReportFolder, "nights")).Write(
            lastNight,
            changed
        );
    }
}
