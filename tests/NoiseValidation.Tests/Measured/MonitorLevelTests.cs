using NoiseValidation.Analysis.Findings.LongTerm;
using NoiseValidation.Tests.Statistics;

namespace NoiseValidation.Tests.Measured;

public class MonitorLevelTests
{
    /// <summary>An SEL of 77 dB every 1,800 s.</summary>
    private static readonly double SteadyDb = 77 - 10 * Math.Log10(1800);

    [Fact]
    public void SteadyTrafficGivesEachMetricByItsDefinition()
    {
        using var campaign = ListCampaign.Of(days: 6, (_, _) => 77).Ran();

        Assert.All(["all", "2025-05", "2025-06"], period =>
        {
            var row = campaign.Level("A", period);
            Assert.All(["lday", "levening", "lnight", "laeq16"], metric =>
                Assert.Equal(SteadyDb, row.Number($"measured_{metric}_db"), 0.001)
            );
            Assert.Equal(
                SteadyDb + 10 * Math.Log10((12 + 4 * Math.Sqrt(10) + 8 * 10) / 24),
                row.Number("measured_lden_db"),
                0.001
            );
            Assert.Equal(
                (32, 16, 0),
                (row.Number("measured_n65_day"), row.Number("measured_n65_night"), row.Number("measured_n70_day"))
            );
            Assert.Equal(
                (period == "all" ? 6 : 3, 100, ""),
                (row.Number("days"), row.Number("uptime_pct"), row["note"])
            );
        });
    }

    [Fact]
    public void ALevelOfAHandfulOfEventsSaysSoAndHasAWideInterval()
    {
        using var campaign = ListCampaign
            .Of(days: 3, (station, time) =>
                station == "B" || time.Hour is >= 7 and < 23 || time is { Hour: 2, Minute: 10 } ? 77 : null
            )
            .Ran();

        var row = campaign.Level("A");
        Assert.Equal("a handful of events make up its Lnight", row["note"]);
        Assert.Equal(
            1.96 * double.Hypot(0.7, 4.343 / Math.Sqrt(3)),
            row.Number("lnight_ci_high_db") - row.Number("measured_lnight_db"),
            0.01
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASilenceIsAnOutageOnlyIfTheMonitorsThatShareItsTrafficHeardSome(bool isOtherSilentToo)
    {
        // Station C hears another runway, and A's witness is B.
        static IEnumerable<StationDayHours> Days(string station, Func<int, double> eventsOn) =>
            Enumerable
                .Range(0, 10)
                .Select(day => new StationDayHours(
                    station,
                    Findings.FirstDay.AddDays(day),
                    [.. Enumerable.Repeat(new HourSums { Events = eventsOn(day), Departures = eventsOn(day) }, 24)],
                    default,
                    0
                ));
        var days = Days("A", day => day == 4 ? 0 : 5)
            .Concat(Days("B", day => day == 4 && isOtherSilentToo ? 0 : 5))
            .Concat(Days("C", _ => 5));

        var outages = new WitnessedOutages(
            days,
            HourSpan.OfDates(Findings.FirstDay, Findings.FirstDay.AddDays(9))
        ).All();

        Assert.Equal(
            isOtherSilentToo ? [] : [("A", "2025-06-06")],
            outages.Select(each => (each.Station, $"{each.Outage.Span}"))
        );
    }

    [Fact]
    public void TheRecordsGainsOutagesAndUncertaintyApply()
    {
        // A reads 2 dB low from the 31st until it is calibrated, and B is 20 dB off during road works.
        static double? Measured(string station, DateTime time) =>
            (station, time.Day) switch
            {
                ("A", 31 or 1) => 75,
                ("B", 30) => 97,
                _ => 77,
            };
        using var campaign = ListCampaign.Of(days: 6, Measured, "monitors.record = \"record.csv\"");
        campaign.Files.Write(
            "record.csv",
            """
            station,entry,from,to,value_db,note
            A,gain,2025-05-31,,2,
            A,calibration,2025-06-02,,,by <hand>
            B,outage,2025-05-30,2025-05-30,,road works
            B,uncertainty,2025-01-01,,2,
            """
        );

        campaign.Ran();

        var (first, second) = (campaign.Level("A"), campaign.Level("B"));
        Assert.All([first, second], row => Assert.Equal(SteadyDb, row.Number("measured_lday_db"), 0.001));
        Assert.Equal(
            (5, "2025-05-30 (the monitor's record has an outage (road works))"),
            (second.Number("days"), second["outages"])
        );
        Assert.InRange(second.Number("ci_high_db") - second.Number("measured_lden_db"), 1.96 * 2, 1.96 * 2.1);
        Assert.Equal(5, campaign.Rows("provenance").Count(row => row["topic"] == "monitor record"));
        Assert.Contains("by &lt;hand&gt;", campaign.Report);
    }

    [Fact]
    public void AGainMovesTheModelsErrorAndOnlyItsOwnDaysAreComputedAgain()
    {
        using var campaign = Campaign.Small(days: 3, extra: "monitors.record = \"record.csv\"");
        campaign.Files.Write("record.csv", "station,entry,from,to,value_db\n");
        var before = campaign.Ran().Comparisons("nrm-track");
        campaign.Files.Edit("record.csv", text => text + "A,gain,2025-06-03 06:00,2025-06-03 18:00,1.5\n");

        string said = campaign.Run().Succeeded().Output;

        Assert.Contains("computed 1 day", said);
        Assert.All(before.Zip(campaign.Comparisons("nrm-track")), pair =>
        {
            bool isCorrected = pair.First["station"] == "A" && pair.First["day"] == "2025-06-03";
            Assert.Equal(
                isCorrected ? -1.5 : 0,
                pair.Second.Number("difference_db") - pair.First.Number("difference_db"),
                0.002
            );
            Assert.Equal(
                isCorrected,
                pair.Second["stand_ins"].Contains("+1.5 dB of the monitor's record", StringComparison.Ordinal)
            );
        });
    }

    [Theory]
    [InlineData("AA,gain,2025-05-30,,1", "there is no station 'AA'")]
    [InlineData("A,repair,2025-05-30,,", "is none of calibration")]
    [InlineData("A,gain,2025-05-30,,", "has no value_db")]
    [InlineData("A,calibration,2025-05-30,,0.3", "give a correction as a gain")]
    [InlineData("A,outage,2025-05-30,2025-05-29,", "not after its from")]
    [InlineData("A,gain,soon,,1", "is not a date")]
    [InlineData("A,gain,2025-05-29,2025-06-01,1\nA,gain,2025-05-30,,2", "also has a gain")]
    public void ABadEntryIsRefusedWithItsLine(string rows, string cause)
    {
        using var campaign = ListCampaign.Of(days: 1, (_, _) => 77, "monitors.record = \"record.csv\"");
        campaign.Files.Write("record.csv", $"station,entry,from,to,value_db\n{rows}\n");

        campaign.Run().Refused("record.csv, line", cause);
    }

    [Theory]
    [InlineData("lden", "lden_db")]
    [InlineData("levening", "levening_db")]
    [InlineData("laeq16", "laeq16_db")]
    [InlineData("n70-day", "n70_day")]
    [InlineData("N65-Night", "n65_night")]
    public void TheModelsFiguresAreThoseOfContoursAtTheStations(string metric, string column)
    {
        using var campaign = Campaign.Small(days: 2);
        campaign.AddDay(3, Campaign.Noon + 8 * 3600);
        campaign.AddDay(4, Campaign.Noon - 9 * 3600);
        campaign.Ran("--models", "nrm-track");

        var places = Tool.Run([
                "contours",
                campaign.Pipeline,
                .. campaign.Store,
                "--model",
                "nrm-track",
                "--metric",
                metric,
                "--at",
                campaign.Files["stations.csv"],
            ])
            .Succeeded()
            .Rows;

        Assert.Equal(2, places.Count);
        Assert.All(places, place =>
            Assert.Equal(place.Number("level_db"), campaign.Level(place["station"]).Number($"model_{column}"), 0.006)
        );
    }

    [Fact]
    public void TheDifferenceIsSplitIntoTheModelUnheardFlightsAndEventsWithoutAFlight()
    {
        // Of three like flights, A hears two. It also hears one event without a flight, as loud as both together.
        using var campaign = Campaign.Small();
        string At(double seconds) => UnixTime.ToIso(Campaign.Noon + seconds);
        campaign.Files.Write("flights.csv", "flight,type\nAAA1,B738\nAAA2,B738\nBBB3,B738\n");
        campaign.Files.Write(
            "events/1.csv",
            $"station,time,sel_db,lamax_db\nA,{At(96)},88,78\nA,{At(696)},88,78\nA,{At(5000)},91.01,80\n"
        );

        var row = campaign.Ran("--models", "nrm-track").Level("A");

        Assert.Equal(-3.01, row.Number("no_flight_db"), 0.01);
        Assert.Equal(10 * Math.Log10(3 / 2.0), row.Number("unheard_db"), 0.01);
        Assert.Equal(
            row.Number("lden_difference_db"),
            row.Number("model_error_db") + row.Number("unheard_db") + row.Number("no_flight_db"),
            0.002
        );
    }

    [Fact]
    public void AnEventInTheLevelsWithoutAFlightIsNoAircraftsWhereTheTracksExplainTheOthers()
    {
        CsvRow AtA(params double[] peaksS)
        {
            using var campaign = Campaign.Small();
            double Level(int second) => Math.Max(40, peaksS.Max(peak => 80 - 1.5 * Math.Abs(second - peak)));
            var levels = Enumerable
                .Range(-600, 4200)
                .Select(second => $"A,{UnixTime.ToIso(Campaign.Noon + second)},{Level(second)}\n");
            campaign.Files.Write("levels.csv", "station,time,laeq_db\n" + string.Concat(levels));
            campaign.Files.Edit("pipeline.toml", text =>
                text.Replace("\"events\", path = \"events/*.csv\"", "\"levels\", path = \"levels.csv\"")
            );
            return campaign.Ran().Level("A");
        }

        var quiet = AtA(96, 696, 1296);
        var besideRoad = AtA(96, 696, 1296, 3000);

        Assert.Equal(quiet.Number("measured_lden_db"), besideRoad.Number("measured_lden_db"), 0.01);
        Assert.Contains("1 event in its levels without a flight, left out", besideRoad["note"]);
    }

    [Fact]
    public void ANightWithoutAModelAlarmsOnAnAirframeThatHasBecomeLouder()
    {
        var random = new Random(1);
        double? Measured(string station, DateTime time) =>
            Math.Round(
                77 + random.NextDouble() + (time is { Month: 6, Day: >= 3, Minute: 10 } && time.Hour % 2 == 0 ? 4 : 0),
                1
            );
        using var campaign = ListCampaign.Of(days: 10, Measured, "limits.max_airframe_rise_db = 2");

        var night = Tool.RunAt(
            new(2025, 6, 8, 3, 0, 0, TimeSpan.Zero),
            ["run", campaign.Pipeline, .. campaign.Store, "--nightly"]
        );

        Assert.Equal(3, night.Status);
        Assert.Matches(
            @"airframe PH-?A0 \(B738 KLM\) has become [34]\.\d dB louder on departure since 2025-06-03",
            night.Error
        );
        Assert.Contains(
            "What the monitors measured",
            File.ReadAllText(campaign.Files["out/report/nights/2025-06-07.html"])
        );
    }

    [Fact]
    public void ATimeThatFitsNoPassListsTheNearestInLocalTime()
    {
        using var campaign = ListCampaign
            .Of(days: 2, (_, time) => time is { Day: 30, Hour: 12, Minute: 10 } ? 90 : 77 + time.Hour % 3)
            .Ran();

        var outcome = Tool.Run([
            "event",
            campaign.Pipeline,
            .. campaign.Store,
            "--time",
            "2025-05-30 12:20",
            "--station",
            "A",
        ]);

        outcome.Refused(
            "2025-05-30T12:10:00+02:00 at A: KLM72 B738",
            "A0 departure, SEL 90.0, LAmax 80.0 dB, unusually loud",
            "12:40:00+02:00 at A: KLM73"
        );
    }

    [Fact]
    public void TheViewsHaveTheLocalTimeThePeriodAndThePlace()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("\"UTC\"", "\"Asia/Kathmandu\"") + "\n[report]\nevening_starts = 18\n"
        );
        var station = CsvRow.Load(campaign.Files["stations.csv"])[0];

        campaign.Ran("--models", "nrm-track");

        Assert.All(["events", "comparisons", "matches"], view =>
        {
            var rows = campaign.Rows(view).FindAll(row => row["station"] == "A");
            Assert.Matches(@"^2025-06-02T17:46:\d\d\+05:45$", rows[0]["local_time"]);
            Assert.Equal(["day", "day", "evening"], rows.Select(row => row["period"]));
            Assert.Equal(station.Number("lon"), rows[0].Number("station_lon"), 1e-6);
        });
    }
}
