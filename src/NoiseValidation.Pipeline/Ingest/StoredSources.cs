using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Ingest;

/// <summary>The store's list of input files while one transaction changes it.</summary>
internal sealed class StoredSources
{
    private readonly InputStore store;
    private readonly Dictionary<(string Kind, string Path), SourceFile> byName;
    private long lastId;
    private bool hasChanged;

    public StoredSources(InputStore store)
    {
        this.store = store;
        AtFirst = store.Sources();
        byName = AtFirst.ToDictionary(source => (source.Kind, source.Path));
        lastId = AtFirst.Select(source => source.SourceId).DefaultIfEmpty().Max();
    }

    public List<SourceFile> AtFirst { get; }

    /// <summary>What the store had under its name at first. Any thread may ask.</summary>
    public SourceFile? Of(FoundFile file) => byName.GetValueOrDefault(file.Key);

    /// <summary>The sources that the store had at first, without those that were found.</summary>
    public List<SourceFile> Except(List<FoundFile> found)
    {
        var foundIds = found.Select(file => Of(file)?.SourceId ?? 0).ToHashSet();
        return AtFirst.FindAll(source => !foundIds.Contains(source.SourceId));
    }

    /// <param name="old">Null for a new file.</param>
    public void Replace(SourceFile? old, ReadFile content)
    {
        if (old is not null)
        {
            store.Remove(old);
        }

        var source = content.Source with { SourceId = old?.SourceId ?? ++lastId };
        store.Add(source, content.Blocks, content.Rejected);
        hasChanged = true;
    }

    public void Update(SourceFile source)
    {
        store.Update(source);
        hasChanged = true;
    }

    public void Remove(SourceFile source)
    {
        store.Remove(source);
        hasChanged = true;
    }

    /// <summary>The sources as they now are. A run with nothing new does not read a year's clips twice.</summary>
    public List<SourceFile> Now() => hasChanged ? store.Sources() : AtFirst;
}
