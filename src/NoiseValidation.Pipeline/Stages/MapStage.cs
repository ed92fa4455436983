using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>One model's noise of a day, on the grid of [contours].</summary>
internal sealed class MapStage(MapId id) : IStage
{
    public StageId Id { get; } = StageId.Of(id);

    public static Load<MapSums> Sums(MapId id, DayInputs inputs, MapReceivers receivers, IReadOnlyList<string> leftOut)
    {
        var model = inputs.Model(id);
        var airport = inputs.Runways();
        var weather = inputs.Weather(inputs.Period);
        var engines = inputs.Engines();
        var periodOf = inputs.Periods();
        var flights = inputs.Earlier.Flights();
        var matches = inputs.Earlier.Matches();
        return () =>
        {
            // A flight without a type of its own has the monitors'.
            var typed = matches().DistinctBy(match => match.FlightNumber).ToDictionary(match => match.FlightNumber);
            Flight Typed(Flight flight) =>
                typed.TryGetValue(flight.Number, out var match) ? flight.TypedBy(match) : flight;
            var movements = new TrackedMovements(model.Id.Inputs, airport, weather().Series(), periodOf).Of(
                flights().Select(Typed)
            );
            return new DayMapper(new(model, engines), receivers, leftOut).Sum(movements);
        };
    }

    public Computation Prepare(DayInputs inputs)
    {
        var sums = Sums(id, inputs, inputs.MapGrid(), inputs.TypesLeftOffMaps());
        return _ => new([SummaryStore.MapRows(inputs.Day, Id.Name, sums())]);
    }
}
