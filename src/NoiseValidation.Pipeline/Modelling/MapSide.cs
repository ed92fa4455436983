using NoiseValidation.Models.Traffic;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>One of the maps that are compared: a model with its aircraft data, perhaps under a scenario.</summary>
internal sealed record MapSide(MapId Id, ModelCatalog Catalog, Scenario? Scenario = null)
{
    public string Label => Scenario is null ? Id.Label : $"{Id.Model} {Scenario.Name}";

    public Model Model => Catalog.Models[0];

    public static MapSide Of(MapId id, PipelineSettings pipeline) =>
        new(id, new(id.AppliedTo(pipeline), new(folder: null)));
}

/// <summary>The movements that maps are made of: the stored tracks, or a traffic table.</summary>
internal interface IMappedTraffic
{
    MapTime Time { get; }

    /// <returns>The sums of each side.</returns>
    /// <exception cref="InputException">There is nothing to map.</exception>
    List<MapSums> Sum(
        IReadOnlyList<MapSide> sides,
        MapReceivers receivers,
        ContourSettings settings,
        IRunProgress progress
    );
}
