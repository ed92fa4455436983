namespace NoiseValidation.Tests.Flights;

/// <summary>In the scene, runway 09 runs east from the origin, and 09L a kilometre to the north of it.</summary>
public class RunwayChoiceTests
{
    private const string InUse = "other flights used at that time";

    /// <summary>Lifts off from 09, swerves left, and is on 09L's centre line for its first fix only.</summary>
    private static readonly Point3[] Crossing =
    [
        new(6500, 1000, 520),
        new(11_500, 3500, 1100),
        new(16_000, 7000, 1700),
    ];

    /// <summary>The same but on 09's centre line, so that it may have come from 09L.</summary>
    private static readonly Point3[] Doubtful = [.. Crossing.Select(point => point with { Y = 1000 - point.Y })];

    [Fact]
    public void OneFixOnACentreLineIsNoProofWhileAnotherRunwayIsPossible()
    {
        var flight = Assert.Single(Scene.Build(EachMinute("X", Crossing)));
        Assert.Equal((Operation.Departure, ""), (flight.Details.Operation, flight.Details.Runway));
        Assert.Equal("the runway is unknown: the track fits more than one", Assert.Single(flight.Problems));
    }

    [Fact]
    public void WhereItLinedUpRulesOutTheLineThatItCrosses()
    {
        var flight = Assert.Single(
            Scene.Build(EachMinute("X", [new(40, -200, 0), new(400, 0, 0), new(5800, 1000, 480), .. Crossing[1..]]))
        );
        Assert.Equal("09", flight.Details.Runway);
    }

    [Fact]
    public void ARollThatIsSeenOnceIsNotTakenForOneFromTheOtherEnd()
    {
        Point3[] track =
        [
            new(900, -200, 0),
            new(600, -200, 0),
            new(300, 0, 0),
            new(1500, 0, 5),
            new(6300, 1500, 550),
            new(8000, 8000, 1400),
        ];
        var flight = Assert.Single(Scene.Build(EachMinute("X", track)));
        Assert.Equal(("09", 0, 0), (flight.Details.Runway, flight.Problems.Count, flight.StandIns.Count));
    }

    [Fact]
    public void AnUnseenRollIsLaidAlongTheRunwayAndNotFromTheTaxiway()
    {
        Point3[] track =
        [
            new(0, -400, 0),
            new(50, -130, 0),
            new(3300, 0, 190),
            new(8500, 0, 700),
            new(15_000, 0, 1300),
        ];
        var flight = Assert.Single(Scene.Build(EachMinute("X", track)));
        Assert.Equal(3300, flight.Path.DistanceAt(Campaign.Noon + 120), 10.0);
        Assert.Equal(0, Scene.PositionOf(flight, 90).Y, 10.0);
    }

    [Fact]
    public void TheRunwayInUseSettlesADoubtAsANamedStandIn()
    {
        var flight = Among(Doubtful, [.. Seen("A", northM: 0, -600), .. Seen("B", northM: 0, 600)]);
        Assert.Equal("09", flight.Details.Runway);
        Assert.Contains(InUse, Assert.Single(flight.StandIns));
    }

    [Fact]
    public void NoDoubtIsSettledWhileBothParallelRunwaysAreInUse() =>
        Assert.Empty(
            Among(Doubtful, [.. Seen("A", 0, -600), .. Seen("B", 0, 600), .. Seen("C", 1000, 1500)]).Details.Runway
        );

    [Fact]
    public void NorWhileAnotherDoubtfulTrackPointsToTheParallelRunway() =>
        Assert.Empty(
            Among(
                Doubtful,
                [.. Seen("A", 0, -600), .. Seen("B", 0, 600), .. EachMinute("C", Crossing, 300)]
            ).Details.Runway
        );

    [Fact]
    public void FlightsOfAnotherHourSettleNothing() =>
        Assert.Empty(Among(Doubtful, [.. Seen("A", 0, -3000), .. Seen("B", 0, 3000)]).Details.Runway);

    [Fact]
    public void FlightsJustOutsideThePeriodSettleADoubtInIt()
    {
        var builder = new Analysis.Flights.FlightBuilder(Scene.Airport, Scene.NoWeather, new([]), new(), default);
        List<TrackFix> fixes = [.. EachMinute("X", Doubtful), .. Seen("A", 0, -1500), .. Seen("B", 0, -900)];
        var flight = Assert.Single(builder.Build(fixes, new(Campaign.Noon - 10, 1e10), new Notices(Period.Always)));
        Assert.Equal("09", flight.Details.Runway);
    }

    [Theory]
    [InlineData("09", "09")]
    [InlineData("09L", "09L")]
    public void TheDeclaredRunwaySettlesADoubt(string declared, string expected)
    {
        var flights = Scene.Build(
            EachMinute("X", Doubtful),
            null,
            new FlightDetails { Flight = "X", Runway = declared }
        );
        Assert.Equal(expected, Assert.Single(flights).Details.Runway);
    }

    [Fact]
    public void ADeclaredRunwayThatTheTrackRulesOutIsNotUsed()
    {
        Point3[] tooLowToHaveTurnedRound = [new(7000, 700, 170), new(11_500, 3000, 600), new(16_000, 6000, 1000)];
        var listed = new FlightDetails { Flight = "X", Runway = "27" };
        var flight = Assert.Single(Scene.Build(EachMinute("X", tooLowToHaveTurnedRound), null, listed));
        Assert.Contains("rules out the declared one", Assert.Single(flight.Problems));
    }

    [Fact]
    public void ADeclaredRunwayThatTheAirportLacksIsAProbableMistake()
    {
        var notices = new Notices(Period.Always);
        Scene.Build(Seen("X", 0, 0), notices, new FlightDetails { Flight = "X", Runway = "09/27" });
        Assert.Contains("names runway 09/27", Assert.Single(notices.ToList(), notice => notice.IsMistake).Message);
    }

    [Theory]
    [InlineData(
        "18L",
        "RWY 18L",
        "RW18L",
        "R18L",
        "18 L",
        "18 Left",
        "rwy-18l",
        "Runway 18 (left)",
        "18\u00a0L",
        "Baan 18 links"
    )]
    [InlineData("06", "6", "6.0", "6,00", "RWY06", "rw 6", "'06", "RWY_06")]
    [InlineData("09C", "9c", "9 Centre", "09 center")]
    [InlineData("36R", "R36R", "36 Right", "36-R")]
    [InlineData("09/27", "09/27")]
    [InlineData("6.5", "6.5")]
    [InlineData("H1", "h1")]
    public void ARunwaysNameHasOneSpelling(string usual, params string[] written) =>
        Assert.All([usual, .. written], name => Assert.Equal(usual, Runway.Designator(name)));

    private static Flight Among(Point3[] track, List<TrackFix> others) =>
        Assert.Single(Scene.Build([.. EachMinute("X", track), .. others]), flight => flight.Details.Flight == "X");

    /// <summary>A departure that is seen from its start of roll.</summary>
    private static IEnumerable<TrackFix> Seen(string label, double northM, double afterS) =>
        Scene
            .Fixes(t => Scene.Departure(t) with { Y = northM }, 0, 160, start: Campaign.Noon + afterS)
            .Select(fix => fix with { Flight = label });

    private static IEnumerable<TrackFix> EachMinute(string label, Point3[] points, double afterS = 0) =>
        Scene
            .Fixes(t => points[(int)t / 60], 0, 60 * (points.Length - 1), step: 60, start: Campaign.Noon + afterS)
            .Select(fix => fix with { Flight = label });
}
