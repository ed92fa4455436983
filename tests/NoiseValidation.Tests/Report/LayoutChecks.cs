namespace NoiseValidation.Tests.Report;

/// <summary>How a report must be laid out, in every browser.</summary>
internal static class LayoutChecks
{
    private const string PartsOffTheFirstScreen = $$"""
        [...{{Reader.View}}.querySelectorAll('.headline, .opening figure svg')]
            .filter(part => part.getBoundingClientRect().bottom > innerHeight || part.getBoundingClientRect().right > innerWidth)
            .map(part => part.textContent)
        """;

    /// <summary>The addresses of all views but the types', stations' and events', and of the first of each of those.</summary>
    private const string EachKindOfView = """
        [...Map.groupBy(document.querySelectorAll('.view:not(#no-such-view)'), view => view.id.replace(/(type|station|monitor|event)\/.*/, '$1')).values()]
            .map(views => views[0].id)
        """;

    private const string CrampedSentences = $$"""
        [...{{Reader.View}}.querySelectorAll('td:not(.hash)')]
            .filter(cell => cell.checkVisibility() && cell.textContent.split(' ').length > 6)
            .filter(cell => cell.getBoundingClientRect().width < 180 || cell.getBoundingClientRect().right > innerWidth)
            .map(cell => cell.textContent)
        """;

    private const string AxisTextsThatTouch = $$"""
        [...{{Reader.View}}.querySelectorAll('.intervals svg')].flatMap(chart => {
            const gap = 3;
            const texts = [...chart.querySelectorAll('.axis text')]
                .map(text => ({ words: text.textContent, box: text.getBoundingClientRect() }))
                .filter(text => text.box.width > 0);
            const touch = (a, b) => Math.abs(a.bottom - b.bottom) < 5 && a.left < b.right + gap && b.left < a.right + gap;
            return texts.flatMap((text, i) =>
                texts.slice(0, i).filter(other => touch(text.box, other.box)).map(other => `${other.words} and ${text.words}`));
        })
        """;

    public static async Task TheFirstScreenHasItsSentencesAndItsPicture(Reader reader)
    {
        await reader.Open();

        Assert.Equal(4, await reader.Tab.Evaluate<int>($"{Reader.View}.querySelectorAll('.headline').length"));
        Assert.Equal(1, await reader.Tab.Evaluate<int>($"{Reader.View}.querySelectorAll('figure svg').length"));
        Assert.Empty(await reader.Tab.Evaluate<string[]>(PartsOffTheFirstScreen));
    }

    /// <param name="reader">With a screen of a phone's width.</param>
    public static async Task EveryKindOfViewCanBeReadOnAPhone(Reader reader)
    {
        await reader.Open();
        string[] addresses = await reader.Tab.Evaluate<string[]>(EachKindOfView);
        Assert.Contains("league", addresses);

        List<string> faults = [];
        foreach (string address in addresses)
        {
            await reader.Type(address);
            string[] cramped = await reader.Tab.Evaluate<string[]>(CrampedSentences);
            string[] touching = await reader.Tab.Evaluate<string[]>(AxisTextsThatTouch);
            faults.AddRange(cramped.Select(sentence => $"{address}: '{sentence}' is cramped or off the screen"));
            faults.AddRange(touching.Select(pair => $"{address}: {pair} run together"));
            if (await reader.Tab.Evaluate<bool>("document.documentElement.scrollWidth > innerWidth"))
            {
                faults.Add($"{address} is too wide");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Empty(reader.Tab.Faults);
    }
}
