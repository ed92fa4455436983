using Microsoft.Playwright;

namespace NoiseValidation.Tests.Report;

/// <summary>The report's tables as they are shown, sorted and saved.</summary>
[Collection(nameof(SmallDemo))]
public class TableTests(SmallDemo demo, Chromium chromium) : IClassFixture<Chromium>
{
    [FactNeeding(Need.Chromium)]
    public async Task EachColumnHasItsOwnNameItsUnitAndAReasonForItsDashes()
    {
        await using var browser = await chromium.Start();
        await browser.Open(demo.Campaign);
        await TableChecks.EachColumnHasItsOwnNameItsUnitAndAReasonForItsDashes(browser);
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData("index.html", "A dash under “Audio clock (s)”: that needs clips")]
    [InlineData("nights/2025-06-02.html", "A dash under “Change (dB)”: that needs both means.")]
    public async Task SoHasEachOfAFirstNightWithADeadMonitor(string page, string reason)
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("stations.csv", text => text + $"C,{Scene.Text(new(7000, -300, 0))},10\n");
        campaign.Run("--nightly", "--to", "2025-06-02");
        await using var browser = await chromium.Start();
        await browser.Open(campaign, page);
        await TableChecks.EachColumnHasItsOwnNameItsUnitAndAReasonForItsDashes(browser);
        Assert.Contains(reason, await browser.Evaluate<string>("document.body.textContent"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task ASavedTableNamesItsModelOnceAndKeepsItsUnits()
    {
        await using var browser = await chromium.Start();
        await browser.Open(demo.Campaign, address: "doc29-track/monitors");
        string monitors = await browser.Save(browser.Table("Monitors"));
        await browser.Follow("Causes");
        string ranking = await browser.Save(browser.Table("Ranking"));

        Assert.StartsWith("\"Model\",\"Station\",\"Passes\",\"Events\",\"Captured (%)\",", monitors);
        Assert.Equal(["doc29-track"], CsvRow.Parse(monitors).Select(row => row["Model"]).Distinct());
        Assert.StartsWith("\"Model\",\"Operation\",", ranking);
        Assert.Contains("nrm-track", CsvRow.Parse(ranking).Select(row => row["Model"]));
    }

    [FactNeeding(Need.Chromium)]
    public async Task TheFlightsAndTheDaysThatAVerdictNeedsAreSavedApartAsNumbers()
    {
        await using var browser = await chromium.Start();
        await browser.Open(demo.Campaign, address: "nrm-track/aircraft");

        var saved = CsvRow.Parse(await browser.Save(browser.Table("Verdicts")));

        var exported = demo
            .Campaign.Rows("verdicts")
            .FindAll(row => row["model"] == "nrm-track" && row["type"] != "all");
        Assert.Contains(exported, row => row["days_needed"] != "");
        Assert.Equal(
            exported.Select(row => (row["days_needed"] == "" ? row["flights_needed"] : "", row["days_needed"])).Order(),
            saved.Select(row => (row["Needs about (more flights)"], row["Needs about (more days)"])).Order()
        );
    }

    [TheoryNeeding(Need.Chromium)]
    [InlineData("Type", "2 more days", "30 more days", "1,400 more days", "")]
    [InlineData("Error (dB)", "−2.0 to +1.0", "−0.5", "over 12.5", "1,400", "not measured", "–")]
    public async Task FiguresAmongWordsSortByTheirSize(string column, params string[] ascending)
    {
        const string refill = """
            (heading, texts) => {
                const body = heading.closest('table').tBodies[0];
                body.replaceChildren(...texts.map(text => {
                    const row = body.rows[0].cloneNode(true);
                    row.cells[heading.cellIndex].textContent = text;
                    return row;
                }));
            }
            """;
        await using var browser = await chromium.Start();
        await browser.Open(demo.Campaign);
        var heading = browser.Table("Verdicts").Locator($"th:has(:text-is('{column}'))");
        await heading.EvaluateAsync(refill, Enumerable.Reverse(ascending).ToArray());

        await heading.GetByRole(AriaRole.Button).ClickAsync();

        string[] sorted = await heading.EvaluateAsync<string[]>(
            "heading => [...heading.closest('table').tBodies[0].rows].map(row => row.cells[heading.cellIndex].textContent)"
        );
        Assert.Equal(ascending, sorted);
    }
}
