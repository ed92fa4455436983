using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Reports;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// Records how each run ended. Where the store itself is what failed, the cause waits in a file in the output folder,
/// until the next run puts it in the store.
/// </summary>
internal sealed class RunHistory(Store store, string folder)
{
    private string WaitingPath => Path.Combine(folder, "stopped-run.json");

    /// <summary>The newest first.</summary>
    public List<PastRun> Past(int count)
    {
        var waiting = Waiting();
        return store.Runs.Past(count).ConvertAll(run => IsEndOf(run, waiting) ? waiting : run);
    }

    public PastRun Begin(double time)
    {
        if (Waiting() is { } waiting)
        {
            if (store.Runs.Past(1).Exists(last => IsEndOf(last, waiting)))
            {
                store.Runs.End(waiting);
            }

            File.Delete(WaitingPath);
        }

        return store.Runs.Begin(time, Product.Version);
    }

    public void End(PastRun run, double time, RunResult result)
    {
        List<string> parts =
        [
            $"read {Show.Count(result.FilesRead.Count, "file")}",
            $"computed {Show.Count(result.DaysComputed, "day")}",
        ];
        if (result.Failed.Count > 0)
        {
            parts.Add($"{result.Failed.Count} failed");
        }

        if (result.Alerts.Count > 0)
        {
            parts.Add($"passed {Show.Count(result.Alerts.Count, "limit")}");
        }

        store.Runs.End(run with { EndTime = time, Outcome = string.Join(", ", parts) });
    }

    /// <summary>It does not throw for the disk or the database, since the run's own error is the one to tell.</summary>
    public void Stop(PastRun run, double time, Exception error)
    {
        var stopped = run with { EndTime = time, Outcome = $"stopped: {PostgresUrl.Redacted(CauseOf(error))}" };
        try
        {
            store.Runs.End(stopped);
        }
        catch (DbException)
        {
            KeepWaiting(stopped);
        }
    }

    private static string CauseOf(Exception error) => (error as OutputException ?? error.GetBaseException()).Message;

    /// <summary>The folder may have served another store since, so the run's start must agree too.</summary>
    private static bool IsEndOf(PastRun run, [NotNullWhen(true)] PastRun? waiting) =>
        run.EndTime is null && waiting?.RunNo == run.RunNo && waiting.StartTime == run.StartTime;

    private void KeepWaiting(PastRun stopped)
    {
        try
        {
            AtomicFile.Write(WaitingPath, JsonSerializer.Serialize(stopped));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With the store and the folder both lost, only standard error has the cause.
        }
    }

    private PastRun? Waiting()
    {
        try
        {
            return File.Exists(WaitingPath) ? JsonSerializer.Deserialize<PastRun>(File.ReadAllText(WaitingPath)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
