using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>One model's noise of a day, on the grid of [contours].</summary>
internal sealed class MapStage(MapId id) : IStage
{
    public StageId Id { get; } = StageId.Of(id);

    private static Load<DayMapper> Mapper(
        MapId id,
        DayInputs inputs,
        MapReceivers receivers,
        IReadOnlyList<string> leftOut
    )
    {
        var model = inputs.Model(id);
        var airport = inputs.Runways();
        var weather = inputs.Weather(inputs.Period);
        var engines = inputs.Engines();
        var periodOf = inputs.Periods();
        return () => new(new(model, airport, weather().Series(), engines), receivers, leftOut, periodOf);
    }

    public static Load<MapSums> Sums(MapId id, DayInputs inputs, MapReceivers receivers, IReadOnlyList<string> leftOut)
    {
        var mapper = Mapper(id, inputs, receivers, leftOut);
        var flights = inputs.Earlier.Flights();
        var matches = inputs.Earlier.Matches();
        return () =>
        {
            // A flight without a type of its own has the monitors'.
            var typed = matches().DistinctBy(match => match.FlightNumber).ToDictionary(match => match.FlightNumber);
            return mapper()
                .Sum(
                    flights()
                        .Select(flight =>
                            typed.TryGetValue(flight.Number, out var match) ? flight.TypedBy(match) : flight
                        )
                );
        };
    }

    public Computation Prepare(DayInputs inputs)
    {
        var sums = Sums(id, inputs, inputs.MapGrid(), inputs.TypesLeftOffMaps());
        return _ => new([SummaryStore.MapRows(inputs.Day, Id.Name, sums())]);
    }
}
