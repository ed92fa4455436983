namespace NoiseValidation.Tests.Report;

/// <summary>Moving between the views, and their layout, in Chromium.</summary>
[Collection(nameof(SmallDemo))]
public class ViewTests(SmallDemo demo, Chromium chromium) : IClassFixture<Chromium>
{
    [FactNeeding(Need.Chromium)]
    public async Task AnAddressThatIsLackingSaysSoAndWhatToDo()
    {
        await using var tab = await chromium.Start();
        await NavigationChecks.AnAddressThatIsLackingSaysSoAndWhatToDo(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Chromium)]
    public async Task TheTitleNamesTheViewAndBackReturnsToTheSamePlace()
    {
        await using var tab = await chromium.Start();
        await NavigationChecks.TheTitleNamesTheViewAndBackReturnsToTheSamePlace(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Chromium)]
    public async Task TheViewsThatModelsShareLeadBackToTheReadersModel()
    {
        await using var tab = await chromium.Start();
        await NavigationChecks.TheViewsThatModelsShareLeadBackToTheReadersModel(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Chromium)]
    public async Task EveryKindOfViewCanBeReadOnAPhone()
    {
        await using var tab = await chromium.Start(width: 390);
        await LayoutChecks.EveryKindOfViewCanBeReadOnAPhone(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Chromium)]
    public async Task WithoutScriptsTheFirstViewWarnsThatItStandsInAndASharedViewNamesItsTabsModel()
    {
        const string warning = "an address that the report lacks leads here too";
        await using var browser = await chromium.Start(scripts: false);

        await browser.Open(demo.Campaign, address: "doc29-listed/type/b738");
        Assert.Contains(warning, await browser.Page.InnerTextAsync("body"));

        await browser.Open(demo.Campaign, address: "flying");
        Assert.DoesNotContain(warning, await browser.Page.InnerTextAsync("body"));
        Assert.Equal("nrm-profile", await browser.View.Locator(".models [aria-current]").InnerTextAsync());
        await browser.Follow("doc29-track");
        Assert.Equal("doc29-track/causes", await browser.View.GetAttributeAsync("id"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task EachViewHasATitleOfItsOwnAndLinksToAnotherModelOnlyByName()
    {
        const string unnamedLinks = """
            [...document.querySelectorAll('.view[data-model]')].flatMap(view =>
                [...view.querySelectorAll('a[href]')]
                    .filter(link => {
                        const model = document.getElementById(link.getAttribute('href').slice(1)).dataset.model;
                        return model && model !== view.dataset.model && !link.textContent.includes(model);
                    })
                    .map(link => `${view.id}: ${link.textContent}`))
            """;
        await using var browser = await chromium.Start();
        await browser.Open(demo.Campaign);

        string[] titles = await browser.Evaluate<string[]>(
            "[...document.querySelectorAll('.view')].map(view => view.dataset.title)"
        );

        Assert.Contains("Type B738, nrm-track", titles);
        Assert.Distinct(titles);
        Assert.Empty(await browser.Evaluate<string[]>(unnamedLinks));
    }

    [FactNeeding(Need.Chromium)]
    public async Task ADeadMonitorIsNamedOnTheFirstScreenAndHasItsViews()
    {
        using var campaign = Campaign.Small();
        campaign.Files.Edit("stations.csv", text => text + $"C,{Scene.Text(new(7000, -300, 0))},10\n");
        Assert.Contains("Not every monitor worked throughout: C (no event)", campaign.Run().Succeeded().Output);
        await using var browser = await chromium.Start();
        var reader = new Reader(browser, campaign);
        await reader.Open();

        await reader.Follow("There are warnings about monitor C (no event).");
        Assert.Contains("There are warnings about monitor C (no event).", await reader.Text());

        await reader.Follow("C");
        Assert.Equal(["nrm-profile/station/C"], await reader.Shown());
        Assert.Matches(
            "(?s)No event of this station is counted for nrm-profile.*It has no events",
            await reader.Text()
        );

        await reader.Follow("Its levels, days and record");
        Assert.Equal(["monitor/C"], await reader.Shown());
        Assert.Contains("It has 0 events and no Lden", await reader.Text());
    }
}
