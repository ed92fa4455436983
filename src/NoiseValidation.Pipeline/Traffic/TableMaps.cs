using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Pipeline.Traffic;

/// <summary>The maps of a traffic table and of its scenarios.</summary>
internal sealed class TableMaps(TrafficTable table, TrafficMovements movements, PipelineSettings pipeline)
    : IMappedTraffic
{
    public MapTime Time { get; } = MapTime.OfTable(table.Days, pipeline.Findings.Periods);

    /// <summary>The sides that have the same aircraft data are summed in one pass.</summary>
    public List<MapSums> Sum(
        IReadOnlyList<MapSide> sides,
        MapReceivers receivers,
        ContourSettings settings,
        IRunProgress progress
    )
    {
        var traffics = sides.ToDictionary(
            side => side,
            side => movements.Of(table.Rows(side.Scenario), side.Id.Model.Method)
        );
        Dictionary<MapSide, MapSums> sums = [];
        foreach (var together in sides.GroupBy(side => side.Id, (_, alike) => alike.ToList()))
        {
            var mapper = new DayMapper(new(together[0].Model, pipeline.Engines), receivers, settings.LeftOut)
            {
                Counts = settings.Metric.IsCount,
                Progress = (done, all) => progress.Advance($"Mapping {together[0].Id.Label}", done, all),
            };
            foreach (var (side, sum) in together.Zip(mapper.Sum([.. together.Select(side => traffics[side])])))
            {
                sums[side] = sum;
            }
        }

        return [.. sides.Select(side => sums[side])];
    }
}
