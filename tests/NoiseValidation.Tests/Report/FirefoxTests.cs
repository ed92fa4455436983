namespace NoiseValidation.Tests.Report;

/// <summary>The report in Firefox.</summary>
[Collection(nameof(SmallDemo))]
public class FirefoxTests(SmallDemo demo, Firefox firefox) : IClassFixture<Firefox>
{
    [FactNeeding(Need.Firefox)]
    public async Task AnAddressThatIsLackingSaysSoAndWhatToDo()
    {
        await using var tab = await firefox.Start();
        await NavigationChecks.AnAddressThatIsLackingSaysSoAndWhatToDo(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Firefox)]
    public async Task TheTitleNamesTheViewAndBackReturnsToTheSamePlace()
    {
        await using var tab = await firefox.Start();
        await NavigationChecks.TheTitleNamesTheViewAndBackReturnsToTheSamePlace(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Firefox)]
    public async Task TheViewsThatModelsShareLeadBackToTheReadersModel()
    {
        await using var tab = await firefox.Start();
        await NavigationChecks.TheViewsThatModelsShareLeadBackToTheReadersModel(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Firefox)]
    public async Task EveryKindOfViewCanBeReadOnAPhone()
    {
        await using var tab = await firefox.Start(width: 390);
        await LayoutChecks.EveryKindOfViewCanBeReadOnAPhone(new(tab, demo.Campaign));
    }

    [TheoryNeeding(Need.Firefox)]
    [InlineData(1280)]
    [InlineData(390)]
    public async Task TheFirstScreenHasItsSentencesAndItsPicture(int width)
    {
        await using var tab = await firefox.Start(width);
        await LayoutChecks.TheFirstScreenHasItsSentencesAndItsPicture(new(tab, demo.Campaign));
    }

    [FactNeeding(Need.Firefox)]
    public async Task ATableIsSortedAndSaved()
    {
        await using var tab = await firefox.Start();
        await new Reader(tab, demo.Campaign).Open("nrm-track/aircraft");
        Task Press(string button) =>
            tab.Evaluate<bool>(
                $"([...{Reader.View}.querySelectorAll('button')].find(each => each.textContent === '{button}').click(), true)"
            );

        await Press("Error (dB)");
        await Press("Save as CSV");

        string saved = await tab.SavedFile();
        Assert.Equal("verdicts-aircraft-nrm-track-demo.csv", Path.GetFileName(saved));
        var exported = demo.Campaign.Rows("verdicts").Where(row => row["model"] == "nrm-track" && row["type"] != "all");
        Assert.Equal(
            exported.Select(row => row.Number("effect_db")).Order(),
            CsvRow.Parse(await File.ReadAllTextAsync(saved)).Select(row => row.Number("Error (dB)")),
            (exact, shown) => Math.Abs(exact - shown) <= 0.051
        );
    }
}
