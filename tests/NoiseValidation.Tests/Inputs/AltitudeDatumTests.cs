using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>Each file here that has both has 1,000 ft barometric and 1,500 ft (457.2 m) above the ellipsoid.</summary>
public class AltitudeDatumTests
{
    private const string SbsStart = "MSG,3,1,1,4CA001,1,2025/03/10,09:00:00.000,2025/03/10,09:00:00.000,,";
    private const string TraceStart = """{"icao":"4ca001","timestamp":1741597200,"trace":[""";

    private static readonly InputOptions Usual = new() { TimeZone = "UTC", Date = new(2025, 3, 10) };
    private static readonly InputOptions Ellipsoid = Usual with { Altitude = AltitudeDatum.Ellipsoid, GeoidM = 40 };

    [Theory]
    [InlineData(TraceStart + """[0,52.3,4.7,1000,1,2,0,0,null,"adsb_icao",1500]]}""")]
    [InlineData(TraceStart + """[0,52.3,4.7,1000,1,2,0,0,{"alt_geom":1500}]]}""")]
    [InlineData(TraceStart + "[0,52.3,4.7,1000,1,2,0,0,null],[1,52.3,4.7,1500,1,2,8,0,null]]}")]
    [InlineData(SbsStart + "1000,,,52.3,4.7,,,0,,0,0\n" + SbsStart + "1500H,,,52.3,4.7,,,0,,0,0\n")]
    [InlineData("icao24,time,lat,lon,baroaltitude,geoaltitude\n4ca001,1741597200,52.3,4.7,304.8,457.2\n")]
    [InlineData("icao24,timestamp,latitude,longitude,altitude,geoaltitude\n4ca001,1741597200,52.3,4.7,1000,1500\n")]
    public void TheSettingChoosesTheField(string text)
    {
        AssertAltitude(AltitudeReference.Pressure, 304.8, InputKinds.Tracks.From(text, Usual));
        AssertAltitude(AltitudeReference.SeaLevel, 457.2 - 40, InputKinds.Tracks.From(text, Ellipsoid));
    }

    [Fact]
    public void EachAsterixItemHasItsOwnDatum()
    {
        byte[] all = Cat062.Block(levelFt: 2000, geometricFt: 1500, barometricFt: 1000);
        byte[] corrected = Cat062.Block(barometricFt: -100, qnh: true);
        var setToQnh = Usual with { Altitude = AltitudeDatum.Qnh };
        AssertAltitude(AltitudeReference.Pressure, 304.8, Asterix(all, Usual));
        AssertAltitude(AltitudeReference.SeaLevel, 457.2 - 40, Asterix(all, Ellipsoid));
        AssertAltitude(AltitudeReference.Qnh, -30.48, Asterix(corrected, Usual));
        AssertAltitude(
            AltitudeReference.Qnh,
            -30.48,
            Asterix(corrected, Usual with { Altitude = AltitudeDatum.Pressure })
        );
        AssertAltitude(AltitudeReference.Pressure, 609.6, Asterix(Cat062.Block(levelFt: 2000), setToQnh));
    }

    [Theory]
    [InlineData("Timestamp,Callsign,Position,Altitude\n1741597200,QQX1,\"52.3,4.7\",1000\n")]
    [InlineData("snapshot_id,altitude,latitude,longitude\n1741597200,1000,52.3,4.7\n")]
    [InlineData("""{"result":{"response":{"data":{"flight":{"track":[]}}}}}""")]
    [InlineData(SbsStart + "1000,,,52.3,4.7,,,0,,0,0\n")]
    [InlineData("icao24,timestamp,latitude,longitude,altitude\n4ca001,1741597200,52.3,4.7,1000\n")]
    [InlineData("icao24,time,lat,lon,baroaltitude,geoaltitude\n4ca001,1741597200,52.3,4.7,304.8,\n")]
    public void TheGeoidIsNeverTakenOffABarometricAltitude(string text) =>
        Reading.Refuses(() => InputKinds.Tracks.From(text, Ellipsoid), "only barometric", "Remove altitude");

    [Fact]
    public void AsterixWithOnlyTheOtherAltitudeIsRefused()
    {
        Reading.Refuses(() => Asterix(Cat062.Block(barometricFt: 1000), Ellipsoid), "only barometric");
        Reading.Refuses(() => Asterix(Cat062.Block(geometricFt: 1500), Usual), "altitude = \"ellipsoid\"");
    }

    [Fact]
    public void ATraceWithoutGeometricAltitudesIsReadAsBarometricAndSaysSo()
    {
        var read = InputKinds.Tracks.From(TraceStart + "[0,52.3,4.7,1000,1,2,0,0,null]]}", Ellipsoid);
        AssertAltitude(AltitudeReference.Pressure, 304.8, read);
        Assert.Contains(read.Log.Notes, note => note.Contains("no geometric altitudes", StringComparison.Ordinal));
    }

    [Fact]
    public void ABarometricFieldThatIsSetToSeaLevelStaysBarometric()
    {
        const string feed = "snapshot_id,altitude,latitude,longitude\n1741597200,1000,52.3,4.7\n";
        AssertAltitude(
            AltitudeReference.Qnh,
            304.8,
            InputKinds.Tracks.From(feed, new() { Altitude = AltitudeDatum.SeaLevel })
        );
    }

    /// <summary>At -15 °C, a column of air is 258.15 / 288.15 as tall as the altimeter takes it to be.</summary>
    [Theory]
    [InlineData("qnh", 895.9)]
    [InlineData("sea-level", 1000)]
    public void AQnhAltitudeIsCorrectedForTheColdButNotForThePressureAgain(string datum, double heightM)
    {
        const string track = "flight,time,lat,lon,altitude_m\nQQX1,2025-03-10T09:10:01Z,52,5,1000\n";
        const string cold =
            "time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm\n"
            + "2025-03-10T09:00:00Z,-15,70,1013.25,1,0,0\n";
        var fix = InputKinds.Tracks.From(track, new() { Altitude = Words.Parse<AltitudeDatum>(datum) }).Records[0];
        double HeightIn(string weather) =>
            Altitudes.HeightOf(fix, Scene.Airport, new(InputKinds.Weather.From(weather).Records)).AboveAirportM;

        Assert.Equal(heightM, HeightIn(cold), 0.1);

        // What is left is that the altimeter takes the air to be as cold as at 195 m in the standard atmosphere.
        Assert.Equal(heightM, HeightIn(cold.Replace("1013.25", "990")), tolerance: 5);
    }

    [Fact]
    public void AQnhAltitudeWithoutWeatherNamesItsStandIn()
    {
        var fixes = Scene.Fixes(Scene.Departure, 0, 200).Select(fix => fix with { Reference = AltitudeReference.Qnh });
        var flight = Assert.Single(Scene.Build(fixes));
        Assert.Empty(flight.HeightProblem);
        Assert.Contains("the standard temperature is used to turn its QNH altitude into a height", flight.StandIns);
    }

    private static Reading<TrackFix> Asterix(byte[] octets, InputOptions options) =>
        InputKinds.Tracks.From(Reading.File(octets), options);

    private static void AssertAltitude(AltitudeReference reference, double metres, Reading<TrackFix> read)
    {
        var fix = Assert.Single(read.Records);
        Assert.Equal(reference, fix.Reference);
        Assert.Equal(metres, fix.AltitudeM, 0.01);
    }
}
