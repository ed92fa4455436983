using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace NoiseValidation.Tests.Report;

/// <summary>One page of Chromium without a network, which notes whatever goes wrong or is fetched.</summary>
internal sealed class Browser(IBrowserContext context, IPage page) : IBrowserTab
{
    public IPage Page => page;

    public List<string> Faults { get; } = [];

    public List<string> Fetched { get; } = [];

    public ILocator View => page.Locator(".view:visible");

    public static async Task<Browser> Start(IBrowser chromium, int width, bool scripts)
    {
        var context = await chromium.NewContextAsync(
            new()
            {
                Offline = true,
                JavaScriptEnabled = scripts,
                ViewportSize = new() { Width = width, Height = 800 },
            }
        );
        var browser = new Browser(context, await context.NewPageAsync());
        browser.Page.PageError += (_, error) => browser.Faults.Add(error);
        browser.Page.Console += (_, message) => browser.Faults.Add(message.Text);
        browser.Page.Request += (_, request) => browser.Fetched.Add(request.Url);
        return browser;
    }

    public Task Open(Campaign campaign, string name = "index.html", string address = "") =>
        Open(campaign.UrlOf(name, address));

    public Task Open(string url) => page.GotoAsync(url);

    public Task<T> Evaluate<T>(string expression) => page.EvaluateAsync<T>(expression);

    public Task Follow(string link) =>
        View.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public ILocator Table(string title) => View.GetByRole(AriaRole.Table, new() { Name = title }).First;

    /// <summary>The text of the file that a table's button saves.</summary>
    public async Task<string> Save(ILocator table)
    {
        var download = await page.RunAndWaitForDownloadAsync(() =>
            table.Locator("xpath=../following-sibling::button[1]").ClickAsync()
        );
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    public async Task AssertNoWiderThanTheScreen() =>
        Assert.True(
            await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            $"{page.Url} is too wide"
        );

    public async Task AssertAccessible()
    {
        // Every rule is tried on every element, but of those that pass only one is described for each rule.
        var found = await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        Assert.NotEmpty(found.Passes);
        Assert.Empty(
            found
                .Violations.Where(fault => fault.Impact is "serious" or "critical")
                .Select(fault => $"{page.Url}: {fault.Id} {fault.Nodes[0].Html}")
        );
    }

    /// <summary>
    /// The same with the hidden views set aside meanwhile. Axe passes over them too, but only after seconds of looking.
    /// </summary>
    public async Task AssertViewAccessible()
    {
        const string setAside = """
            () => {
                const hidden = [...document.querySelectorAll('.view')].filter(view => !view.checkVisibility());
                const places = hidden.map(() => document.createComment(''));
                hidden.forEach((view, i) => view.replaceWith(places[i]));
                return () => places.forEach((place, i) => place.replaceWith(hidden[i]));
            }
            """;
        await using var putBack = await page.EvaluateHandleAsync(setAside);
        await AssertAccessible();
        await putBack.EvaluateAsync("putBack => putBack()");
    }

    public ValueTask DisposeAsync() => context.DisposeAsync();
}
