using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Traffic;

/// <summary>The maps of a traffic table and of its scenarios.</summary>
internal sealed class TableMaps(TrafficTable table, TrafficMovements movements, PipelineSettings pipeline)
    : IMappedTraffic
{
    public MapTime Time { get; } = MapTime.OfTable(table.Days, pipeline.Findings.Periods);

    /// <summary>All sides are summed in one pass.</summary>
    public List<MapSums> Sum(
        IReadOnlyList<MapSide> sides,
        MapReceivers receivers,
        ContourSettings settings,
        IRunProgress progress
    )
    {
        var flying = sides
            .DistinctBy(side => side.Id)
            .ToDictionary(side => side.Id, side => new MapFlights(side.Model, pipeline.Engines));
        var mapper = new DayMapper(receivers, settings.LeftOut)
        {
            Counts = settings.Metric.IsCount,
            Progress = (done, all) => progress.Advance("Mapping the movements", done, all),
        };
        return mapper.Sum([
            .. sides.Select(side => new FlownTraffic(
                flying[side.Id],
                movements.Of(table.Rows(side.Scenario), side.Id.Model.Method)
            )),
        ]);
    }
}
