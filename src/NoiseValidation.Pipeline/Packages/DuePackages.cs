using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Runs;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>The packages that a nightly run writes, in packages/ under the output folder.</summary>
internal static class DuePackages
{
    /// <summary>Writes one for each period that is due and has none, the oldest first. None is ever written twice.</summary>
    public static IEnumerable<(string Folder, string ManifestSha256)> Write(
        PipelineSettings settings,
        RunOptions options,
        IRunProgress progress
    )
    {
        if (settings.Packages is not { } schedule)
        {
            yield break;
        }

        using var store = Store.Open(options.Store, create: false);
        var held = new HeldStudy(settings, store, options.Store.Folder, progress);
        var today = held.Study.Calendar.DayOf(options.Now);
        var written = store.Fact(RunFacts.Packages) ?? [];

        foreach (
            var dates in held
                .Study.Days.Select(schedule.PeriodOf)
                .Distinct()
                .Where(dates => schedule.IsDue(dates, today))
        )
        {
            string name = schedule.NameOf(dates);
            string folder = Path.Combine(options.Store.Folder, "packages", name);
            if (written.Contains(name) || DraftFolder.IsTaken(folder))
            {
                continue;
            }

            if (held.WhyIncomplete(dates) is { } cause)
            {
                progress.Warn($"The package of {name} waits: {cause}.");
                continue;
            }

            var package = new PackageWriter(held, new(dates, folder), progress).Write();
            written.Add(name);
            store.SetFact(RunFacts.Packages, written);
            yield return (folder, package.ManifestSha256);
        }
    }
}
