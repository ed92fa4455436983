using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Periods;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Formats.Export;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Pages;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Packages;

/// <param name="Folder">A full path.</param>
/// <param name="AnalystText">Null if there is none.</param>
internal sealed record PackageRequest(DateRange Dates, string Folder, string? AnalystText = null)
{
    public void RequireFreeFolder()
    {
        if (DraftFolder.IsTaken(Folder))
        {
            throw new InputException(
                new SourceLine(Folder, 0),
                "it exists already, and a package is never written over anything",
                "Give --package a new folder."
            );
        }
    }
}

/// <param name="ManifestSha256">It stands for the whole package.</param>
internal sealed record WrittenPackage(ReportData Report, Outline Outline, string ManifestSha256);

/// <summary>Freezes one period: its report, its tables, and all that is needed to check them later.</summary>
internal sealed class PackageWriter(HeldStudy held, PackageRequest request, IRunProgress progress)
{
    /// <summary>One is read while the other is written. More would take memory, and wait for the store.</summary>
    private const int DaysAtOnce = 2;

    private Study Study => held.Study;

    public WrittenPackage Write()
    {
        request.RequireFreeFolder();
        RequireData();
        var summariser = held.SummariserOf(request.Dates);

        DraftFolder.ClearAbandoned(request.Folder);
        using var draft = new DraftFolder(request.Folder);
        WriteDays(draft, summariser.Found.Scope.Days);
        var period = PeriodOf(summariser.Found);
        var report = summariser.RunAside(() => WriteViews(draft, summariser.Inputs)) with { Period = period };

        progress.Advance("Writing the package's report", 0, 1);
        draft.Write(PackageFiles.Report, ReportRenderer.Render(report));
        draft.Write(PackageFiles.Document, ReportRenderer.RenderDocument(report, period, PackageFiles.Report));
        WriteRows(draft, PackageFiles.Uncertainty, UncertaintyBudget.AllOf(summariser.Found));
        WriteRows(draft, PackageFiles.ErrorChanges, period.Changes.Errors);
        WriteRows(draft, PackageFiles.LevelChanges, period.Changes.Levels);
        WriteGrounds(draft, summariser.Found.Scope);

        draft.Write(PackageFiles.Manifest, new Manifest([.. draft.Files], Manifest.LinesOf(summariser.Sources)).Text());
        draft.Publish();
        string sha256 = draft.Files.Single(file => file.Name == PackageFiles.Manifest).Sha256;
        return new(report, Outline.Of(report, Study, lastDay: null), sha256);
    }

    private static void WriteRows<TRow>(DraftFolder draft, string name, IEnumerable<TRow> rows)
        where TRow : class =>
        draft.Write(PackageFiles.Table(name), file => CsvTableWriter.Write(Table.Of(typeof(TRow), rows), file));

    /// <summary>The views of the input files know no days.</summary>
    private static Table OfPeriod(string view, Table table, PeriodSources inputs)
    {
        if (view is not ("inputs" or "rejected"))
        {
            return table;
        }

        int place = table.Columns.Index().Single(column => column.Item.Name is "path" or "file").Index;
        return table with { Rows = table.Rows.Where(row => inputs.Has(row[place].Text ?? "")) };
    }

    private void RequireData()
    {
        if (held.DaysIn(request.Dates).Count == 0)
        {
            string known =
                Study.Days.Count > 0
                    ? $"The inputs run from {Study.Days.Min.ToIso()} to {Study.Days.Max.ToIso()}."
                    : "The inputs have none at all.";
            throw new InputException($"No day between --from and --to has data. {known}");
        }
    }

    private void WriteDays(DraftFolder draft, IReadOnlyList<DateOnly> days)
    {
        var stage = new TallyStage(Study.Settings.Models, Study.Settings.Maps);
        int done = 0;
        SideBySide.For(
            days.Count,
            index =>
            {
                progress.Advance("Packaging the days", Interlocked.Increment(ref done) - 1, days.Count);
                var facts = stage.Facts(new(Study, held.Catalog, days[index])).Invoke();
                draft.Write(PackageFiles.Day(days[index]), file => PackageJson.Write(facts, file));
            },
            mostAtOnce: DaysAtOnce
        );
    }

    private void WriteViews(DraftFolder draft, PeriodSources inputs)
    {
        foreach (var (done, table) in ExportedTables.All.Index())
        {
            progress.Advance("Packaging the tables", done, ExportedTables.All.Count);
            Study.Store.Views.Read(table, rows =>
                draft.Write(PackageFiles.Table(table.View), file =>
                    CsvTableWriter.Write(OfPeriod(table.View, rows, inputs), file)
                )
            );
        }
    }

    /// <summary>The period before is worked out anew, so that both have the same settings and build.</summary>
    private PackagedPeriod PeriodOf(Conclusions found)
    {
        var before = request.Dates.Before();
        var days = held.DaysIn(before);
        string? whyNot = days.Count == 0 ? "it has no data" : held.WhyIncomplete(before);
        return new(request.Dates, before, DaysBefore: days.Count, request.AnalystText)
        {
            WhyNotCompared = whyNot,
            Changes = whyNot is null
                ? PeriodChanges.Of(found, PeriodFindings.Of(Study, held.Catalog, days, before))
                : new([], []),
        };
    }

    /// <summary>The settings, the build, the calibrations and the analyst's text.</summary>
    private void WriteGrounds(DraftFolder draft, Scope scope)
    {
        draft.Write(PackageFiles.Settings, PostgresUrl.RedactedLines(Study.Settings.Text));
        draft.Write(PackageFiles.Record, file => PackageJson.Write(PackageRecord.Of(Study, scope), file));
        foreach (var table in CalibrationsInForce.Files(held.Catalog))
        {
            using var original = table.Open();
            draft.Write(table.Name, original.CopyTo);
        }

        if (request.AnalystText is { } text)
        {
            draft.Write(PackageFiles.AnalystText, text);
        }
    }
}
