using System.Text;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Setup;

namespace NoiseValidation.Tests.Inputs;

public class ReceiverFormatTests
{
    /// <summary>It starts and ends in the middle of a line, as a log of a socket can.</summary>
    private const string Sbs = """
        00.000,,,,,,,,,,,,0
        MSG,3,1,1,4CA001,1,2025/03/10,23:59:58.250,2025/03/10,23:59:58.300,,1000,,,52.30000,4.70000,,,0,,0,0
        MSG,3,1,1,~4CA002,1,2025/03/10,23:59:58.500,2025/03/10,23:59:58.500,,3000,,,52.40000,4.70000,,,0,,0,0
        MSG,1,1,1,4CA001,1,2025/03/10,23:59:59.000,2025/03/10,23:59:59.000,QQX12   ,,,,,,,,,,,0
        MSG,4,1,1,4CA001,1,2025/03/10,23:59:59.500,2025/03/10,23:59:59.500,,,140,90,,,-704,,,,,0
        STA,,1,1,4CA001,1,2025/03/11,00:00:00.000,2025/03/11,00:00:00.000,OK

        MSG,2,1,1,4CA001,1,2025/03/11,00:01:30.000,2025/03/11,00:01:30.000,,,60,90,52.30000,4.75000,,,,,,-1
        MSG,3,1,1,4CA001,1,2025/03/11,06:00:00.000,2025/03/11,06:00:00.000,,500,,,52.30000,4.80000,,,0,,0,0
        MSG,1,1,1,4CA001,1,2025/03/11,06:00:01.000,2025/03/11,06:00:01.000,QQX13@@@,,,,,,,,,,,0
        MSG,3,1,1,4CA001,1,2025/03/11,06:00:02.000,2025/03/11,06:00:02.000,,550,,,52.30000,4.8
        """;

    private const string Playback = """
        {"result":{"request":{"format":"json"},"response":{"timestamp":1741600000,"data":{"flight":{
          "identification":{"id":"39a1","callsign":"QQX12"},
          "aircraft":{"model":{"code":"A20N"},"identification":{"modes":"4CA001"}},
          "track":[
            {"latitude":52.3,"longitude":4.7,"altitude":{"feet":0,"meters":0},"timestamp":1741597200},
            {"latitude":52.3,"longitude":4.8,"altitude":{"feet":1000,"meters":305},"timestamp":1741597260},
            {"latitude":null,"longitude":4.9,"altitude":{"feet":2000,"meters":610},"timestamp":1741597290}
          ]}}}}}
        """;

    private static readonly InputOptions Local = new() { TimeZone = "Europe/Amsterdam" };

    [Fact]
    public void AnSbsLogJoinsEachFlightsCallsignToItsPositions()
    {
        var read = InputKinds.Tracks.From(Sbs, Local);
        var fixes = read.Records.OrderBy(fix => fix.Time).ToList();
        Assert.Equal(["QQX12", "~4ca002", "QQX12", "QQX13"], fixes.Select(fix => fix.Flight));
        Assert.Equal(["4ca001", "", "4ca001", "4ca001"], fixes.Select(fix => fix.Address));
        Assert.Equal(Reading.Utc("2025-03-10T22:59:58.25Z"), fixes[0].Time);
        Assert.Equal(
            (new GeoPoint(52.3, 4.7), 304.8, 2),
            (fixes[0].Position, fixes[0].AltitudeM, fixes[0].Source.Line)
        );
        Assert.Equal(AltitudeReference.OnGround, fixes[2].Reference);
        Assert.Equal(4, read.Log.Rows);
        Assert.Equal("the message is cut off", read.Rejected.Single().Cause);
    }

    [Fact]
    public void AnSbsLogThatPandasHasSavedKeepsItsGroundFlag()
    {
        const string line = "MSG,3.0,1.0,1.0,4CA001,1.0,2025/03/10,09:00:01.0,,,,25.0,,,52.3,4.7,,,0.0,,0.0,-1.0";
        Assert.Equal(AltitudeReference.OnGround, InputKinds.Tracks.From(line, Local).Records.Single().Reference);
    }

    [Fact]
    public void APlaybackHasItsFlightsIdentityOnEachPoint()
    {
        var read = InputKinds.Tracks.From(Playback);
        Assert.All(read.Records, fix => Assert.Equal(("QQX12", "A20N", "4ca001"), (fix.Flight, fix.Type, fix.Address)));
        Assert.Equal(
            [AltitudeReference.OnGround, AltitudeReference.Pressure],
            read.Records.Select(fix => fix.Reference)
        );
        Assert.Equal((1741597260, 304.8), (read.Records[1].Time, read.Records[1].AltitudeM));
        Assert.Equal(3, read.Rejected.Single().Line);
    }

    [Theory]
    [InlineData(Sbs, "sbs", "timezone")]
    [InlineData(Playback, "fr24-playback", "")]
    public void InitRecognisesThem(string text, string format, string asked)
    {
        var trial = InputTrial.Of(Reading.File(text, "log.txt"), stations: []);
        Assert.Equal((format, ""), (trial.Guess?.Format, trial.Problem));
        Assert.Equal(asked, string.Concat(trial.Open.Select(setting => setting.Key)));
    }

    [Theory]
    [InlineData(Sbs)]
    [InlineData(Playback)]
    public void TheySurviveDamage(string text) =>
        MutationTests.Survives(
            Encoding.UTF8.GetBytes(text),
            damaged => InputKinds.Tracks.From(Reading.File(damaged), Local),
            rounds: 200
        );

    [Theory]
    [InlineData("""{"now":1741597200,"aircraft":[{"hex":"4ca001","lat":52.3,"lon":4.7}]}""", "nested JSON")]
    [InlineData("""{"result":{"response":{"data":[]}}}""", "playback of one flight")]
    [InlineData("*8D4CA00158C382D690C8AC2863A7;\n*5D4CA001A1B2C3;\n", "port 30003")]
    public void TheirRelativesAreRefusedForWhatTheyAre(string text, string phrase) =>
        Reading.Refuses(() => InputKinds.Tracks.From(text), phrase);

    [Fact]
    public void OpenSkysDatabaseHasSingleQuotesAndCommasInThem()
    {
        var read = InputKinds.Flights.From(
            """
            'icao24','built','country','operator','owner','typecode','vdl'
            '000000',,,'','','',0
            '4ca001',,Ireland,'Quex Air, Ltd.','O''Quex, Sons, and Co',A20N,0
            '4ca002',,Ireland,Quex Air,'','B38M',0
            """
        );
        Assert.Equal(
            [("icao24:4ca001", "A20N"), ("icao24:4ca002", "B38M")],
            read.Records.Select(row => (row.Flight, row.Type))
        );
    }

    [Theory]
    [InlineData("4CA001", "4ca001")]
    [InlineData("0x4CA001", "4ca001")]
    [InlineData("4014", "004014")]
    [InlineData("4.84E+07", "")]
    [InlineData("000000", "")]
    [InlineData("~4ca001", "")]
    public void OnlyARealAddressIdentifiesAnAircraft(string cell, string address)
    {
        string text = $"flight,time,lat,lon,altitude_m,address\nQQX1,2025-03-10T09:00:01Z,52.3,4.7,300,{cell}\n";
        var read = InputKinds.Tracks.From(text, new() { Altitude = AltitudeDatum.Pressure });
        Assert.Equal(address, read.Records.Single().Address);
    }

    [Fact]
    public void AFlightListGivesTypesByAddressToo()
    {
        var read = InputKinds.Flights.From("flight,address,type\nQQX1,4CA001,A20N\n,4CA002,B38M\nQQX3,,E190\n");
        Assert.Equal(
            [("QQX1", "A20N"), ("icao24:4ca001", "A20N"), ("icao24:4ca002", "B38M"), ("QQX3", "E190")],
            read.Records.Select(row => (row.Flight, row.Type))
        );
        Assert.Equal("icao24:4ca002", InputKinds.Flights.From("address,type\n4ca002,B38M\n").Records.Single().Flight);
    }
}
