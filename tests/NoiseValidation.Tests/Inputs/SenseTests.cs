namespace NoiseValidation.Tests.Inputs;

[TakesLong]
public class SenseTests
{
    /// <summary>Changes the cells of each row of the tracks.</summary>
    private static void Retrack(Campaign campaign, Func<string[], string[]> change)
    {
        string ChangeRow(string line) => string.Join(',', change(line.Split(',')));
        campaign.Files.Edit("tracks/1.csv", text =>
        {
            string[] lines = text.TrimEnd().Split('\n');
            return string.Join('\n', lines[1..].Select(ChangeRow).Prepend(lines[0]));
        });
    }

    private static void AssertNamed(Campaign campaign, string cause)
    {
        Assert.Contains(cause, Tool.Run("check", campaign.Pipeline).Succeeded().Output);
        Assert.Contains(cause, campaign.Run().Succeeded().Error);
        Assert.DoesNotContain(campaign.Comparisons("nrm-track"), row => row["excluded"].Length == 0);
    }

    [Theory]
    [InlineData(3.2808, "feet were probably taken as metres")]
    [InlineData(0.3048, "metres were probably taken as feet")]
    public void AWrongUnitOfAltitudeIsNamed(double factor, string cause)
    {
        using var campaign = Campaign.Small();
        Retrack(campaign, cells => [.. cells[..4], $"{factor * double.Parse(cells[4], null):F1}"]);
        AssertNamed(campaign, cause);
    }

    [Fact]
    public void SwappedCoordinatesAreNamed()
    {
        using var campaign = Campaign.Small();
        Retrack(campaign, cells => [cells[0], cells[1], cells[3], cells[2], cells[4]]);
        AssertNamed(campaign, "latitude and longitude swapped");
    }

    [Fact]
    public void EventsTwoHoursOffAreNamed()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("events/1.csv", text => text.Replace("T12:", "T14:"));
        AssertNamed(campaign, "the events are 2 h later than the flights");
    }

    [Fact]
    public void AnSelThatIsEnergyIsNamed()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Write("events/1.csv", "station,time,sel_db\nA,2025-06-02T12:01:36Z,263093000\n");
        campaign.Run().Refused("events/1.csv, line 2", "probably energy");
    }

    [Fact]
    public void AMonitorsTypeFillsInAndAContradictionIsFlagged()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("flights.csv", text => text.Replace("AAA1,B738", "AAA1,"));
        campaign.Files.Edit("events/1.csv", text =>
            text.Replace("\n", ",B738\n").Replace("lamax_db,B738", "lamax_db,type")
        );
        var rows = campaign.Ran().Comparisons("nrm-track").ToLookup(row => row["flight"]);
        Assert.Equal(2, rows["AAA1"].Count());
        foreach (var row in rows["AAA1"])
        {
            Assert.Equal("B738", row["type"]);
            Assert.Empty(row["excluded"]);
            Assert.Contains("monitor's aircraft type", row["stand_ins"]);
        }

        Assert.Contains("another aircraft type", rows["BBB3"].First()["excluded"]);
    }

    [Fact]
    public void AnAircraftDatabaseGivesTheTypeOfAnAddress()
    {
        using var campaign = Campaign.Small();
        Retrack(campaign, cells => [.. cells, cells[0] == "BBB3" ? "00600C" : "abcdef"]);
        campaign.Files.Edit("tracks/1.csv", text =>
            text.Replace("flight,time,lat,lon,altitude_m", "callsign,time,lat,lon,baroaltitude,icao24")
        );
        campaign.Files.Write("flights.csv", "icao24,typecode\n600c,E190\n");
        Assert.Equal(["", "", "E190"], campaign.Ran().Rows("flights").Select(row => row["type"]));
    }

    [Fact]
    public void ATrackTooCoarseForANearStationIsExcludedThere()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("tracks/1.csv", text =>
            string.Join('\n', text.Split('\n').Where((_, i) => i is not (> 16 and < 33)))
        );
        var rows = campaign.Ran().Comparisons("nrm-track");
        Assert.Equal(
            [true, false],
            rows[..2].Select(row => row["excluded"].Contains("too coarse", StringComparison.Ordinal))
        );
    }

    [FactNeeding(Need.Shared)]
    public void InitRecognisesEveryRealFile()
    {
        using var files = new Scratch().CopyFrom(Surroundings.Shared("data/formats"));
        files.Write(
            "sensornet.csv",
            File.ReadAllBytes(Surroundings.Shared("data/schiphol-2025-03/sensornet-events.csv"))
        );
        Assert.DoesNotMatch(
            @"Not recognised: (?!\S*_(json\.txt|expected\.json))",
            Tool.Run("init", files.Folder).Succeeded().Output
        );
        Assert.Matches("(?s)sheet = \"DATOS\".*1 file, sensornet", File.ReadAllText(files["pipeline.toml"]));
    }

    [Fact]
    public void InitMarksWhatItCannotSettleAndCheckStoresNothing()
    {
        using var campaign = Campaign.Small(days: 2);
        string expected = campaign.Ran().Export("statistics").Output;
        Directory.Delete(campaign.Files["out"], recursive: true);
        Tool.Run("init", campaign.Files.Folder).Refused("exists already");
        File.Delete(campaign.Pipeline);
        Array.ForEach(["events/1.csv", "events/2.csv"], name =>
            campaign.Files.Edit(name, text => text.Replace("station,time,sel_db", "NMT,Event max time,SEL"))
        );
        campaign.Files.Write("notes.txt", "Remember the milk.");
        Assert.Matches(
            "(?s)Set altitude.*Not recognised: notes.txt",
            Tool.Run("init", campaign.Files.Folder).Succeeded().Output
        );
        Tool.Run("check", campaign.Pipeline).Refused("Set altitude");

        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("# altitude = \"pressure\"", "altitude = \"above-airport\"")
        );
        string[] before = Directory.GetFileSystemEntries(campaign.Files.Folder, "*", SearchOption.AllDirectories);
        Assert.Matches(
            "(?s)tracks/\\*.csv.*360 in 2 files.*station = NMT.*overlap in 2 hours.*12 of 12 passes",
            Tool.Run("check", campaign.Pipeline).Succeeded().Output
        );
        Assert.Equal(before, Directory.GetFileSystemEntries(campaign.Files.Folder, "*", SearchOption.AllDirectories));
        Assert.Equal(expected, campaign.Ran().Export("statistics").Output);
    }
}
