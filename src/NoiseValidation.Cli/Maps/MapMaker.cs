using NoiseValidation.Pipeline;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Summaries;

namespace NoiseValidation.Cli.Maps;

/// <summary>A model to map, with its aircraft data.</summary>
internal sealed record MappedModel(MapId Id, ModelCatalog Catalog);

/// <summary>Makes the maps that <c>contours</c> is asked for, or refuses them all.</summary>
internal sealed class MapMaker(Study study, PeriodMaps maps, IReadOnlyList<MappedModel> models, IRunProgress progress)
{
    public List<ContourSet> AtPlaces(List<Station> places, ContourSettings settings)
    {
        var receivers = new MapReceivers(
            Grid: null,
            places.ConvertAll(study.Airport.Microphone),
            settings.CountedOverDb
        );
        ContourSet Levels(MappedModel model) =>
            new(
                model.Id.Label,
                settings.Grid,
                new(SumsOf(model, receivers, settings), receivers, settings.Metric, maps.Time),
                Contours: []
            );
        return [.. models.Select(Levels).Select(Accepted)];
    }

    /// <summary>A grid whose reach the user has left open is widened if a contour runs off it.</summary>
    public List<ContourSet> OnGrid(ContourSettings settings)
    {
        var receivers = new MapReceivers(settings.Grid, Places: [], settings.CountedOverDb);
        var sets = models
            .Select(model =>
                Accepted(
                    maps.Trace(
                        model.Id,
                        SumsOf(model, receivers, settings),
                        settings,
                        model.Catalog.Models[0].Calibrated
                    )
                )
            )
            .ToList();

        var widest = settings with { RadiusM = 1000 * ContourSettings.WidestRadiusKm };
        bool canWiden = settings.RadiusM < widest.RadiusM && widest.Grid.Columns <= ContourSettings.MostPoints;
        return canWiden && sets.Exists(set => !set.Contours.All(set.IsMeasurable)) ? OnGrid(widest) : sets;
    }

    private static ContourSet Accepted(ContourSet set) =>
        set.Account.Refusal is { } refusal ? throw new InputException(refusal) : set;

    /// <summary>The stored days serve where they are of this model, grid and types.</summary>
    private MapSums SumsOf(MappedModel model, MapReceivers receivers, ContourSettings settings)
    {
        var own = study.Settings.Contours;
        bool isStored =
            study.Settings.Maps.Contains(model.Id)
            && (receivers.Grid, receivers.CountedOverDb) == (own.Grid, own.CountedOverDb)
            && settings.LeftOut.SequenceEqual(own.LeftOut);
        var sums = isStored
            ? maps.Stored(model.Id)
            : maps.Calculated(model.Catalog, model.Id.Model, receivers, settings.LeftOut, progress);
        return sums.Flights.Count > 0
            ? sums
            : throw new InputException(
                "There is no arrival or departure with a track on those days, and contours need tracks."
            );
    }
}
