using NoiseValidation.Pipeline.Days;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>Tells the stored files that a period's figures can rest on from those that hold only other times.</summary>
internal sealed class PeriodSources
{
    private readonly HashSet<long> outside;

    /// <summary>A file is in it only if it lies outside as each kind of input that it is.</summary>
    private readonly HashSet<string> pathsOutside;

    /// <param name="reach">Null to take all files.</param>
    public PeriodSources(Study study, Period? reach)
    {
        outside = reach is { } period ? study.Store.Inputs.SourcesOutside(period) : [];
        var files = outside.Count > 0 ? study.Sources.GroupBy(source => source.Path) : [];
        pathsOutside = [.. files.Where(kinds => !kinds.Any(Has)).Select(kinds => kinds.Key)];
    }

    public bool Has(SourceFile source) => !outside.Contains(source.SourceId);

    /// <param name="place">A file's path, or that of an archive followed by the name of a file in it.</param>
    public bool Has(string place)
    {
        var paths = pathsOutside.GetAlternateLookup<ReadOnlySpan<char>>();
        bool EndsName(int length) => length == place.Length || place[length] == '/';
        return !Enumerable
            .Range(1, place.Length)
            .Any(length => EndsName(length) && paths.Contains(place.AsSpan(0, length)));
    }
}
