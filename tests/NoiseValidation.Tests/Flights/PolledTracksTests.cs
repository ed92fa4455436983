using NoiseValidation.Analysis.Flights;
using NoiseValidation.Formats;

namespace NoiseValidation.Tests.Flights;

public class PolledTracksTests
{
    /// <summary>
    /// The files' true_track column, which is not read, shows that this hour's departures left on the heading of 24.
    /// </summary>
    [FactNeeding(Need.Shared)]
    public void WithPositionsAMinuteApartMostDeparturesGetARunwayAndNoneAWrongOne()
    {
        var fixes = ((string[])["0612", "0627", "0642", "0657"]).SelectMany(time =>
            InputKinds.Tracks.FromShared($"data/formats/tracks/opensky-polls/opensky_20250601_{time}.csv").Records
        );
        var builder = new FlightBuilder(SchipholTraffic.Airport, Scene.NoWeather, new([]), new(), default);
        var runways = builder
            .Build(fixes, new(0, 1e10), new Notices(Period.Always))
            .ToLookup(flight => flight.Details.Operation, flight => flight.Details.Runway);

        Assert.Equal(26, runways[Operation.Departure].Count());
        Assert.InRange(runways[Operation.Departure].Average(runway => runway.Length > 0 ? 1.0 : 0), 0.7, 1);
        Assert.Equal(["24"], runways[Operation.Departure].Except([""]));
        Assert.Equal(["18C", "18R"], runways[Operation.Arrival].Except([""]).Order());
    }
}
