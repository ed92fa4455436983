using System.Globalization;

namespace NoiseValidation.Tests.Packages;

public class ScheduledPackageTests
{
    [Fact]
    public void EachMonthGetsOneOnceItsLateFilesHaveHadTime()
    {
        using var campaign = Campaign.Small(days: 2, extra: "[schedule]\nsettle_s = 0\npackage = \"month\"");
        campaign.AddDay(31, Campaign.Noon + 30 * 86_400);

        Night(campaign, "2025-07-03");
        Assert.Empty(PackagesOf(campaign));

        Assert.Contains("2025-06, whose manifest has the SHA-256", Night(campaign, "2025-07-04").Output);
        Assert.Equal(["2025-06"], PackagesOf(campaign));
        Assert.StartsWith(
            "Verified: small, 2025-06-01 to 2025-06-30.",
            new Frozen(campaign, "out/packages/2025-06").Verify().Succeeded().Output
        );

        // One that has gone to the archive is not written again.
        Directory.Move(campaign.Files["out/packages/2025-06"], campaign.Files["archived"]);
        Night(campaign, "2025-09-10");
        Assert.Equal(["2025-07"], PackagesOf(campaign));
    }

    [Fact]
    public void AQuarterIsTheCalendars()
    {
        using var campaign = Campaign.Small(
            extra: "[schedule]\nsettle_s = 0\ncron = \"0 4 * * *\"\npackage = \"quarter\"\npackage_wait_days = 0"
        );

        campaign.Ran();
        Assert.Empty(PackagesOf(campaign));

        Tool.RunAt(At("2025-07-01"), ["schedule", campaign.Pipeline, .. campaign.Store, "--runs", "1"]).Succeeded();
        Assert.Contains(
            "2025-04-01 to 2025-06-30",
            new Frozen(campaign, "out/packages/2025-Q2").Verify().Succeeded().Output
        );
    }

    [Theory]
    [InlineData("package = \"week\"", "package cannot be 'week'")]
    [InlineData("package_wait_days = 2", "[schedule] has no 'package'")]
    public void AWrongSettingIsRefused(string setting, string message)
    {
        using var campaign = Campaign.Small(extra: $"[schedule]\n{setting}");

        campaign.Run().Refused(message);
    }

    private static DateTimeOffset At(string day) =>
        DateTimeOffset.Parse($"{day}T04:00:00Z", CultureInfo.InvariantCulture);

    private static Outcome Night(Campaign campaign, string day) =>
        Tool.RunAt(At(day), ["run", campaign.Pipeline, .. campaign.Store, "--nightly"]).Succeeded();

    private static IEnumerable<string?> PackagesOf(Campaign campaign) =>
        Directory.Exists(campaign.Files["out/packages"])
            ? Directory.GetFileSystemEntries(campaign.Files["out/packages"]).Select(Path.GetFileName)
            : [];
}
