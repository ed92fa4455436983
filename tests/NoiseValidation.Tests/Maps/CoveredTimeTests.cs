using static NoiseValidation.Tests.Maps.Airfield;

namespace NoiseValidation.Tests.Maps;

/// <summary>A long-term level is the mean over the time that the data covers, on the map and at a monitor.</summary>
public class CoveredTimeTests
{
    private const double Noon = Campaign.Noon;

    /// <summary>Of one event of 85 dB by day, in one day.</summary>
    private static readonly double OneEventDb = 85 - 10 * Math.Log10(DayS);

    /// <summary>Lden's weights of a flight every two hours: six by day, two in the evening and four at night.</summary>
    private static readonly double AroundTheClock = 6 + 2 * Math.Sqrt(10) + 4 * 10;

    [Fact]
    public void QuietDaysCount()
    {
        using var field = new Airfield().Fly(Noon + 3 * HourS).Fly(Noon + 6 * DayS - 3 * HourS);

        AssertMean(field, flightsADay: 2.0 / 7, days: 7);
        Assert.Equal(7, field.LevelAtA("--from", "2025-01-01", "--to", "2025-12-31").Number("days"));
        Assert.Equal(2.0 / 7, field.LevelAtA("--metric", "n65").Number("level_db"), 0.001);
    }

    [Fact]
    public void QuietDaysAtTheEndsOfTheAskedPeriodCountWhereTheTracksGoOn()
    {
        using var field = new Airfield().FlyEach([Noon, Noon + 3 * DayS, Noon + 9 * DayS]);

        var row = field.LevelAtA("--from", "2025-06-03", "--to", "2025-06-07");

        Assert.Equal(5, row.Number("days"));
        Assert.Equal(OneFlightDb - 10 * Math.Log10(5), row.Number("level_db"), 0.01);
    }

    [Theory]
    [InlineData("America/New_York", 1)]
    [InlineData("Asia/Kolkata", 1)]
    [InlineData("Australia/Sydney", 3)]
    public void UtcDaysCountOnceEach(string zone, int days)
    {
        using var field = new Airfield(zone).FlyEach(
            Enumerable.Range(0, 12 * days).Select(i => Midnight + (2 * i + 0.6) * HourS)
        );

        AssertMean(field, AroundTheClock, days);
    }

    [Theory]
    [InlineData(24, 1)]
    [InlineData(72, 3)]
    [InlineData(47, 47 / 24.0)]
    public void HoursThatStartAndEndInMidTrafficAreNotTakenForWholeDates(int hours, double days)
    {
        using var field = new Airfield().FlyEach(Enumerable.Range(0, hours).Select(i => Noon + (i + 0.5) * HourS));

        AssertMean(field, 2 * AroundTheClock, days);
        Assert.Contains(
            "2025-06-02 00:00 to 2025-06-02 12:00 (no tracks, where traffic is usual)",
            field.AtStations().Error
        );
    }

    [FactNeeding(Need.Shared)]
    public void SchipholsListCoversItsTwoDaysAlthoughItsFirstNightIsSilent()
    {
        using var campaign = new Campaign { Pipeline = Surroundings.Shared("data/schiphol-2025-03/listed.toml") };

        var rows = campaign.Ran("--models", "nrm-listed").Rows("exposure");

        Assert.Equal(7, rows.Count);
        Assert.All(rows, row => Assert.Equal((2, ""), (row.Number("days"), row["outages"])));
    }

    [Fact]
    public void ADayOnWhichTheMonitorsHeardTrafficWithoutTracksIsLeftOutByName()
    {
        using var field = new Airfield().Fly(Noon).Hear(Noon + DayS).Fly(Noon + 3 * DayS);

        AssertMean(field, flightsADay: 2.0 / 3, days: 3);
        Assert.Contains("2025-06-03 (no tracks, while the monitors heard traffic)", field.AtStations().Error);
        Assert.Equal("2025-06-03 (no tracks, while the monitors heard traffic)", field.ExposureAtA()["outages"]);
    }

    [Fact]
    public void OtherSoundThatEveryDayHasShowsNoOutage()
    {
        using var field = new Airfield().Fly(Noon).Fly(Noon + 2 * DayS);
        foreach (int i in Enumerable.Range(0, 18))
        {
            field.Hear(Midnight + (4 * i + 1) * HourS);
        }

        AssertMean(field, flightsADay: 2.0 / 3, days: 3);
    }

    [Fact]
    public void HoursOfADayWithoutTracksAreLeftOutAndTheOtherDaysStandForThem()
    {
        using var field = new Airfield();
        foreach (int i in Enumerable.Range(0, 3 * 24))
        {
            double start = Midnight + i / 24 * DayS + 10 * HourS + i % 24 * 600;
            _ = i is >= 30 and < 42 ? field.Hear(start + 96) : field.Fly(start);
        }

        AssertMean(field, flightsADay: 24, days: 3 - 2 / 24.0);
    }

    [Fact]
    public void TheMonthsBetweenTwoCampaignsAreNotQuiet()
    {
        var day = Enumerable.Range(0, 12).Select(i => Noon + 900 * i).ToList();
        using var field = new Airfield().FlyEach([.. day, .. day.Select(start => start + 60 * DayS)]);

        AssertMean(field, flightsADay: 12, days: 2);
    }

    [Fact]
    public void ADayThatTheUserListsIsLeftOutWithItsFlights()
    {
        using var field = new Airfield(extra: "[contours]\nradius_km = 2\noutages = [2025-06-03]");
        field.FlyEach([Noon, Noon + 900, Noon + DayS, Noon + 2 * DayS, Noon + 2 * DayS + 900]);

        Assert.Equal(OneFlightDb + 10 * Math.Log10(2), field.LevelAtA().Number("level_db"), 0.01);
        Assert.Equal(2, field.Campaign.Rows("contours")[0].Number("days"));
    }

    [Fact]
    public void APeriodThatIsHardlyCoveredGivesNoMap()
    {
        using var field = new Airfield("America/New_York").FlyEach(
            Enumerable.Range(0, 12).Select(i => Midnight + (2 * i + 0.5) * HourS)
        );

        field.AtStations("--from", "2025-06-02").Refused("cover under half of the evening");
    }

    [Fact]
    public void AMonitorThatMissesADaysFlightsWasDown()
    {
        using var field = new Airfield().Fly(Noon).Fly(Noon + DayS, isHeard: false).Fly(Noon + 3 * DayS);

        var row = field.ExposureAtA();

        Assert.Equal(OneEventDb + 10 * Math.Log10(2.0 / 3), row.Number("measured_lden_db"), 0.001);
        Assert.Equal("2025-06-03 (nothing measured, while flights passed)", row["outages"]);
        Assert.Equal(4, field.LevelAtA().Number("days"));
    }

    [Fact]
    public void ATimeThatTheUserExcludesAtAMonitorIsNoPartOfItsMean()
    {
        using var field = new Airfield(
            extra: "[[exclude]]\nstation = \"A\"\nfrom = 2025-06-04\nreason = \"road works\""
        );
        field.FlyEach(Enumerable.Range(0, 5).Select(day => Noon + day * DayS));

        var row = field.ExposureAtA();

        Assert.Equal(OneEventDb, row.Number("measured_lden_db"), 0.001);
        Assert.Equal("2025-06-04 to 2025-06-06 (excluded by the user: road works)", row["outages"]);
    }

    [Fact]
    public void AListsDaysWithoutACountedEventCount()
    {
        using var campaign = new Campaign();
        var rows = Enumerable
            .Range(0, 10)
            .Select(day => $"M,{UnixTime.ToIso(Noon + day * DayS)},85,B738,F{day},ARR,{(day == 0 ? 310 : 2000)},300\n");
        campaign.Files.Write(
            "events.csv",
            "station,time,sel_db,type,flight,operation,distance_m,height_m\n" + string.Concat(rows)
        );
        campaign.Files.Write(
            "pipeline.toml",
            """
            timezone = "UTC"
            input = [{ kind = "events", path = "events.csv" }]
            models = { run = ["nrm-listed"] }
            select = { max_distance_m = 1500 }
            """
        );

        var row = Assert.Single(campaign.Ran().Rows("exposure"));

        Assert.Equal(OneEventDb - 10, row.Number("measured_lden_db"), 0.001);
        Assert.Equal(10, row.Number("days"));
    }

    /// <summary>Traffic that is the same on every date has the same mean day, whichever hours are lost.</summary>
    [Fact]
    public void OutagesDoNotMoveTheMeanOfSteadyTraffic()
    {
        var random = new Random(26);
        var week = HourSpan.OfDates(new(2025, 6, 2), new(2025, 6, 8));
        var night = new DayPeriods(7, 19, 23).HoursOf(DayPeriod.Night);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] usual = [.. Enumerable.Range(0, 24).Select(_ => (double)random.Next(1, 50))];
            var lost = Enumerable
                .Range(0, 3)
                .Select(_ => week.First + random.Next(week.Count))
                .Select(first => new HourSpan(first, first + random.Next(40)))
                .ToList();
            var seen = week
                .Hours.Except(lost.SelectMany(span => span.Hours))
                .ToLookup(hour => hour % 24, hour => usual[hour % 24]);

            double? nights = new CoveredTime(week, lost.Select(span => new Outage(span, "lost"))).DaysOf(night, hour =>
                seen[hour].Sum()
            );

            Assert.Equal(night.Sum(hour => usual[hour]), night.Sum(hour => seen[hour].Sum()) / nights ?? 0, 1e-9);
        }
    }

    /// <param name="flightsADay">Each counted with its period's weight.</param>
    private static void AssertMean(Airfield field, double flightsADay, double days)
    {
        var mapped = field.LevelAtA();
        var measured = field.ExposureAtA();

        Assert.Equal(OneFlightDb + 10 * Math.Log10(flightsADay), mapped.Number("level_db"), 0.01);
        Assert.Equal(OneEventDb + 10 * Math.Log10(flightsADay), measured.Number("measured_lden_db"), 0.01);
        Assert.Equal(days, mapped.Number("days"), 0.006);
        Assert.Equal(days, measured.Number("days"), 0.006);
    }
}
