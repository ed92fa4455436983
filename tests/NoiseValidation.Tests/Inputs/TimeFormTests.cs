using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;
using static NoiseValidation.Tests.Fixtures.Reading;

namespace NoiseValidation.Tests.Inputs;

/// <summary>Where a time may stand, and what a file may say of its zone.</summary>
public class TimeFormTests
{
    private static readonly InputOptions InUtc = new() { TimeZone = "UTC", Station = "A" };

    [Theory]
    [InlineData("time", "2025060212")]
    [InlineData("time", "2025-06-02T12")]
    [InlineData("time", "20250602 12")]
    [InlineData("time", "(2025/06/02 12:00:00.000)")]
    [InlineData("time", "[2025-06-02 12:00]")]
    [InlineData("", "2025-06-02 12:00")]
    [InlineData("Unnamed: 0", "2025-06-02 12:00")]
    [InlineData("DATE", "2025-06-02T12:00:00")]
    [InlineData("date,hour", "2025-06-02,12")]
    [InlineData("Year,Month,Day,Hour", "2025,6,2,12")]
    [InlineData("YEAR,MO,DY,HR", "2025.0,6.0,2.0,12.0")]
    [InlineData("year,month,day,time", "2025,6,2,12:00")]
    [InlineData("second,minute,hour,day,month,year", "0,0,12,2,6,2025")]
    [InlineData("Time (UTC)", "2025-06-02 12:00")]
    public void NoonIsReadInEachForm(string header, string cells)
    {
        var read = InputKinds.Weather.From($"{header},temperature_c\n{cells},15\n", InUtc);

        Assert.Equal(Campaign.Noon, Assert.Single(read.Records).Period.Start);
    }

    [Fact]
    public void UnixTimesThatLookLikeHoursAreToldByTheirColumn()
    {
        string rows = string.Concat(Enumerable.Range(0, 300).Select(i => $"{2025060200 + i},50\n"));

        var read = InputKinds.Levels.From($"time,laeq_db\n{rows}", InUtc);

        Assert.Equal(
            Enumerable.Range(2025060200, 300).Select(time => (double)time),
            read.Records.Select(level => (double)level.Second)
        );
    }

    [Fact]
    public void AColumnIsNamedByItsPlace()
    {
        const string text = ",,sel_db\n2025-06-02 11:59:40,2025-06-02 12:00:00,80\n";
        var options = InUtc with { Columns = new Dictionary<string, string> { ["time"] = "#2" } };

        Refuses(() => InputKinds.Events.From(text, InUtc), "there is no column 'time'", "#2");
        Assert.Equal(Campaign.Noon, Assert.Single(InputKinds.Events.From(text, options).Records).Time);
    }

    [Theory]
    [InlineData("Meter 7,2025/06/02\n", "log.csv")]
    [InlineData("", "north_2025-06-02.csv")]
    [InlineData("", "20250602235959.csv")]
    [InlineData("Start,02/06/2025\nCalibrated,2024-01-10\n", "20250602_235959.csv")]
    public void ATimeOfDayTakesTheStatedDateAndPassesMidnight(string title, string name)
    {
        var file = Reading.File($"{title}time,sel_db\n23:59:59,80\n00:03:00,81\n13:00:00,82\n00:30:00,83\n", name);

        var times = InputKinds.Events.From(file, InUtc).Records.Select(heard => UnixTime.ToIso(heard.Time));

        Assert.Equal(
            ["2025-06-02T23:59:59Z", "2025-06-03T00:03:00Z", "2025-06-03T13:00:00Z", "2025-06-04T00:30:00Z"],
            times
        );
    }

    [Theory]
    [InlineData("", "log.csv")]
    [InlineData("Start,02/06/2025\n", "log.csv")]
    [InlineData("Exported,2025-06-05\n", "log.csv")]
    [InlineData("Start,2025-06-02\n", "2025-06-05.csv")]
    public void ADateThatTheFileDoesNotSettleIsAskedFor(string title, string name)
    {
        var file = Reading.File($"{title}time,sel_db\n12:00:00,80\n", name);

        Refuses(() => InputKinds.Events.From(file, InUtc), "no date", "Set date");
        Assert.Equal(
            Campaign.Noon,
            InputKinds.Events.From(file, InUtc with { Date = new(2025, 6, 2) }).Records[0].Time
        );
    }

    [Theory]
    [InlineData("A,18:00:00,80\nA,08:00:00,80\n")]
    [InlineData("A,23:00:00,80\nB,01:00:00,80\n")]
    [InlineData("A,00:00:01,80\nA,23:59:59,80\n")]
    public void RowsWhoseOrderDoesNotTellTheirDayAreRefused(string rows) =>
        Refuses(
            () => InputKinds.Events.From($"station,time,sel_db\n{rows}", InUtc with { Date = new(2025, 6, 2) }),
            "line 3",
            "on which day"
        );

    [Theory]
    [InlineData("Time Zone:,UTC+01:00\ntime", "13:00")]
    [InlineData("# timezone: Europe/Amsterdam\ntime", "14:00")]
    [InlineData("All times are in EST\ntime", "07:00")]
    [InlineData("Time (GMT-03:30)", "08:30")]
    [InlineData("time_utc", "12:00")]
    public void AStatedZoneHoldsAndASettingMustAgree(string header, string clock)
    {
        string text = $"{header},temperature_c\n2025-06-02 {clock},15\n";

        Assert.Equal(Campaign.Noon, InputKinds.Weather.From(text).Records[0].Period.Start);
        Refuses(
            () => InputKinds.Weather.From(text, new() { TimeZone = "Asia/Tokyo" }),
            "Asia/Tokyo",
            "Remove timezone"
        );
    }

    [Fact]
    public void LocalStandardTimeHasNoSummerTime()
    {
        const string text = "Date/Time (LST),temperature_c\n2025-06-02 07:00,15\n";

        var read = InputKinds.Weather.From(text, new() { TimeZone = "America/Toronto" });

        Assert.Equal(Campaign.Noon, read.Records[0].Period.Start);
        Refuses(() => InputKinds.Weather.From(text), "Set timezone");
    }

    [Fact]
    public void WindowsNameOfAZoneDoesNotStateTheClocksOffset()
    {
        const string text = "Time zone,(UTC+01:00) Amsterdam\ntime,temperature_c\n2025-06-02 14:00,15\n";

        Assert.Equal(
            Campaign.Noon,
            InputKinds.Weather.From(text, new() { TimeZone = "Europe/Amsterdam" }).Records[0].Period.Start
        );
    }
}
