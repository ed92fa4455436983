using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Fits the profiles at hand to each of the day's departures.</summary>
internal sealed class ProceduresStage : IStage
{
    public StageId Id => StageId.Procedures;

    public Computation Prepare(DayInputs inputs)
    {
        var airport = inputs.Runways();
        var engines = inputs.Engines();
        var loadFinder = inputs.ProcedureFinder();
        var loadWeather = inputs.Weather(inputs.Period);
        var flights = inputs.Earlier.Flights();
        double RunwayHeightM(Flight flight) =>
            airport.FindRunway(flight.Details.Runway) is { } runway ? airport.HeightOf(runway) : 0;

        return _ =>
        {
            var finder = loadFinder();
            var weather = loadWeather().Series();
            var departures = flights()
                .FindAll(flight => flight is { Basis: Basis.Track, Details.Operation: Operation.Departure });
            var fits = SideBySide.Select(departures, flight =>
                finder.Fit(
                    flight with
                    {
                        Details = engines.Fitted(flight.Details),
                    },
                    RunwayHeightM(flight),
                    weather.At(flight.Time),
                    airport.ElevationM
                )
            );
            return new([DayRows.Procedures(inputs.Day, fits)]);
        };
    }
}
