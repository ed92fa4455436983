using NoiseValidation.Pipeline;
using NoiseValidation.Pipeline.Ingest;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Cli.Maps;

/// <summary>Makes the maps that <c>contours</c> is asked for, or refuses them all.</summary>
/// <param name="foreign">Another tool's grid, which comes after the sides.</param>
internal sealed class MapMaker(
    IMappedTraffic traffic,
    IReadOnlyList<MapSide> sides,
    Terrain terrain,
    ForeignMap? foreign,
    IRunProgress progress
)
{
    public List<ContourSet> AtPlaces(List<Station> places, ContourSettings settings)
    {
        var receivers = terrain.At(places, settings.CountedOverDb);
        var sets = Sets(receivers, settings, (side, map) => new(side.Label, settings.Grid, map, Contours: []));
        return foreign is null
            ? sets
            : [.. sets, new(foreign.Label, settings.Grid, foreign.Like(sets[0].Map), Contours: [])];
    }

    /// <summary>A grid whose reach the user has left open is widened if a contour runs off it.</summary>
    public List<ContourSet> OnGrid(ContourSettings settings)
    {
        var sets = Sets(terrain.On(settings.Grid, settings.CountedOverDb), settings, (side, map) =>
            MapDoubt.Trace(side.Label, map, settings, side.Id.Calibration is null ? null : side.Model.Calibrated)
        );
        var widest = settings with { RadiusM = 1000 * ContourSettings.WidestRadiusKm };
        bool canWiden =
            !settings.HasChosenReach
            && settings.RadiusM < widest.RadiusM
            && widest.Grid.Columns <= ContourSettings.MostPoints;
        if (canWiden && sets.Exists(set => set.Contours.Any(contour => contour.IsCutOff)))
        {
            return OnGrid(widest);
        }

        return foreign is null
            ? sets
            : [.. sets, MapDoubt.Trace(foreign.Label, foreign.Like(sets[0].Map), settings, calibrated: null)];
    }

    private static ContourSet Accepted(ContourSet set) =>
        set.Account.Refusal is { } refusal ? throw new InputException(refusal) : set;

    private List<ContourSet> Sets(
        MapReceivers receivers,
        ContourSettings settings,
        Func<MapSide, NoiseMap, ContourSet> setOf
    )
    {
        ContourSet SetOf(MapSide side, MapSums sums) =>
            setOf(side, new(sums, receivers, settings.Metric, traffic.Time)) with
            {
                Scenario = side.Scenario?.Name,
            };

        var sums = traffic.Sum(sides, receivers, settings, progress);
        return SideBySide.Select(sides.Count, i => SetOf(sides[i], sums[i])).ConvertAll(Accepted);
    }
}
