namespace NoiseValidation.Tests.Flights;

public class IdentityTests
{
    [Fact]
    public void AFlightListsRegistrationIsTheFlightsAirframe()
    {
        var listed = new FlightDetails { Flight = "ABC1", Airframe = "PH-BXA" };

        var flight = Assert.Single(Scene.Build(Scene.Fixes(Scene.Departure, from: 40, to: 200), notices: null, listed));

        Assert.Equal("PH-BXA", flight.Details.Airframe);
    }

    private const string Address = "abc789";

    [Theory]
    [InlineData("", 0, 50)]
    [InlineData("", 20, 30)]
    [InlineData("XY#4", 10, 60)]
    [InlineData("OLD9", 0, 8)]
    public void AnAircraftIsOneFlightWhateverItsCallsignDoes(string odd, int from, int to)
    {
        var fixes = Landing(Address, i => i >= from && i < to ? odd : "XYZ4");
        var notices = new Notices(Period.Always);
        var flight = Assert.Single(Scene.Build(fixes, notices));
        var details = flight.Details;
        Assert.Equal(
            ("XYZ4", "XYZ4", "XYZ", "27"),
            (details.Flight, details.Callsign, details.Airline, details.Runway)
        );
        Assert.Equal(fixes.Count, flight.FixTimes.Length);
        Assert.Equal(odd.Length > 0, notices.ToList().Exists(notice => notice.Message.Contains("callsign changes")));
    }

    [Theory]
    [InlineData(Address)]
    [InlineData("")]
    public void AnAddressIsALabelButNoAirline(string column)
    {
        var details = Assert
            .Single(Scene.Build(Landing(Address, _ => "").Select(fix => fix with { Address = column })))
            .Details;
        Assert.Equal((Address, ""), (details.Flight, details.Airline));
    }

    [Fact]
    public void TwoAircraftWithOneCallsignAreTwoFlightsOfTheirOwnTypes()
    {
        var flights = Scene.Build(
            [.. Landing(Address, _ => "XYZ4"), .. Landing("def012", _ => "XYZ4", afterS: 101)],
            null,
            new() { Flight = "XYZ4", Type = "B738" },
            new() { Flight = FlightDetails.LabelOf(Address), Type = "B738" },
            new() { Flight = FlightDetails.LabelOf("def012"), Type = "E190" }
        );
        Assert.Equal(
            [("B738", 76), ("E190", 76)],
            flights.Select(flight => (flight.Details.Type, flight.FixTimes.Length))
        );
    }

    [Theory]
    [InlineData(Address)]
    [InlineData("000000")]
    [InlineData("4.85e+05")]
    public void TwoAircraftWithOneAddressAreToldApartByTheirCallsigns(string address)
    {
        var flights = Scene.Build([.. Landing(address, _ => "XYZ4"), .. Landing(address, _ => "XYZ5", afterS: 101)]);
        Assert.Equal(
            [("XYZ4", 76), ("XYZ5", 76)],
            flights.Select(flight => (flight.Details.Flight, flight.FixTimes.Length))
        );
    }

    [Fact]
    public void EachLegOfATurnaroundHasItsOwnCallsign()
    {
        var taxi = Scene.Fixes(t => new(1500 - 5 * (t - 320), 100, 0), 320, 600);
        var departure = Scene.Fixes(Scene.Departure, 0, 200, start: Campaign.Noon + 640);
        var flights = Scene.Build([
            .. Landing(Address, _ => "XYZ4"),
            .. taxi.Concat(departure).Select(fix => Sent(fix, Address, "XYZ5")),
        ]);
        Assert.Equal(["XYZ4", "XYZ5"], flights.Select(flight => flight.Details.Flight));
    }

    [Fact]
    public void AFlightStaysOneWhereOnlySomeOfItsFixesHaveTheAddress()
    {
        var fixes = Landing(Address, _ => "XYZ4").Select((fix, i) => i % 2 == 0 ? fix : fix with { Address = "" });
        Assert.Equal(76, Assert.Single(Scene.Build(fixes)).FixTimes.Length);
    }

    [Fact]
    public void AFilesOwnLabelIsKept()
    {
        var fixes = Landing(Address, _ => "XYZ4").Select(fix => fix with { Flight = "XYZ4_017" });
        var details = Assert.Single(Scene.Build(fixes)).Details;
        Assert.Equal(("XYZ4_017", "XYZ4"), (details.Flight, details.Callsign));
    }

    private static List<TrackFix> Landing(string address, Func<int, string> callsignAt, double afterS = 0) =>
        [
            .. Scene
                .Fixes(Scene.Arrival, 0, 300, start: Campaign.Noon + afterS)
                .Select((fix, i) => Sent(fix, address, callsignAt(i))),
        ];

    /// <summary>Labelled as the readers of ADS-B do.</summary>
    private static TrackFix Sent(TrackFix fix, string address, string callsign) =>
        fix with
        {
            Flight = callsign.Length > 0 ? callsign : address,
            Callsign = callsign,
            Address = address,
            Type = "",
        };
}
