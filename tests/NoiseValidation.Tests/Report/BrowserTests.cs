using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace NoiseValidation.Tests.Report;

[Collection(nameof(SmallDemo))]
public partial class BrowserTests(SmallDemo demo, Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly string[] Tabs = ["Aircraft", "Causes", "Monitors", "Map", "Evidence", "Summary"];

    [TheoryNeeding(Need.Chromium)]
    [InlineData(1280)]
    [InlineData(390)]
    public Task TheDemosFirstScreenHasThePictureAndTheSentences(int width) => AssertFirstScreen(demo.Campaign, width);

    [FactNeeding(Need.Chromium | Need.Shared)]
    public async Task SoHasTheRealLists()
    {
        using var campaign = new Campaign { Pipeline = Surroundings.Shared("data/schiphol-2025-03/listed.toml") }.Ran();

        await AssertFirstScreen(campaign, width: 1280);
        await AssertFirstScreen(campaign, width: 390);
    }

    [FactNeeding(Need.Chromium)]
    public async Task WithoutScriptsThreeClicksLeadFromAVerdictToAnEventWithTheExportedFigures()
    {
        var campaign = demo.Campaign;
        await using var browser = await chromium.Start(scripts: false);
        static string Signed(CsvRow row, string column) => $"{row.Number(column):+0.0;−0.0;0.0}";
        static string Interval(CsvRow row) => $"({Signed(row, "ci_low_db")} to {Signed(row, "ci_high_db")})";
        List<CsvRow> Exported(string table) => campaign.Rows(table).FindAll(row => row["model"] == "nrm-track");

        await browser.Open(campaign);
        await browser.Follow("nrm-track");
        var verdicts = Exported("verdicts").FindAll(row => row["type"] == "B738");
        var chart = await browser.View.Locator("figure svg text").AllTextContentsAsync();
        string charted = chart.Contains("Arrivals − fleet") ? "relative_effect_db" : "effect_db";
        Assert.Equal(
            verdicts.Select(row => Signed(row, charted)),
            chart.SkipWhile(text => text != "B738").Skip(1).Take(2)
        );

        await browser.Follow("B738");
        string ofType = await browser.View.InnerTextAsync();
        Assert.All(verdicts, row => Assert.Contains(Interval(row), ofType));
        var atStation = Exported("statistics").Where(row => row["station"] == "M01").ToLookup(row => row["type"]);
        Assert.Matches(
            $"M01\t[a-z]+\t{atStation["B738"].Single()["n"]}\t{Regex.Escape(Signed(atStation["B738"].Single(), "mean_db"))}",
            ofType
        );

        await browser.Follow("M01");
        Assert.Contains(Interval(atStation["all"].Single()), await browser.View.InnerTextAsync());
        var worst = Exported("comparisons")
            .Where(row => row["station"] == "M01" && row["excluded"] == "")
            .OrderBy(row => -Math.Abs(row.Number("difference_db")))
            .First();

        await browser.Table("Worst events").GetByRole(AriaRole.Link).First.ClickAsync();
        string ofEvent = await browser.View.InnerTextAsync();
        Assert.Contains($"{worst["flight"]} at M01", ofEvent);
        Assert.Contains(
            $"an SEL of {worst.Number("model_sel_db"):0.0} dB, and {worst.Number("measured_sel_db"):0.0} dB was measured",
            ofEvent
        );

        string address = browser.Page.Url;
        await browser.Page.GotoAsync("about:blank");
        await browser.Page.GotoAsync(address);
        Assert.Equal(ofEvent, await browser.View.InnerTextAsync());
    }

    [FactNeeding(Need.Chromium)]
    public async Task EveryViewOpensWithAPictureFitsAPhoneAndIsAccessible()
    {
        await using var browser = await chromium.Start(width: 390);
        await browser.Open(demo.Campaign);
        await browser.AssertAccessible();
        foreach (string link in (string[])[.. Tabs, "B738", "M01"])
        {
            await browser.Follow(link);
            await Assertions.Expect(browser.View.Locator(".opening figure svg").First).ToBeInViewportAsync();
            await browser.AssertNoWiderThanTheScreen();
            await browser.AssertViewAccessible();
        }

        string worstEvent = await browser
            .Page.Locator("[id='nrm-profile/evidence'] a[href*='/event/']")
            .First.GetAttributeAsync("href")
            ?? "";
        foreach (string address in (string[])["flying", "inputs", worstEvent[1..]])
        {
            await browser.Open(demo.Campaign, address: address);
            await browser.AssertNoWiderThanTheScreen();
            await browser.AssertViewAccessible();
        }

        const string deadLinks =
            "[...document.querySelectorAll('a[href]')].map(a => a.getAttribute('href')).filter(to => !document.getElementById(to.slice(1)))";
        Assert.Empty(await browser.Page.EvaluateAsync<string[]>(deadLinks));
    }

    [FactNeeding(Need.Chromium)]
    public async Task ATableSortsByItsFiguresAndIsSavedWithThemAsNumbers()
    {
        await using var browser = await chromium.Start();
        await browser.Open(demo.Campaign, address: "nrm-profile/aircraft");
        var table = browser.Table("Verdicts");

        await table.GetByRole(AriaRole.Button, new() { Name = "Error (dB)" }).ClickAsync();

        var exported = demo
            .Campaign.Rows("verdicts")
            .Where(row => row["model"] == "nrm-profile" && row["type"] != "all");
        Assert.Equal(
            exported.Select(row => row.Number("effect_db")).Order(),
            CsvRow.Parse(await browser.Save(table)).Select(row => row.Number("Error (dB)")),
            (exact, saved) => Math.Abs(exact - saved) <= 0.051
        );
    }

    [FactNeeding(Need.Chromium)]
    public async Task UsersTextStaysTextInEveryViewAndSavedTableAndNothingIsFetched()
    {
        const string script = "<script>document.title='run'</script>";
        const string station = "</svg><img src=x> #5%";
        using var campaign = Campaign.Small();
        Array.ForEach(["tracks/1.csv", "flights.csv"], name =>
            campaign.Files.Edit(name, text => text.Replace("AAA1", script).Replace("AAA2", "=cmd()"))
        );
        Array.ForEach(["stations.csv", "events/1.csv"], name =>
            campaign.Files.Edit(name, text => text.Replace("\nA,", $"\n{station},"))
        );
        Assert.Equal(
            [script, "'=cmd()", "BBB3"],
            campaign.Ran("--nightly", "--to", "2025-06-02").Rows("flights").Select(row => row["flight"])
        );
        await using var browser = await chromium.Start(width: 375);

        foreach (string name in (string[])["nights/index.html", "nights/2025-06-02.html", "index.html"])
        {
            await browser.Open(campaign, name);
            await browser.AssertNoWiderThanTheScreen();
        }

        await browser.Follow("Monitors");
        await browser.Follow(station);
        Assert.Contains($"Station {station} in", await browser.View.InnerTextAsync());
        var saved = CsvRow.Parse(await browser.Save(browser.Table("Worst events")));
        Assert.Equivalent(new[] { script, "'=cmd()", "BBB3" }, saved.Select(row => row["Flight"]));
        await browser.Follow(script);
        Assert.Contains($"{script} at {station}", await browser.View.InnerTextAsync());

        Assert.Matches("^Event [0-9]+ of 2025-06-02, nrm-profile · small$", await browser.Page.TitleAsync());
        Assert.Equal(
            (0, 1),
            (await browser.Page.Locator("img").CountAsync(), await browser.Page.Locator("script").CountAsync())
        );
        Assert.Empty(browser.Faults);
        Assert.Equal(3, browser.Fetched.Count);
    }

    [FactNeeding(Need.Chromium)]
    public async Task ANightHasTheReportsFirstScreenAndLeadsIntoIt()
    {
        using var campaign = Campaign.Small().Ran("--nightly", "--to", "2025-06-02");
        await using var browser = await chromium.Start();
        Task<string> Opening() => browser.Page.Locator(".opening:visible").InnerTextAsync();
        await browser.Open(campaign);
        string ofReport = await Opening();

        await browser.Open(campaign, "nights/2025-06-02.html");

        Assert.Equal(ofReport, await Opening());
        await browser.AssertAccessible();
        await browser.Page.GetByRole(AriaRole.Link, new() { Name = "B738" }).ClickAsync();
        await Assertions.Expect(browser.View).ToContainTextAsync("B738 in nrm-profile");
    }

    private async Task AssertFirstScreen(Campaign campaign, int width)
    {
        await using var browser = await chromium.Start(width);
        await browser.Open(campaign);

        var sentences = await browser.View.Locator(".headline").AllAsync();
        Assert.Equal(4, sentences.Count);
        foreach (var part in sentences.Append(browser.View.Locator("figure svg")))
        {
            await Assertions.Expect(part).ToBeInViewportAsync(new() { Ratio = 1 });
        }

        byte[] printed = await browser.Page.PdfAsync(new() { PreferCSSPageSize = true });
        Assert.Equal(2, PdfPage().Count(System.Text.Encoding.Latin1.GetString(printed)));
    }

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex PdfPage();
}
