using NoiseValidation.Formats;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Inputs;
using NoiseValidation.Storage.Packing;
using static NoiseValidation.Tests.Inputs.WeatherReadings;

namespace NoiseValidation.Tests.Inputs;

public class WeatherHoldingTests
{
    private const string KnmiHeader = "# STN,YYYYMMDD,HH,DD,FH,T,RH,P,U,R,S\n";

    [Fact]
    public void ABurstOfSpecialsDoesNotShortenTheHourlyReports()
    {
        string[] times = ["0551", "0651", "0751", "0759", "0807", "0815", "0823", "0831", "0839"];
        var weather = Metars(times.Select(time => $"{time} 18006KT 10SM 21/12 A3001")).Known("06:48");
        Assert.Equal((21, 180, 0, 2), (weather.TemperatureC, weather.WindFromDeg, weather.RainMm, weather.Source.Line));
    }

    [Fact]
    public void EachQuantityHoldsUntilItsOwnNextValueUpToItsLimit()
    {
        var series = Plain("10:00Z,11,80,1001,4,200,0", "10:10Z,12,,,5,,", "10:20Z,,,,6,VRB,", "10:30Z,,75,,,,");
        Assert.Equal(200, series.Known("10:15").WindFromDeg);
        Assert.Equal([12, 75, 1001, 6, null, 0], Values(series.Known("11:04")));
        Assert.Equal([12, 75, 1001, 6, null, null], Values(series.Known("11:05")));
        Assert.Equal([12, 75, null, null, null, null], Values(series.Known("12:00")));
        Assert.Null(series.At(Time("12:30")));
        Assert.Null(series.At(Time("09:59")));
    }

    [Fact]
    public void ThreeHourlyRowsHoldForThreeHours() =>
        Assert.Equal(4, Plain("06:00Z,11,80,1001,4,200,0", "09:00Z,12,80,1001,5,200,0").Known("08:59").WindMps);

    [Theory]
    [InlineData(10, "10:09", "10:10")]
    [InlineData(300, "14:59", "15:00")]
    public void PeriodMinutesIsTheLimitOfEveryQuantity(double minutes, string last, string after)
    {
        var series = Series(PlainHeader + "2024-09-09T10:00Z,11,80,1001,4,200,0\n", new() { PeriodMinutes = minutes });
        Assert.Equal([11, 80, 1001, 4, 200, 0], Values(series.Known(last)));
        Assert.Null(series.At(Time(after)));
    }

    [Fact]
    public void ValuesHoldAcrossFilesAndMidnightAndFilesCompleteEachOther()
    {
        string[] files =
        [
            "2024-09-08T23:50Z,11,80,1001,4,200,0",
            "2024-09-09T00:05Z,9,,,,,",
            "2024-09-09T00:05Z,,90,,,,",
        ];
        var stored = new StoredWeather(
            files.SelectMany(row => InputKinds.Weather.From(PlainHeader + row).Records),
            elevationM: 0
        );
        var notices = new Notices(Period.Always);
        stored.TellDoubts(notices);
        Assert.Equal([9, 90, 1001, 4, 200, 0], Values(stored.Series().Known("00:30")));
        Assert.Empty(notices.ToList());
    }

    [Fact]
    public void OfTwoValuesForOneTimeTheFirstCountsAndTheOtherIsNamed()
    {
        const string rows = "2024-09-09T10:00Z,11,,1001,4,200,0\n2024-09-09T10:00Z,19,80,1001,4,200,0\n";
        var stored = new StoredWeather(InputKinds.Weather.From(PlainHeader + rows).Records, elevationM: 0);
        var notices = new Notices(Period.Always);
        stored.TellDoubts(notices);
        Assert.Equal([11, 80, 1001, 4, 200, 0], Values(stored.Series().Known("10:30")));
        Assert.Equal("in.csv, line 3", Assert.Single(notices.ToList()).Example);
    }

    [Fact]
    public void KnmiRainStaysInItsHourWhileThePressureBridgesAHole()
    {
        var series = Series(KnmiHeader + "1,20240909,11,90,30,150,12,10100,70,1,0\n1,20240909,12,90,30,160,,,70,0,0\n");
        Assert.Equal(1.2, series.Known("10:59").RainMm);
        Assert.Equal([16, 70, 1010, 3, 90, null], Values(series.Known("11:01")));
    }

    [Theory]
    [InlineData(",10100,70,1,0", 5, "weather: rain of unknown amount")]
    [InlineData(",10100,70,0,1", 5, "weather: rain of unknown amount")]
    [InlineData("0,10100,70,1,0", 0, "weather: rain over 0 mm")]
    [InlineData("0,10100,70,0,0", 0, null)]
    public void KnmiRainThatWasSeenCounts(string cells, double mostMm, string? reason) =>
        Assert.Equal(reason, Series($"{KnmiHeader}1,20240909,11,90,30,150,{cells}\n").RainReason("10:30", mostMm));

    [Theory]
    [InlineData("T", 0, "weather: rain over 0 mm")]
    [InlineData("<0.1", 0.1, null)]
    [InlineData("yes", 5, "weather: rain of unknown amount")]
    [InlineData("-SN", 5, "weather: rain of unknown amount")]
    public void PlainRainInWordsIsRain(string cell, double mostMm, string? reason) =>
        Assert.Equal(
            reason,
            Plain("10:00Z,11,80,1001,4,200,0", $"10:10Z,11,80,1001,4,200,{cell}").RainReason("10:15", mostMm)
        );

    [Fact]
    public void TheStoreKeepsHoldsAndKindsOfRain()
    {
        var rows = InputKinds.Weather.From(MetarTable("1053 VRB03KT 5SM RA 12/11 A2990 RMK P0004")).Records;
        var packer = new Packer();
        InputCodecs.Weather.Pack([.. rows], packer);
        Assert.Equal([RainKind.Total, RainKind.UnknownAmount], rows.Select(row => row.Rain));
        Assert.Equal(rows, InputCodecs.Weather.Unpack(new(packer.ToBlob())));
    }

    [Theory]
    [InlineData("09:00")]
    [InlineData("07:00")]
    public void SoundingsCloseInTimeStayApart(string second)
    {
        var read = Sounding("06:00,20,9,90,2", "06:00,820,4,90,6", $"{second},20,13,90,7", $"{second},820,6,90,11");
        Assert.Equal(
            [Time("06:00"), Time("06:00"), Time(second), Time(second)],
            read.Records.Select(level => level.Time)
        );
        Assert.Equal([0, 800, 0, 800], read.Records.Select(level => level.HeightM));
        Assert.Empty(read.Log.Notes);
    }

    [Fact]
    public void ASoundingsGroundIsItsFirstTemperatureEvenWithoutWind()
    {
        var read = Sounding("06:00,110,,,", "06:00,300,9,,", "06:01,500,8,90,6", "06:11,3300,-9,90,9");
        Assert.Equal([200, 3000], read.Records.Select(level => level.HeightM));
        Assert.All(read.Records, level => Assert.Equal(Time("06:00"), level.Time));
    }

    private static Reading<SoundingLevel> Sounding(params string[] rows) =>
        InputKinds.Layers.From(
            "time,geopotential height_m,temperature_C,wind direction_degree,wind speed_m/s\n"
                + string.Concat(rows.Select(row => $"2024-09-09 {row}\n"))
        );

    private static WeatherSeries Plain(params string[] rows) =>
        Series(PlainHeader + string.Concat(rows.Select(row => $"2024-09-09T{row}\n")));

    private static double?[] Values(WeatherPeriod weather) =>
        [
            weather.TemperatureC,
            weather.HumidityPct,
            weather.PressureHpa,
            weather.WindMps,
            weather.WindFromDeg,
            weather.RainMm,
        ];
}
