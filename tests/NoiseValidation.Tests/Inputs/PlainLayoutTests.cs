using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

public class PlainLayoutTests
{
    private const string Events = "station,time,sel_db\n";

    [Theory]
    [InlineData("A,2025-03-24T10:00:01Z,loud", "sel_db 'loud' is not a number")]
    [InlineData("A,2025-03-24T10:00:01Z,NaN", "sel_db is empty")]
    [InlineData("A,2025-03-24T10:00:01Z,263093000", "probably energy")]
    [InlineData("A,2025-02-30T10:00:01Z,80", "not a date")]
    [InlineData("A,yesterday,80", "not a time")]
    [InlineData(",2025-03-24T10:00:01Z,80", "station is empty")]
    [InlineData("A,2025-03-24T10:00:01Z,80,5", "4 cells")]
    [InlineData("\"A,2025-03-24T10:00:01Z,80", "quote")]
    [InlineData("A\u0001,2025-03-24T10:00:01Z,80", "control character")]
    public void ABadRowIsSetAsideAndItsNeighboursAreKept(string row, string cause)
    {
        var read = InputKinds.Events.From($"{Events}A,2025-03-24T10:00:00Z,81\n\n{row}\nA,2025-03-24T10:00:02Z,82\n");
        Assert.Equal([(81, 2), (82, 5)], read.Records.Select(found => (found.SelDb, found.Source.Line)));
        Assert.Equal(4, Assert.Single(read.Rejected).Line);
        Assert.Contains(cause, read.Rejected[0].Cause);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("\0\u0001\u0002 binary", "not a text table")]
    [InlineData("station,time,SEL\nA,2025-03-24T10:00:00Z,81", "no column 'sel_db'")]
    [InlineData(Events + "A,2025-03-24 10:00:00,81", "Set timezone")]
    [InlineData(Events + "A,2025-03-24T10:00:00Z,x", "No row of this file can be used")]
    public void AnUnusableFileIsRefused(string text, string phrase) =>
        Reading.Refuses(() => InputKinds.Events.From(text), "in.csv", phrase);

    [Fact]
    public void ColumnsAreMappedAndLocalTimesConverted()
    {
        var options = new InputOptions
        {
            TimeZone = "Europe/Amsterdam",
            Columns = new Dictionary<string, string> { ["station"] = "NMT", ["sel_db"] = "SEL_dB" },
        };
        var read = InputKinds.Events.From(
            "NMT,time,SEL,SEL_dB\n40,2025-01-10 12:00:00,1e8,80\n"
                + "40,2025-07-10 12:00:00,1e8,80\n"
                + "40,2025-07-10T12:00:00-05:00,1e8,80\n",
            options
        );
        Assert.Equal(
            ["2025-01-10T11:00:00Z", "2025-07-10T10:00:00Z", "2025-07-10T17:00:00Z"],
            read.Records.Select(found => UnixTime.ToIso(found.Time))
        );
    }

    [Fact]
    public void RdNewReplacesLatitudeAndLongitude()
    {
        // The grid's origin, the tower in Amersfoort.
        var station = Assert.Single(
            InputKinds.Stations.From("station,rd_x,rd_y,height_m\nA,155000,463000,10\n").Records
        );
        Assert.InRange(new LocalPlane(new(52.15517440, 5.38720621)).ToLocal(station.Position).GroundLength, 0, 1);
    }

    [Fact]
    public void AnAltitudeNeedsItsReference()
    {
        const string track = "flight,time,lat,lon,altitude_ft\nF,2025-03-24T10:00:00Z,52,4,1000\n";
        Reading.Refuses(() => InputKinds.Tracks.From(track), "Set altitude");
        Reading.Refuses(() => InputKinds.Tracks.From(track, new() { Altitude = AltitudeDatum.Ellipsoid }), "geoid_m");
        Assert.Equal(
            304.8 - 43,
            InputKinds
                .Tracks.From(track, new() { Altitude = AltitudeDatum.Ellipsoid, GeoidM = 43 })
                .Records[0]
                .AltitudeM,
            1e-9
        );
    }

    [Fact]
    public void AHoleInTheWeatherStaysAHole()
    {
        string rows = string.Concat(
            ((string[])["10:00", "10:30", "11:00", "14:00"]).Select(time => $"2025-03-24T{time}Z,15,70,1013,1,200,0\n")
        );
        var weather = new WeatherSeries(
            InputKinds
                .Weather.From("time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm\n" + rows)
                .Records
        );
        Assert.Equal(
            [3, 4, null],
            ((string[])["10:59", "12:59", "13:00"]).Select(time =>
                weather.At(Reading.Utc($"2025-03-24T{time}Z"))?.Source.Line
            )
        );
    }

    [Fact]
    public void KnmiHoursEndAtTheirNumberAndATraceIsRain()
    {
        var hour = Assert.Single(
            InputKinds
                .Weather.From(
                    "BRON: KNMI\n\n"
                        + "# STN,YYYYMMDD,   HH,   DD,   FH,    T,   RH,    P,    U\n\n"
                        + "  240,20250323,   24,  990,   15,  -12,   -1,10017,   79\n"
                )
                .Records
        );
        Assert.Equal(
            new(
                new(Reading.Utc("2025-03-23T23:00Z"), Reading.Utc("2025-03-24T00:00Z")),
                -1.2,
                79,
                1001.7,
                1.5,
                null,
                0.025,
                new("in.csv", 5)
            )
            {
                Hold = WeatherHold.Usual,
                Rain = RainKind.Total,
                PressureKind = PressureKind.SeaLevel,
                WindIsVariable = true,
            },
            hour
        );
    }

    [Fact]
    public void OurAirportsGivesBothDirectionsOfTheChosenAirport()
    {
        const string list = """
            "airport_ident","closed","le_ident","le_latitude_deg","le_longitude_deg","le_elevation_ft","le_displaced_threshold_ft","he_ident","he_latitude_deg","he_longitude_deg","he_elevation_ft","he_displaced_threshold_ft"
            "XXAA",0,"09",52,5,100,,"27",52,5.04,,1000
            "XXAA",1,"18",52.02,5,100,,"36",52,5,100,
            "XXBB",0,"H1",,,,,,,,,
            """;
        Reading.Refuses(() => InputKinds.Runways.From(list), "airport = ");
        Assert.Equal(
            [("09", 5, 30.48, 0), ("27", 5.04, 30.48, 304.8)],
            InputKinds
                .Runways.From(list, new() { Airport = "xxaa" })
                .Records.Select(runway =>
                    (runway.Name, runway.Start.Lon, runway.ElevationM, runway.DisplacedThresholdM)
                )
        );
    }

    [Fact]
    public void Flightradar24ZeroIsTheGroundAndABlankCallsignIsTheFlights()
    {
        var fixes = InputKinds
            .Tracks.From(
                "Timestamp,UTC,Callsign,Position,Altitude,Speed,Direction\n"
                    + "1742728168,x,,\"52.3,4.7\",0,0,0\n"
                    + "1742728178,x,ABC1,\"52.31,4.7\",250,0,0\n"
            )
            .Records;
        Assert.Equal(
            [("ABC1", AltitudeReference.OnGround, 0), ("ABC1", AltitudeReference.Pressure, 76.2)],
            fixes.Select(fix => (fix.Flight, fix.Reference, fix.AltitudeM))
        );
    }
}
