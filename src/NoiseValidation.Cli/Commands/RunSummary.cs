using NoiseValidation.Cli.Output;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Summaries;
using NoiseValidation.Reports;

namespace NoiseValidation.Cli.Commands;

/// <summary>The few lines that close a run.</summary>
internal static class RunSummary
{
    private const int MostNotes = 4;

    public static int Print(RunResult result, Terminal terminal)
    {
        PrintCounts(result, terminal);
        terminal.Print();
        terminal.PrintSentences([.. result.Outline.Headlines, .. result.Outline.OtherModels]);
        terminal.Print();
        terminal.Print($"Store:  {result.StoreLocation}");
        terminal.Print($"Report: {result.ReportPath}");
        foreach (string alert in result.Alerts)
        {
            terminal.Limit(alert);
        }

        foreach (var (day, cause) in result.Failed)
        {
            terminal.Error($"{day.ToIso()} failed in {cause}");
        }

        if (result.Failed.Count > 0)
        {
            return ExitStatus.Failed;
        }

        return result.Alerts.Count > 0 ? ExitStatus.LimitPassed : ExitStatus.Done;
    }

    private static void PrintCounts(RunResult result, Terminal terminal)
    {
        var report = result.Outline;
        string name = report.Simulated ? $"{report.Name} (simulated data)" : report.Name;
        string days = Show.Count(report.Days, "day");
        string events = Show.Count(report.Counts.Events, "event");
        terminal.Print(
            report.HasFlights
                ? $"{name}: {days}, {Show.Count(report.Counts.Flights, "flight")}, {events}, {Show.Count(report.Matched)} of {Show.Count(report.Counts.Passes, "pass")} matched"
                : $"{name}: {days}, {events}"
        );
        terminal.Print(
            result.FilesRead.Count + result.DaysComputed == 0
                ? "Nothing new."
                : $"Read {Show.Count(result.FilesRead.Count, "file")} and computed {Show.Count(result.DaysComputed, "day")}."
        );
        if (report.DaysLeftOut > 0)
        {
            terminal.Print(
                $"Left out: {Show.Count(report.DaysLeftOut, "day")} not computed with these inputs and settings."
            );
        }

        if (report.Rejected > 0)
        {
            terminal.Print(
                $"Set aside: {Show.Count(report.Rejected, "bad row")}, listed by 'noiseval export PIPELINE rejected'."
            );
        }

        foreach (
            string note in Remarks.Few(Remarks.OfReaders(result.FilesRead).Concat(report.Remarks.Notes), MostNotes)
        )
        {
            terminal.Print($"Note: {note}");
        }
    }
}
