using System.Text.Json;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Tests.Runs;

public class NightlyTests
{
    private static Outcome Night(Campaign campaign, int dayOfJune, params string[] arguments) =>
        Tool.RunAt(
            new(2025, 6, dayOfJune, 4, 30, 0, TimeSpan.Zero),
            ["schedule", campaign.Pipeline, .. campaign.Store, "--cron", "30 4 * * *", "--runs", "1", .. arguments]
        );

    [Fact]
    public void MissedNightsAreMadeUpForAndEachHasItsSummary()
    {
        using var campaign = Campaign.Small();
        Night(campaign, 3).Succeeded();
        campaign.AddDay(2, Campaign.Noon + 86_400);
        campaign.AddDay(3, Campaign.Noon + 2 * 86_400);
        Night(campaign, 5).Succeeded();
        Assert.All((string[])["2025-06-02", "2025-06-03", "2025-06-04"], day =>
            Assert.Contains($"href=\"{day}.html\"", File.ReadAllText(campaign.Files["out/report/nights/index.html"]))
        );
        var summary = JsonDocument.Parse(File.ReadAllText(campaign.Files["out/report/nights/latest.json"])).RootElement;
        var type = summary.GetProperty("types")[1];
        Assert.Equal(
            ("2025-06-04", "B738", 2, 4),
            (
                summary.GetProperty("day").GetString(),
                type.GetProperty("type").GetString(),
                type.GetProperty("flights").GetInt32(),
                type.GetProperty("trailing_flights").GetInt32()
            )
        );

        // The measured levels rise by 0.1 dB a day.
        Assert.Equal(
            -0.15,
            type.GetProperty("mean_db").GetDouble() - type.GetProperty("trailing_mean_db").GetDouble(),
            0.002
        );
    }

    [Theory]
    [InlineData("max_bias_db = 0.01\nmin_flights = 2", "the bias of B738 departures in nrm-track")]
    [InlineData("max_lamax_bias_db = 0.01\nmin_flights = 2", "the LAmax bias of B738 departures in nrm-track")]
    [InlineData("min_station_events = 1", "station B is silent")]
    [InlineData("min_match_pct = 80", "the match rate is 50.0 %")]
    public void ALimitGivesStatus3AndALineOnEveryRun(string limit, string line)
    {
        using var campaign = Campaign.Small(extra: $"[limits]\n{limit}");
        campaign.Files.Edit("events/1.csv", text =>
            string.Join('\n', text.Split('\n').Where(row => !row.StartsWith('B')))
        );
        Assert.All([campaign.Run(), campaign.Run(), Night(campaign, 3)], outcome =>
            Assert.Equal(
                (3, true),
                (outcome.Status, outcome.Error.Contains($"limit: 2025-06-02: {line}", StringComparison.Ordinal))
            )
        );
    }

    [Fact]
    public void ALimitAndItsNightCountOnlyTheDaysThatTheStoreHas()
    {
        // One day has two flights of the B738, so only the days together can pass the limit.
        using var campaign = Campaign.Small(days: 3, extra: "[limits]\nmax_bias_db = 0.01\nmin_flights = 5");

        var night = Night(campaign, 5);

        Assert.Contains("over 6 flights in 3 days, past max_bias_db", night.Error);
        Assert.Contains(
            "2025-06-04 against the 2 days before",
            File.ReadAllText(campaign.Files["out/report/nights/2025-06-04.html"])
        );
    }

    [Fact]
    public void LimitsThatHoldGiveStatus0UntilTheDataStops()
    {
        using var campaign = Campaign.Small(
            extra: "[limits]\nmax_bias_db = 20\nmin_flights = 1\nmin_station_events = 3\nmin_match_pct = 99"
        );
        Assert.Equal([0, 3], [Night(campaign, 3).Status, Night(campaign, 4).Status]);
    }

    [Fact]
    public void AnUnusableFileIsSetAsideUntilItIsMended()
    {
        using var campaign = Campaign.Small(days: 2);
        campaign.Files.Edit("events/2.csv", text => text.Replace("sel_db", "what"));
        var lines = Night(campaign, 4, "--log-format", "json")
            .Succeeded()
            .Error.TrimEnd()
            .Split('\n')
            .Select(line => JsonDocument.Parse(line).RootElement)
            .ToList();
        Assert.StartsWith(
            "Set aside: events/2.csv, line 1",
            lines.Single(line => line.GetProperty("level").GetString() == "warning").GetProperty("message").GetString()
        );
        Assert.Contains("Set aside: events/2.csv", campaign.Report);
        Assert.Matches(
            "(?s)2025-06-03 +done +no measurements.*Set aside.*read 8 files",
            Tool.Run(["status", campaign.Pipeline, .. campaign.Store]).Succeeded().Output
        );

        campaign.Files.Edit("events/2.csv", text => text.Replace("what", "sel_db"));
        campaign.Files.Edit("stations.csv", text => text + "A,52,5,10\n");
        Assert.Contains("station A is also at", Night(campaign, 5).Succeeded().Error);
        Assert.Equal(12, campaign.Comparisons("nrm-track").Count);
    }

    [Fact]
    public async Task AFileThatIsStillBeingWrittenWaits()
    {
        using var campaign = Campaign.Small(days: 2, extra: "[schedule]\nsettle_s = 1");
        using var stop = new CancellationTokenSource();
        using (
            var file = new FileStream(
                campaign.Files["events/2.csv"],
                FileMode.Append,
                FileAccess.Write,
                FileShare.ReadWrite,
                0
            )
        )
        {
            var writing = Task.Factory.StartNew(
                () =>
                {
                    for (; !stop.IsCancellationRequested; Thread.Sleep(20))
                    {
                        file.WriteByte(10);
                    }
                },
                TaskCreationOptions.LongRunning
            );
            Assert.Contains("events/2.csv is still being written", campaign.Run().Succeeded().Error);
            await stop.CancelAsync();
            await writing;
        }

        Assert.Equal([6, 12], [campaign.Comparisons("nrm-track").Count, campaign.Ran().Comparisons("nrm-track").Count]);
    }

    [Fact]
    public void AChangedSettingRedoesOnlyTheStagesThatReadIt()
    {
        using var campaign = Campaign.Small().Ran();
        campaign.Files.Edit("pipeline.toml", text => text + "[nrm]\nstep_s = 2\n");
        Assert.Matches(
            "2025-06-02 +stale from nrm-profile",
            Tool.Run(["status", campaign.Pipeline, .. campaign.Store]).Succeeded().Output
        );
        Assert.DoesNotMatch("flights|events|correlate", campaign.Run().Succeeded().Error);
        campaign.Files.Edit("pipeline.toml", text => text + "[report]\ntolerance_db = 2.5\n");
        Assert.DoesNotContain("Computing", campaign.Run().Succeeded().Error);
        Assert.Contains("tolerance of 2.5 dB", campaign.Report);
    }

    [Theory]
    [InlineData("2025-03-29T12:00Z", "2025-03-30T01:00:00Z")] // 02:30 does not occur
    [InlineData("2025-10-26T00:30Z", "2025-10-27T01:30:00Z")] // it occurs twice, and has just run
    public void TheScheduleRunsOnceANightWhenTheClocksChange(string now, string next) =>
        Assert.Equal(
            next,
            UnixTime.ToIso(new NightSchedule("30 2 * * *", "Europe/Amsterdam").NextAfter(Reading.Utc(now)))
        );
}
