namespace NoiseValidation.Reports.Parts;

/// <summary>What <c>noiseval contours</c> draws.</summary>
/// <param name="Sets">The baseline, and then each map that is compared with it.</param>
internal sealed record ContourMap(
    string Name,
    bool Simulated,
    Airport Airport,
    MapScenery Scenery,
    IReadOnlyList<ContourSet> Sets
)
{
    /// <summary>For each of the sets; none without addresses.</summary>
    public IReadOnlyDictionary<ContourSet, ExposedPeople> People { get; init; } =
        new Dictionary<ContourSet, ExposedPeople>();

    /// <summary>The files that were read for it, beside the store.</summary>
    public IReadOnlyList<SourceFile> Sources { get; init; } = [];

    /// <summary>What was assumed of those files, or set aside.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Title =>
        $"{Name}{(Simulated ? " (simulated data)" : "")}: {Sets[0].Map.Metric.Title} of {Sets[0].Account.Days}";

    /// <summary>From the baseline to each other set.</summary>
    public IReadOnlyList<MapChange> Changes => field ??= [.. Sets.Skip(1).Select(set => new MapChange(Sets[0], set))];

    /// <summary>The baseline alone, or with one of the <see cref="Changes"/>.</summary>
    public MapContent Content(MapChange? change) =>
        new(
            Title,
            Airport,
            Scenery,
            [
                .. Airport
                    .Stations.Where(station => station.IsPlaced)
                    .Select(station => new MapStation(station.Name, Airport.Microphone(station))),
            ],
            change is null ? [Sets[0]] : [change.Before, change.After]
        )
        {
            Change = change,
        };
}
