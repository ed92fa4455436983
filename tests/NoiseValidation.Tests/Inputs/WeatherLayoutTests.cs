using System.IO.Compression;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;
using static NoiseValidation.Tests.Fixtures.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>The weather services' tables, with made-up values, and the three pressures.</summary>
public class WeatherLayoutTests
{
    private const string Era5Air = """
        valid_time,d2m,t2m,msl,latitude,longitude
        2025-06-02 12:00:00,288.15,288.15,101200,52.25,4.75
        """;

    private const string Era5Rest = """
        valid_time,u10,v10,tp,latitude,longitude
        2025-06-02 12:00:00,3,-4,-1e-9,52.25,4.75
        2025-06-02 13:00:00,3,-4,0.0012,52.25,4.75
        """;

    [Fact]
    public void IsdsPackedCellsAreReadWithoutTheSuspectOnes()
    {
        const string text = """
            "STATION","DATE","ELEVATION","REPORT_TYPE","WND","TMP","DEW","SLP","AA1","MA1"
            "99999099999","2025-06-02T12:00:00","3.0","FM-15","270,1,N,0041,1","+0170,1","+0170,1","10182,1","01,0000,9,1","10170,1,99999,9"
            "99999099999","2025-06-02T13:00:00","3.0","FM-12","999,9,V,0010,1","+0400,3","+9999,9","10182,1","01,0012,9,1",""
            "99999099999","2025-06-02T14:00:00","3.0","FM-12","999,9,C,9999,9","-0015,1","+9999,9","99999,9","06,0300,9,1",""
            """;

        var weather = new WeatherSeries(InputKinds.Weather.From(text).Records);

        Assert.Equal([17, 100, 1017, 4.1, 270, 1.2], ValuesAt(weather, minutes: 30));
        Assert.Equal([17, 100, 1018.2, 1, null, null], ValuesAt(weather, minutes: 90));
        Assert.Equal([-1.5, null, 1018.2, 0, null, null], ValuesAt(weather, minutes: 150));
    }

    [Fact]
    public void Era5sTablesInAZipAreMergedAndItsOtherFilesNamed()
    {
        var read = InputKinds.Weather.From(
            Zip(("air.csv", Era5Air), ("rest.csv", Era5Rest), ("about.pdf", "%PDF-1.4"))
        );

        var weather = new WeatherSeries(read.Records);

        // Air that moves 3 m/s east and 4 south comes from the north-west.
        Assert.Equal(
            [15, 100, 1012, 5, Math.Round(360 - double.RadiansToDegrees(Math.Atan(0.75)), 6), 1.2],
            ValuesAt(weather, minutes: 30)
        );
        Assert.Equal(0, weather.At(Campaign.Noon - 60)?.RainMm);
        Assert.Contains(read.Log.Notes, note =>
            note.StartsWith("about.pdf in it was not read", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void AMappedColumnMustBeInSomeFileOfAZip()
    {
        var zip = Zip(("air.csv", Era5Air), ("rest.csv", Era5Rest));
        InputOptions Rain(string name) => new() { Columns = new Dictionary<string, string> { ["rain_mm"] = name } };

        Assert.Contains(InputKinds.Weather.From(zip, Rain("tp")).Records, row => row.RainMm == 1.2);
        Refuses(() => InputKinds.Weather.From(zip, Rain("pt")), "there is no column 'pt'");
    }

    [Theory]
    [InlineData("59,29.92,10,0.10")]
    [InlineData("15,1013.2,4.47,2.54")]
    public void LcdsUnitsAreToldByItsPressure(string cells)
    {
        const string header =
            "DATE,HourlyDryBulbTemperature,HourlyAltimeterSetting,HourlyWindSpeed,HourlyPrecipitation";

        var read = InputKinds.Weather.From(
            $"{header}\n2025-06-02T07:00:00,{cells}\n",
            new() { TimeZone = "America/New_York" }
        );

        var weather = new WeatherSeries(read.Records);
        var noon = weather.At(Campaign.Noon);
        Assert.NotNull(noon);
        Assert.Equal(15, noon.TemperatureC);
        Assert.Equal(1013.2, noon.PressureHpa ?? 0, 0.05);
        Assert.Equal(4.47, noon.WindMps ?? 0, 0.005);
        Assert.Equal(2.54, weather.At(Campaign.Noon - 3000)?.RainMm);
    }

    [Fact]
    public void AnAmountEndsAtItsStampWhereTheSettingSaysSo()
    {
        const string text = "time,rain_mm\n2025-06-02T12:00Z,0\n2025-06-02T12:10Z,2\n2025-06-02T12:20Z,0\n";

        var weather = new WeatherSeries(InputKinds.Weather.From(text, new() { StampsEnd = true }).Records);

        Assert.Equal(
            [0, 2, 0],
            ((int[])[-5, 5, 15]).Select(minutes => weather.At(Campaign.Noon + 60 * minutes)?.RainMm)
        );
    }

    /// <summary>ICAO's standard atmosphere has 898.75 hPa and 8.5 °C at 1,000 m.</summary>
    [Theory]
    [InlineData("QNH", 1013.25)]
    [InlineData("Altimeter (inHg)", 29.9213)]
    [InlineData("Mean sea level pressure (Pa)", 101_325)]
    [InlineData("Stn Press (kPa)", 89.875)]
    [InlineData("QFE", 898.75)]
    public void OnAStandardDayEachPressureGivesTheStandardQnh(string header, double value)
    {
        string text = $"time,temperature_c,{header}\n2025-06-02T12:00Z,8.5,{value}\n";
        InputOptions[] settings =
        [
            new(),
            new() { Columns = new Dictionary<string, string> { ["pressure_hpa"] = header } },
        ];

        var found = settings.Select(options => new WeatherSeries(
            InputKinds.Weather.From(text, options).Records,
            elevationM: 1000
        ));

        Assert.All(found, weather => Assert.Equal(1013.25, weather.At(Campaign.Noon)?.PressureHpa ?? 0, 0.02));
    }

    [Fact]
    public void AStationPressureFromElsewhereNeedsItsElevation()
    {
        const string text = "time,station_pressure_hpa\n2025-06-02T12:00Z,898.75\n";
        double? QnhHpa(InputOptions options) =>
            new WeatherSeries(InputKinds.Weather.From(text, options).Records).At(Campaign.Noon)?.PressureHpa;

        Assert.Null(QnhHpa(new()));
        Assert.Equal(1013.25, QnhHpa(new() { ElevationM = 1000 }) ?? 0, 0.02);
    }

    private static double?[] ValuesAt(WeatherSeries weather, int minutes)
    {
        var now = weather.At(Campaign.Noon + 60 * minutes);
        double?[] values =
        [
            now?.TemperatureC,
            now?.HumidityPct,
            now?.PressureHpa,
            now?.WindMps,
            now?.WindFromDeg,
            now?.RainMm,
        ];
        return Array.ConvertAll(values, value => value is { } known ? Math.Round(known, 6) : value);
    }

    private static Formats.Files.InputFile Zip(params (string Name, string Text)[] files)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return Reading.File(bytes.ToArray(), "in.zip");
    }
}
