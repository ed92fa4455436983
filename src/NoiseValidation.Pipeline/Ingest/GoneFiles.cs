using NoiseValidation.Formats;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Reports;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>The files that the store has read, and that the pipeline no longer finds.</summary>
internal sealed class GoneFiles
{
    private const int MostNamed = 3;

    private readonly PipelineSettings settings;

    /// <summary>The clips that an index still lists, although their files are gone.</summary>
    private readonly HashSet<(string Kind, string Path)> stillListed = [];

    public GoneFiles(PipelineSettings settings, StoredSources sources, List<FoundFile> found)
    {
        this.settings = settings;
        foreach (var file in found.Where(file => !file.State.Exists))
        {
            if (sources.Of(file) is { } source && WasRead(source))
            {
                stillListed.Add(file.Key);
                (file.MayBeArchived ? Archived : Unexpected).Add(source);
            }
        }

        foreach (var source in sources.Except(found))
        {
            if (settings.Inputs.Any(input => input.IsArchived && MayHaveBrought(input, source)))
            {
                Archived.Add(source);
            }
            else
            {
                (WasRead(source) ? Unexpected : NeverRead).Add(source);
            }
        }
    }

    /// <summary>Those of an input that says <c>archived = true</c>. Their data is kept and used.</summary>
    public List<SourceFile> Archived { get; } = [];

    /// <summary>Those that may have been archived or replaced. Only the user can tell which.</summary>
    public List<SourceFile> Unexpected { get; } = [];

    /// <summary>The clips that an index once listed, and whose files never came. They hold no data.</summary>
    public List<SourceFile> NeverRead { get; } = [];

    public bool Includes(FoundFile file) => stillListed.Contains(file.Key);

    /// <summary>The error that stops a run, with both remedies.</summary>
    /// <param name="files">Some of the <see cref="Unexpected"/>, at least one.</param>
    public InputException Refusal(List<SourceFile> files)
    {
        string named = string.Join(", ", files.Take(MostNamed).Select(source => source.Path));
        string others = files.Count > MostNamed ? $" and {Show.Count(files.Count - MostNamed, "more file")}" : "";
        string input = settings.Inputs.FirstOrDefault(input => MayHaveBrought(input, files[0])) is { } own
            ? $"its [[input]] ({own.Place})"
            : "an [[input]] whose path covers it";
        string alsoPruned =
            Archived.Count > 0 ? $" That also removes the data of {Show.Count(Archived.Count, "archived file")}." : "";
        return new(
            $"Gone from the inputs, but still in the store: {named}{others}. "
                + $"If such a file was archived and still counts, set archived = true in {input}. "
                + $"If it was replaced or withdrawn, remove its data with 'noiseval run PIPELINE --prune'.{alsoPruned}"
        );
    }

    private static bool WasRead(SourceFile source) => source.Sha256.Length > 0;

    /// <summary>An index can have listed a clip at any path.</summary>
    private bool MayHaveBrought(InputSettings input, SourceFile source)
    {
        bool isIndex = input.Kind == InputKinds.Audio && input.Options.NamePattern is null;
        return (isIndex && source.Kind == InputCodecs.Clips.Kind)
            || InputSearch.WouldFind(input, settings.Folder, source);
    }
}
