using System.Text.Json;

namespace NoiseValidation.Tests.Report;

/// <summary>Does in the report what a reader does, in either browser. Each step returns once its view is shown.</summary>
internal sealed class Reader(IBrowserTab tab, Campaign campaign)
{
    /// <summary>The view on the screen, as a JavaScript expression.</summary>
    public const string View = "[...document.querySelectorAll('.view')].find(view => view.checkVisibility())";

    public IBrowserTab Tab => tab;

    /// <summary>Loads the report afresh, as a link from a colleague does.</summary>
    public async Task Open(string address = "")
    {
        await tab.Open("about:blank");
        await tab.Open(campaign.UrlOf(address: address));
    }

    /// <summary>Changes the address of the open report.</summary>
    public Task Type(string address) => Move($"location.hash = {Quoted(address)}");

    /// <summary>Clicks the first link with this text. One in a chart has no click method, so it is sent the event.</summary>
    public Task Follow(string text)
    {
        string link = $"[...{View}.querySelectorAll('a')].find(link => link.textContent === {Quoted(text)})";
        return Move($"{link}.dispatchEvent(new MouseEvent('click', {{ bubbles: true, cancelable: true }}))");
    }

    public Task Back() => Move("history.back()");

    public Task Forward() => Move("history.forward()");

    /// <summary>The ids of the views on the screen.</summary>
    public Task<string[]> Shown() =>
        tab.Evaluate<string[]>(
            "[...document.querySelectorAll('.view')].filter(view => view.checkVisibility()).map(view => view.id)"
        );

    public Task<string> Text() => tab.Evaluate<string>($"{View}.innerText");

    public Task<string> Title() => tab.Evaluate<string>("document.title");

    /// <summary>How far the page is scrolled, in pixels.</summary>
    public Task<int> Top() => tab.Evaluate<int>("Math.round(scrollY)");

    public Task ScrollTo(int top) => tab.Evaluate<bool>($"(scrollTo(0, {top}), true)");

    private static string Quoted(string text) => JsonSerializer.Serialize(text);

    /// <summary>The browser's own scrolling is over once a frame has been drawn after the change of address.</summary>
    private Task<bool> Move(string statement) =>
        tab.Evaluate<bool>(
            $$"""
            new Promise(resolve => {
                const afterFrame = () => requestAnimationFrame(() => setTimeout(() => resolve(true)));
                addEventListener('hashchange', afterFrame, { once: true });
                {{statement}};
            })
            """
        );
}
