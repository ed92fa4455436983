using NoiseValidation.Pipeline.Files;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>
/// A short list of files and folders whose sizes and times show that a large set of inputs has not changed: every
/// table, the newest clips, and each folder that holds a clip or that a pattern searches. A folder's time changes
/// whenever a file in it comes, goes or is renamed. So all that this misses is an older clip that is rewritten in
/// place.
/// </summary>
/// <param name="Files">Relative to the pipeline file, as the folders are.</param>
/// <param name="Stamps">A digest of how they all were.</param>
internal sealed record InputWatch(List<string> Files, List<string> Folders, string Stamps)
{
    /// <summary>
    /// Up to this many files, looking at each costs next to nothing. It is also how many clips are watched.
    /// </summary>
    public const int FewFiles = 1000;

    /// <summary>Null if the inputs are few, or may have changed since they were searched.</summary>
    /// <param name="searched">When the search began that gave <paramref name="sources"/>.</param>
    public static InputWatch? Over(PipelineSettings settings, IReadOnlyList<SourceFile> sources, DateTime searched)
    {
        var present = sources.Where(source => source.Present).ToLookup(source => source.Kind == InputCodecs.Clips.Kind);
        var (tables, clips) = (present[false], present[true]);
        if (tables.Count() + clips.Count() <= FewFiles)
        {
            return null;
        }

        List<SourceFile> watched = [.. tables, .. clips.OrderByDescending(clip => clip.SourceId).Take(FewFiles)];
        var absent = sources.Where(source => !source.Present);
        var ofClips = clips.Concat(absent).Select(source => Path.GetDirectoryName(source.Path) ?? "");
        var ofPatterns = settings.Inputs.SelectMany(input =>
            FileFinder.FoldersSearched(settings.Folder, input.Pattern)
        );
        List<string> folders = [.. ofClips.Concat(ofPatterns).Distinct()];
        var times = folders.ConvertAll(folder => TimeOf(folder, settings.Folder));
        return times.TrueForAll(time => WasBefore(time, searched))
            ? new(
                watched.ConvertAll(source => source.Path),
                folders,
                DigestOf(watched.Select(source => source.Stamp), times)
            )
            : null;
    }

    public bool IsUnchanged(string pipelineFolder) =>
        Stamps
        == DigestOf(
            Files.Select(file => FileState.At(Path.GetFullPath(file, pipelineFolder)).Stamp),
            Folders.Select(folder => TimeOf(folder, pipelineFolder))
        );

    private static string DigestOf(IEnumerable<string> stamps, IEnumerable<DateTime> times) =>
        Digest.Of([.. stamps, .. times.Select(time => time.Ticks)]);

    /// <summary>Of a link, that of what it points to. A folder that is not there has a time in 1601.</summary>
    private static DateTime TimeOf(string folder, string pipelineFolder)
    {
        var info = new DirectoryInfo(Path.Combine(pipelineFolder, folder));
        return (
            info.LinkTarget is null ? info : info.ResolveLinkTarget(returnFinalTarget: true) ?? info
        ).LastWriteTimeUtc;
    }

    /// <summary>By more than a tick of the file system's clock, within which a second change would not show.</summary>
    private static bool WasBefore(DateTime changed, DateTime searched)
    {
        bool countsWholeSeconds = changed.Ticks % TimeSpan.TicksPerSecond == 0;
        return changed < searched - TimeSpan.FromSeconds(countsWholeSeconds ? 2 : 0.02);
    }
}
