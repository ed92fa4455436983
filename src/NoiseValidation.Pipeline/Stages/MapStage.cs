using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Pipeline.Thrust;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>One model's noise of a day, on the grid of [contours].</summary>
internal sealed class MapStage(MapId id) : IStage
{
    public StageId Id { get; } = StageId.Of(id);

    public static Load<MapSums> Sums(
        MapId id,
        DayInputs inputs,
        Load<MapReceivers> receivers,
        IReadOnlyList<string> leftOut
    )
    {
        var traffic = Movements(id, inputs);
        return () => new DayMapper(receivers(), leftOut).Sum([traffic()])[0];
    }

    /// <summary>The day's flights that have a track, and the model that flies them.</summary>
    public static Load<FlownTraffic> Movements(MapId id, DayInputs inputs)
    {
        var model = inputs.Model(id);
        var airport = inputs.Runways();
        var weather = inputs.Weather(inputs.Period);
        var engines = inputs.Engines();
        var periodOf = inputs.Periods();
        var thrust = ThrustSources.Of(model.Id.Inputs).Prepare(inputs);
        var flights = inputs.Earlier.TypedFlights();
        return () =>
            new(
                new(model, engines),
                new TrackedMovements(model.Id.Inputs, airport, weather().Series(), periodOf, thrust()).Of(flights())
            );
    }

    public Computation Prepare(DayInputs inputs)
    {
        var sums = Sums(id, inputs, inputs.MapGrid(), inputs.TypesLeftOffMaps());
        return _ => new([SummaryStore.MapRows(inputs.Day, Id.Name, sums())]);
    }
}
