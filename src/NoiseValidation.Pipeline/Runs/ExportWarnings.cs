using System.Data.Common;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// Why what <c>export</c> writes may not be the result of the pipeline and its files as they are now.
/// </summary>
internal sealed class ExportWarnings(PipelineSettings settings, Store store, string folder)
{
    /// <summary>A role that may read only the views can export, and cannot be told any of this.</summary>
    public List<string> Find()
    {
        List<string> warnings = [];
        try
        {
            warnings.AddRange(OfLastRun());
            var status = new StoreStatus(AsLastRun(), store);
            if (status.OutdatedDays() is [var first, ..] outdated)
            {
                string are = outdated.Count == 1 ? "is" : "are";
                warnings.Add(
                    $"{Show.Count(outdated.Count, "day")} {are} not up to date, from {first.ToIso()}, "
                        + "so rows may be old or missing. Run the pipeline again, or see 'noiseval status'."
                );
            }

            warnings.AddRange(status.Waiting());
        }
        catch (InputException error)
        {
            warnings.Add($"Whether the results are up to date cannot be told. {error.Message}");
        }
        catch (DbException error) when (!error.IsTransient)
        {
            warnings.Add("Whether the results are up to date cannot be told with the rights that you have.");
        }

        return warnings;
    }

    /// <summary>
    /// The settings with the ANP database that it was given, without which its days would seem stale.
    /// </summary>
    private PipelineSettings AsLastRun() => settings.With(models: null, PipelineRun.AnpPathsOf(store));

    private IEnumerable<string> OfLastRun()
    {
        foreach (var run in new RunHistory(store, folder).Past(1))
        {
            string lead = $"The last run, started at {UnixTime.ToIso(Math.Floor(run.StartTime))},";
            if (run.EndTime is null)
            {
                yield return $"{lead} was interrupted or is still running.";
            }
            else if (store.Fact(PipelineRun.FinishedFact) is { } finished && finished != $"{run.RunNo}")
            {
                yield return $"{lead} did not finish. It {run.Outcome}";
            }
        }
    }
}
