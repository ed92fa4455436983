using NoiseValidation.Analysis.Events;
using NoiseValidation.Formats;

namespace NoiseValidation.Tests.Events;

/// <summary>What can be wrong with a vendor's list.</summary>
public class EventListTests
{
    private readonly Notices notices = new(Period.Always);

    private static NoiseEvent Listed(double time, double selDb, double? lamaxDb = null, string file = "a.csv") =>
        new()
        {
            Station = "A",
            Time = time,
            SelDb = selDb,
            LamaxDb = lamaxDb,
            Source = new(file, 2),
        };

    [Theory]
    [InlineData(100.6, 84.37, 101, 84.4, 1, "repeats")]
    [InlineData(100.6, 84.37, 100, 84.3, 1, "repeats")]
    [InlineData(100, 84.4, 101, 84, 1, "repeats")]
    [InlineData(100, 84.4, 100, 84.4, 1, "")]
    [InlineData(100, 84.4, 100, 84.6, 1, "events that contradict")]
    [InlineData(100.9, 84.4, 101.1, 79, 1, "events that contradict")]
    [InlineData(100, 84.4, 103, 84.4, 2, "")]
    public void ARepeatCountsOnce(double time, double selDb, double copyTime, double copyDb, int left, string notice)
    {
        var kept = RepeatedEvents.Remove([Listed(time, selDb), Listed(copyTime, copyDb)], notices);

        Assert.Equal((left, time), (kept.Count, kept[0].Time));
        string said = string.Concat(notices.ToList().Select(each => each.Message));
        Assert.StartsWith(notice, said);
        Assert.Equal(notice.Length == 0, said.Length == 0);
    }

    [Fact]
    public void ARepeatAcrossMidnightCountsOnce()
    {
        using var campaign = Campaign.Small(days: 2);
        campaign.Files.Write("events/1.csv", "station,time,sel_db\nA,2025-06-02T23:59:59.700Z,84.37\n");
        campaign.Files.Write("events/2.csv", "station,time,sel_db\nA,2025-06-03T00:00:00Z,84.4\n");

        Assert.Equal("2025-06-02", Assert.Single(campaign.Ran().Rows("events"))["day"]);
        Assert.Contains("repeats of an earlier event", campaign.Export("notices").Output);
    }

    [Fact]
    public void AnImpossibleRowIsFlaggedAndAVeryShortEventIsNot()
    {
        var events = SwappedLevels.Flag(
            [Listed(0, 85, 75), Listed(100, 74, 84), Listed(200, 79.2, 80), Listed(300, 85)],
            notices
        );

        Assert.Equal([0, 1, 0, 0], events.Select(heard => heard.Flags.Count));
        Assert.True(Assert.Single(notices.ToList()).IsMistake);
    }

    [Fact]
    public void ASwappedFileIsFlaggedWholeAndNoOtherWithIt()
    {
        var events = SwappedLevels.Flag(
            [Listed(0, 75, 85), Listed(100, 74, 84), Listed(200, 80, 80.5), Listed(300, 85, 75, "b.csv")],
            notices
        );

        Assert.Equal([1, 1, 1, 0], events.Select(heard => heard.Flags.Count));
    }

    [Fact]
    public void SwappedColumnsAreNamedAndNothingIsCounted()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("events/1.csv", text => text.Replace("sel_db,lamax_db", "lamax_db,sel_db"));

        Assert.Contains("probably swapped", campaign.Run().Succeeded().Error);
        Assert.Equal(
            Enumerable.Repeat($"measurement: {EventFlag.Swapped}", 6),
            campaign.Comparisons("nrm-track").Select(row => row["excluded"])
        );
    }

    [Theory]
    [InlineData("overload", "Yes", true)]
    [InlineData("OVLD", "*", true)]
    [InlineData("Overloaded", "1", true)]
    [InlineData("overload", "No", false)]
    [InlineData("overload", "0.0", false)]
    [InlineData("overload", "", false)]
    [InlineData("flags", "wind|OVLD", true)]
    [InlineData("status", "no overload", false)]
    [InlineData("status", "valid", false)]
    public void AnOverloadIsReadHoweverItIsMarked(string column, string cell, bool overloaded)
    {
        var read = InputKinds.Events.From($"station,time,sel_db,{column}\nA,2025-06-02T12:00:00Z,85,{cell}\n");

        Assert.Equal(overloaded, Assert.Single(read.Records).Flags.Contains(EventFlag.Overload));
    }

    [Fact]
    public void AnOverloadedEventIsNeitherCountedNorMissed()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Write(
            "events/1.csv",
            "station,time,sel_db,overload\nA,2025-06-02T12:01:36Z,88,yes\n"
                + "A,2025-06-02T12:11:36Z,88,no\nA,2025-06-02T12:21:36Z,88,\n"
        );

        Assert.Equal("measurement: the meter was overloaded", campaign.Ran().Comparisons("nrm-track")[0]["excluded"]);
        Assert.Equal(100, campaign.Rows("stations")[0].Number("captured_pct"));
    }

    [Theory]
    [InlineData("73H", "B738")]
    [InlineData("B738/M", "B738")]
    [InlineData("Boeing 737-800", "B738")]
    [InlineData("ZZZZ", "")]
    [InlineData("a helicopter", "")]
    public void ATypeIsReadAsItsDesignator(string written, string designator) =>
        Assert.Equal(
            designator,
            InputKinds.Events.From($"station,time,sel_db,type\nA,2025-06-02T12:00:00Z,85,{written}\n").Records[0].Type
        );
}
