using NoiseValidation.Analysis.Flights;
using NoiseValidation.Analysis.Lists;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Days;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>
/// From track fixes, and from the events of a list, to flights. A flight belongs to the day on which it is nearest the
/// runway.
/// </summary>
internal sealed class FlightsStage : IStage
{
    public StageId Id => StageId.Flights;

    public Computation Prepare(DayInputs inputs)
    {
        var day = inputs.Day;

        var settings = inputs.TrackSettings();
        var airport = inputs.Runways();
        var fixes = inputs.Records(InputCodecs.Tracks, inputs.Reach);
        var loadList = inputs.FlightList();

        var ownTypes = inputs.OwnTypes();
        var loadWeather = inputs.Weather(inputs.Reach);
        var loadEvents = inputs.UsesList() ? inputs.Earlier.EventsAround() : () => [];

        return notices =>
        {
            var weather = loadWeather();
            weather.TellDoubts(notices);
            var types = new TypeTranslation(ownTypes);
            var list = loadList(types);
            var builder = new FlightBuilder(airport, weather.Series(), list, settings, day);
            var tracked =
                airport.Runways.Count > 0 ? builder.Build(fixes().Select(types.Translate), inputs.Period, notices) : [];
            var listed = ListedFlights.Build(loadEvents(), list, day, inputs.Period, notices);
            var reviewed = types.Review(Numbered([.. tracked, .. listed]), notices);
            List<Flight> flights =
            [
                .. HeightCheck.Apply(reviewed[..tracked.Count], airport, notices),
                .. reviewed[tracked.Count..],
            ];
            var edges = Edges.Of(
                inputs.Period,
                flights,
                flight => flight.Time,
                edge => DayRows.Flights(day, edge.Select(Unnumbered))
            );
            return new([DayRows.Flights(day, flights)], edges);
        };
    }

    private static List<Flight> Numbered(List<Flight> flights) =>
        [.. flights.Select((flight, i) => flight with { Number = i + 1 })];

    private static Flight Unnumbered(Flight flight) => flight with { Number = 0 };
}
