namespace NoiseValidation.Tests.Flights;

public class MovementTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(24)]
    [InlineData(48)]
    [InlineData(100)]
    public void DepartureDistanceCountsFromTheStartOfRollWhereverTheTrackStarts(double firstSeen)
    {
        var flight = Assert.Single(Scene.Build(Scene.Fixes(Scene.Departure, firstSeen, 260, noiseM: 5)));
        Assert.Equal(
            (Operation.Departure, "09", "ABC"),
            (flight.Details.Operation, flight.Details.Runway, flight.Details.Airline)
        );
        Assert.Equal(Scene.Departure(150).X, flight.Path.DistanceAt(Campaign.Noon + 150), 15.0);
    }

    [Theory]
    [InlineData(316)]
    [InlineData(280)]
    [InlineData(200)]
    public void ArrivalDistanceCountsFromTheDisplacedThresholdWhereverTheTrackEnds(double lastSeen)
    {
        var flight = Assert.Single(Scene.Build(Scene.Fixes(Scene.Arrival, 0, lastSeen, noiseM: 5)));
        Assert.Equal((Operation.Arrival, "27"), (flight.Details.Operation, flight.Details.Runway));
        Assert.Equal(-14_000, flight.Path.DistanceAt(Campaign.Noon + 100), 15.0);
        Assert.Equal(
            lastSeen > 300 ? Coverage.Observed : Coverage.Extended,
            flight.Path.CoverageAt(Campaign.Noon + 290)
        );
        Assert.Equal(Scene.Arrival(290).Z, Scene.PositionOf(flight, 290).Z, 5.0);
    }

    [Fact]
    public void TheParallelRunwayIsToldApart() =>
        Assert.Equal(
            "09L",
            Assert.Single(Scene.Build(Scene.Fixes(t => Scene.Departure(t) with { Y = 1000 }, 60, 200))).Details.Runway
        );

    [Fact]
    public void ATurnaroundUnderOneLabelIsTwoMovements()
    {
        var taxi = Scene.Fixes(t => new(1500 - 5 * (t - 320), 100, 0), 320, 600);
        var flights = Scene.Build([
            .. Scene.Fixes(Scene.Arrival, 0, 316),
            .. taxi,
            .. Scene.Fixes(Scene.Departure, 0, 200, start: Campaign.Noon + 640),
        ]);
        Assert.Equal([Operation.Arrival, Operation.Departure], flights.Select(flight => flight.Details.Operation));
    }

    [Fact]
    public void ALabelThatRecursIsAFlightEachTime() =>
        Assert.Equal(
            2,
            Scene
                .Build([
                    .. Scene.Fixes(Scene.Departure, 0, 200),
                    .. Scene.Fixes(Scene.Departure, 0, 200, start: Campaign.Noon + 7200),
                ])
                .Count
        );

    [Fact]
    public void AVehicleIsLeftOutAndAnOverflightIsNamed()
    {
        var notices = new Notices(Period.Always);
        Assert.Empty(Scene.Build(Scene.Fixes(t => new(20 * t, 50, 0), 0, 140), notices));
        Assert.Contains("never fly", Assert.Single(notices.ToList()).Message);
        Assert.Equal(
            Operation.Overflight,
            Assert.Single(Scene.Build(Scene.Fixes(t => new(200 * t - 30_000, 0, 9000), 0, 300))).Details.Operation
        );
    }

    [Fact]
    public void TheTrackIsBelievedBeforeTheListAndThatIsSaid()
    {
        var flight = Assert.Single(
            Scene.Build(
                Scene.Fixes(Scene.Departure, 0, 200),
                null,
                new FlightDetails { Flight = "ABC1", Runway = "27" }
            )
        );
        Assert.Equal("09", flight.Details.Runway);
        Assert.Contains("declares others", Assert.Single(flight.StandIns));
    }

    [Fact]
    public void ALabelListedWithTwoTypesGetsNeither()
    {
        var fixes = Scene.Fixes(Scene.Departure, 0, 200).Select(fix => fix with { Type = "" });
        var flight = Assert.Single(
            Scene.Build(fixes, null, new() { Flight = "ABC1", Type = "B738" }, new() { Flight = "ABC1", Type = "A320" })
        );
        Assert.Equal("", flight.Details.Type);
        Assert.Contains("date column", Assert.Single(flight.Problems));
    }
}
