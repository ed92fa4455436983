using NoiseValidation.Formats;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Tests.Inputs;

public class HeaderUnitTests
{
    /// <summary>The one value of a table of a label and a number.</summary>
    private static double Read(string ours, string header, string cell, bool mapped = true)
    {
        var options = mapped ? Mapping(ours, header) : InputOptions.Default;
        var source = new Source(Reading.File($"label;{header}\nrow1;{cell}\n"), options, new(), ["label", ours]);
        var column = source.Number(ours, -1e6, 1e6, required: false);
        return source.Rows(column.Required).Single();
    }

    private static InputOptions Mapping(string ours, string theirs) =>
        new() { Columns = new Dictionary<string, string> { [ours] = theirs } };

    [Theory]
    [InlineData("wind_mps", "wind_speed_10m (km/h)", "36", 10)]
    [InlineData("wind_mps", "Wind kt", "18", 9.26)]
    [InlineData("wind_mps", "windSpeedMph", "100", 44.704)]
    [InlineData("wind_mps", "wind_km_h", "36", 10)]
    [InlineData("wind_mps", "FF (0.1 m/s)", "35", 3.5)]
    [InlineData("wind_mps", "Wind (10 m) [m s-1]", "4", 4)]
    [InlineData("wind_mps", "wind_ms", "4", 4)]
    [InlineData("temperature_c", "temp_f", "50", 10)]
    [InlineData("temperature_c", "°F", "212", 100)]
    [InlineData("temperature_c", "Air (deg F)", "32", 0)]
    [InlineData("temperature_c", "T [K]", "283.15", 10)]
    [InlineData("temperature_c", "temp_min", "7", 7)]
    [InlineData("temperature_c", "T", "7", 7)]
    [InlineData("pressure_hpa", "pressure_in", "30", 1015.9167)]
    [InlineData("pressure_hpa", "p (Pa)", "101300", 1013)]
    [InlineData("rain_mm", "precipitation (inch)", "0.5", 12.7)]
    [InlineData("height_m", "Mast (ft AGL)", "100", 30.48)]
    [InlineData("height_m", "Mast (AGL)", "10", 10)]
    [InlineData("altitude_ft", "alt_m", "304.8", 1000)]
    [InlineData("destination_km", "Range (NM)", "100", 185.2)]
    [InlineData("duration_s", "Length [ms]", "2500", 2.5)]
    [InlineData("sel_db", "SEL dB(A)", "85", 85)]
    [InlineData("laeq_db", "LAeq (Ch1, P1) [dB]", "55", 55)]
    [InlineData("laeq_db", "LAeq (TH)", "55", 55)]
    public void AMappedColumnIsConverted(string ours, string header, string cell, double expected) =>
        Assert.Equal(expected, Read(ours, header, cell), 1e-6);

    [Theory]
    [InlineData("height_m", "height_ft", "100", 30.48)]
    [InlineData("height_m", "Height [feet]", "100", 30.48)]
    [InlineData("wind_mps", "wind (km/h)", "18", 5)]
    [InlineData("wind_mps", "wind_kmh", "18", 5)]
    [InlineData("humidity_pct", "Humidity (%)", "70", 70)]
    [InlineData("lamax_db", "LAmax [dB(A)]", "70", 70)]
    public void AColumnIsFoundUnderAnotherUnit(string ours, string header, string cell, double expected) =>
        Assert.Equal(expected, Read(ours, header, cell, mapped: false), 1e-9);

    [Theory]
    [InlineData("wind_mps", "wind (Bft)", "Beaufort")]
    [InlineData("wind_mps", "wind (furlongs)", "'furlongs', which is no known unit")]
    [InlineData("height_m", "height_kt", "is in knots")]
    [InlineData("height_m", "height (100 ft)", "no known unit")]
    [InlineData("height_m", "height_m (ft)", "in both")]
    [InlineData("sel_db", "SEL dB(C)", "dB(C)")]
    [InlineData("sel_db", "SEL (Pa²s)", "Pa²s")]
    [InlineData("laeq_db", "LCeq [dB]", "not an A-weighted level")]
    public void AUnitThatCannotBeConvertedIsRefused(string ours, string header, string phrase) =>
        Reading.Refuses(() => Read(ours, header, "5"), "line 1", header, phrase);

    [Fact]
    public void AnOptionalColumnInAnUnknownUnitIsNotTakenAsAbsent() =>
        Reading.Refuses(
            () => InputKinds.Stations.From("station,lat,lon,height_m,elevation (fathoms)\nA,52,5,10,3\n"),
            "fathoms"
        );

    [Fact]
    public void ARowOfUnitsCountsAsTheHeaderDoes()
    {
        var read = InputKinds.Stations.From("station,lat,lon,height,elevation_m\n-,deg,deg,ft,m\nA,52,5,20,3\n");
        Assert.Equal(6.096, Assert.Single(read.Records).HeightM);
        Assert.Empty(read.Rejected);
        Assert.Contains("column 'height' was converted from ft to m", read.Log.Notes);
    }

    [Fact]
    public void ARowOfDataIsNoRowOfUnits() =>
        Assert.All(
            (string[][])
                [
                    ["ZZA1", "B738", "KM"],
                    ["F", ""],
                    ["M", "2025-06-02", "M", "M"],
                ],
            cells => Assert.Null(UnitsRow.From(2, cells))
        );

    [Fact]
    public void AnAltitudesHeaderNeedsNoSettingAndOverrulesOne()
    {
        const string track = "flight,time,lat,lon,Level (ft)\nF1,2025-03-24T10:00:00Z,52,4,1000\n";
        var options = Mapping("altitude", "Level (ft)") with { Altitude = AltitudeDatum.AboveAirport };
        Assert.Equal(304.8, InputKinds.Tracks.From(track, options).Records[0].AltitudeM);
        var inMetres = options with { AltitudeUnit = AltitudeUnit.Metres };
        Assert.Equal(304.8, InputKinds.Tracks.From(track, inMetres).Records[0].AltitudeM);
    }

    [Fact]
    public void AnAnpTableInMetresIsConverted()
    {
        var table = new AnpTable(Reading.File("ACFT_ID;Altitude AFE (m)\nX1;304.8\n"));
        Assert.Equal([1000], table.Rows(table.Number(0, 60_000, "altitude").Required));
    }

    [Fact]
    public void AStationsNameIsNoUnit()
    {
        var levels = InputKinds.Levels.From("time,Post C,Kerk (noord),mast_ft\n2025-03-24T10:00:00Z,50,51,52\n");
        Assert.Equal([50, 51, 52], levels.Records.Select(level => level.LevelDb));
        Reading.Refuses(() => InputKinds.Levels.From("time,Kerk dB(C)\n2025-03-24T10:00:00Z,50\n"), "dB(C)");
    }
}
