using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// Code is loaded when it is first used, on one core. That is most of a run's first half second, and much of its report.
/// This has a second core load what comes next, by using it once to no effect. Nothing waits for it: if a step fails,
/// the run meets the same fault itself, and tells it.
/// </summary>
internal static class Preloading
{
    private static readonly Lazy<Task> OfDays = new(() => OnSecondCore(ForTheDays));
    private static readonly Lazy<Task> OfReport = new(() => OnSecondCore(ReportRenderer.Preload));

    public static void Start() => OnSecondCore(InTheOrderOfUse);

    /// <summary>For when the inputs are being stored, and the days planned.</summary>
    public static void StartOnDays() => _ = OfDays.Value;

    /// <summary>For when the days are done, and their tallies are being merged.</summary>
    public static void StartOnReport() => _ = OfReport.Value;

    private static Task OnSecondCore(Action load) =>
        Environment.ProcessorCount > 1 ? Task.Run(load) : Task.CompletedTask;

    private static void ForTheDays()
    {
        Type[] dayRows = [typeof(FlightRow), typeof(EventRow), typeof(MatchRow), typeof(DayComparisonRow)];
        foreach (var table in dayRows.Select(RowLayout.Of).Concat(ExportedTables.OfFindings()))
        {
            _ = table.Columns;
        }
    }

    private static void InTheOrderOfUse()
    {
        _ = BuiltInEngines.All;
        NrmTableFiles.None.Load();
        using var store = Store.Temporary();
        store.SetFact(RunFacts.HeldFiles, []);
        store.Inputs.Sources();
    }
}
