using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

public class LevelMeterTests
{
    private const string Svantek = """
        L77
        Serial: 5  Meter: 977

        ;;P1 (A, Fast);P1 (A, Lin);P2 (C, Lin);1/1 Octave
        ;;LAFmax (TH) [dB];LAeq (TH) [dB];LCeq (TH) [dB];1/1 Oct LZeq (TH) [dB]
        Date & time;flags;;;;63 Hz
        2025-04-15 09:00:00.000;0;63,1;61,5;70;55
        2025-04-15 09:00:01.000;1.0;99,1;98,5;99;55
        2025-04-15 09:00:02.000;2;64,1;62,5;70;55
        """;

    private static readonly InputOptions Meter = new() { Station = "M", TimeZone = "UTC" };

    [Fact]
    public void SvanteksHeaderRunsOverThreeRows()
    {
        var read = InputKinds.Levels.From(Svantek, Meter);
        Assert.Equal(["svantek"], read.Log.Formats);
        Assert.Equal([61.5, 62.5], read.Records.Select(level => level.LevelDb));
        Assert.Equal(Reading.Utc("2025-04-15T09:00:00Z"), read.Records[0].Second);
        Assert.Equal(8, Assert.Single(read.Rejected).Line);

        var columns = new Dictionary<string, string> { ["time"] = "Date & time", ["laeq_db"] = "LAeq (TH) [dB]" };
        Assert.Equal(read.Records, InputKinds.Levels.From(Svantek, Meter with { Columns = columns }).Records);
    }

    [Fact]
    public void InitRecognisesSvantek()
    {
        var guess = FileGuess.Of(Reading.File(Svantek), InputOptions.Default, stations: []);
        Assert.Equal(("levels", "svantek"), (guess?.Kind.Name, guess?.Format));
    }

    [Theory]
    [InlineData("Date & time")]
    [InlineData("Time")]
    public void OfTwoChannelsNeitherIsGuessed(string time) =>
        Reading.Refuses(
            () =>
                InputKinds.Levels.From(
                    $"{time};LAeq (Ch1, P1) [dB];LAeq (Ch2, P1) [dB]\n2025-04-15 09:00:00;50;60\n",
                    Meter
                ),
            "more than one",
            "laeq_db = \"LAeq (Ch1, P1) [dB]\""
        );

    [Theory]
    [InlineData("OVLD", "No", "Yes")]
    [InlineData("Overload", "", "x")]
    [InlineData("OL", "0", "1")]
    [InlineData("Overload [%]", "0.00", "12.5")]
    [InlineData("OVL", "false", "TRUE")]
    [InlineData("Over", "----", "Over")]
    [InlineData("over_range", "N", "Y")]
    [InlineData("Status", "fly over heard", "Pause OVL")]
    public void AnOverloadIsSetAsideByEveryReader(string column, string no, string yes)
    {
        string[] headers = ["Record Type,Date,Time,LAeq", "Timer,Date,Time,LAeq_dt", "note,date,time,laeq_db"];
        foreach (string header in headers)
        {
            var read = InputKinds.Levels.From(
                $"{header},{column},OBA OVLD\n,2025-04-15,09:00:00,60,{no},Yes\n,2025-04-15,09:00:01,99,{yes},No\n",
                Meter
            );
            Assert.Equal(60, Assert.Single(read.Records).LevelDb);
            Assert.Equal("the meter was overloaded", Assert.Single(read.Rejected).Cause);
        }
    }

    [Fact]
    public void AStationsOverloadCostsOnlyItsOwnSecond()
    {
        var read = InputKinds.Levels.From(
            "time,North,North OVLD,South\n2025-04-15T09:00:00Z,99,1,61\n2025-04-15T09:00:01Z,70,0,62\n"
        );
        Assert.Equal(
            ["South 61", "South 62", "North 70"],
            read.Records.Select(level => $"{level.Station} {level.LevelDb}")
        );
    }

    [Theory]
    [InlineData(1, "85.000")]
    [InlineData(2, "")]
    [InlineData(5, "")]
    public void LevelsOverSeveralSecondsGiveNoMaximum(int intervalS, string lamaxDb)
    {
        using var campaign = Campaign.Small();
        var rows = Enumerable
            .Range(0, 600 / intervalS)
            .Select(i => i * intervalS)
            .Select(second =>
                $"A,{UnixTime.ToIso(Campaign.Noon - 204 + second)},{Math.Max(40, 85 - Math.Abs(second - 300))}\n"
            );
        campaign.Files.Write("levels.csv", "station,time,laeq_db\n" + string.Concat(rows));
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("kind = \"events\", path = \"events/*.csv\"", "kind = \"levels\", path = \"levels.csv\"")
        );

        Assert.Equal(lamaxDb, Assert.Single(campaign.Ran().Rows("events"))["lamax_db"]);
    }
}
