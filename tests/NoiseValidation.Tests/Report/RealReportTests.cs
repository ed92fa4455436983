using System.Text.RegularExpressions;

namespace NoiseValidation.Tests.Report;

/// <summary>The reports of real airports, which have more types, stations and gaps than the demo.</summary>
public partial class RealReportTests(RealReports reports, Chromium chromium)
    : IClassFixture<RealReports>,
        IClassFixture<Chromium>
{
    [TheoryNeeding(Need.Chromium | Need.Shared)]
    [InlineData(RealReports.SchipholList)]
    [InlineData(RealReports.SchipholTracks)]
    [InlineData(RealReports.Bogota)]
    public async Task TheFirstScreenAnswersEveryViewFitsAPhoneAndEveryColumnIsExplained(string pipeline)
    {
        var campaign = reports.Of(pipeline);
        await using var desktop = await chromium.Start(width: 1280);
        await using var phone = await chromium.Start(width: 390);

        await LayoutChecks.TheFirstScreenHasItsSentencesAndItsPicture(new(desktop, campaign));
        await LayoutChecks.TheFirstScreenHasItsSentencesAndItsPicture(new(phone, campaign));
        await LayoutChecks.EveryKindOfViewCanBeReadOnAPhone(new(phone, campaign));
        await TableChecks.EachColumnHasItsOwnNameItsUnitAndAReasonForItsDashes(desktop);
    }

    [TheoryNeeding(Need.Chromium | Need.Shared)]
    [InlineData(RealReports.SchipholList, "nrm-listed/summary", "verdicts", "type")]
    [InlineData(RealReports.SchipholList, "doc29-listed/summary", "verdicts", "type")]
    [InlineData(RealReports.SchipholTracks, "nrm-track/summary", "verdicts", "type")]
    [InlineData(RealReports.Bogota, "league", "league", "name")]
    public async Task TheChartHasEveryTypeThatTheSentencesName(
        string pipeline,
        string address,
        string table,
        string column
    )
    {
        var campaign = reports.Of(pipeline);
        await using var browser = await chromium.Start();
        await browser.Open(campaign, address: address);

        string sentences = string.Join(' ', await browser.View.Locator(".headline").AllInnerTextsAsync());
        var charted = await browser.View.Locator(".intervals a").AllTextContentsAsync();

        var words = Word().Matches(sentences).Select(word => word.Value);
        var named = words.Intersect(campaign.Rows(table).Select(row => row[column])).ToHashSet();
        Assert.NotEmpty(named);
        Assert.Subset(charted.ToHashSet(), named);
    }

    [FactNeeding(Need.Chromium | Need.Shared)]
    public async Task TheChartOfLevelsHasTheQuietestAndTheLoudestStation()
    {
        await using var browser = await chromium.Start();
        await browser.Open(reports.Of(RealReports.Bogota));

        var charted = await browser.View.Locator(".intervals a").AllTextContentsAsync();

        Assert.Matches(
            $"at {charted[^1]} to .* at {charted[0]}",
            await browser.View.Locator(".headline").First.InnerTextAsync()
        );
    }

    [FactNeeding(Need.Chromium | Need.Shared)]
    public async Task AStationsErrorSaysWhichOperationsItIsOf()
    {
        var campaign = reports.Of(RealReports.SchipholList);
        var atHo = campaign
            .Rows("statistics")
            .FindAll(row => (row["model"], row["station"], row["type"]) == ("nrm-listed", "Ho", "all"));
        double arrivalsDb = atHo.Single(row => row["operation"] == "arrival").Number("mean_db");
        double pooledDb = atHo.Sum(row => row.Number("n") * row.Number("mean_db")) / atHo.Sum(row => row.Number("n"));
        await using var browser = await chromium.Start();
        var reader = new Reader(browser, campaign);

        await reader.Open();
        Assert.Contains($"Ho, where arrivals come out {-arrivalsDb:0.0} dB too quiet", await reader.Text());
        await reader.Follow("Monitors");
        Assert.Contains($"from {-arrivalsDb:0.0} dB too quiet for arrivals at Ho", await reader.Text());
        await reader.Follow("Ho");
        Assert.Contains(
            $"Over arrivals and departures together, as on the map, it is {-pooledDb:0.0} dB too quiet",
            await reader.Text()
        );
        await reader.Follow("Map");
        Assert.Contains("mean error there, over arrivals and departures together", await reader.Text());
    }

    [FactNeeding(Need.Chromium | Need.Shared)]
    public async Task AClassListsAsManyMembersAsItCounts()
    {
        await using var browser = await chromium.Start();
        await browser.Open(reports.Of(RealReports.SchipholList), address: "doc29-listed/aircraft");

        var classes = CsvRow.Parse(await browser.Save(browser.Table("Classes")));

        const string grouped = "Proposed groups, from too quiet to too loud";
        const string ungrouped = "Members in no group";
        Assert.Contains(classes, row =>
            row[ungrouped].EndsWith("too few flights or airframes", StringComparison.Ordinal)
        );
        Assert.All(classes, row =>
            Assert.Equal(row.Number("Members"), Word().Count($"{row[grouped]} {row[ungrouped].Split(',')[0]}"))
        );
    }

    [FactNeeding(Need.Shared)]
    public void TheSummarySaysWhatTheModelIsAndClaimsNoMoreThanItsIntervals()
    {
        string report = System.Net.WebUtility.HtmlDecode(reports.Of(RealReports.SchipholList).Report);

        Assert.Contains("nrm-listed (the Dutch regulatory model, on listed positions)", report);
        Assert.Contains("types that it takes for one aircraft (class 469)", report);
        Assert.Contains(
            "is 2.1 dB too quiet (± 0.9) for arrivals and 0.2 dB too loud (± 1.3, perhaps by chance) for departures",
            report
        );
        Assert.Contains("from 3.2 dB too quiet to 0.0 dB off", report);
        Assert.DoesNotContain("right to", report);
    }

    [GeneratedRegex(@"[\w-]+")]
    private static partial Regex Word();
}
