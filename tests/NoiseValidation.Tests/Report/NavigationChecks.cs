namespace NoiseValidation.Tests.Report;

/// <summary>How the small demo's report must move between its views, in every browser.</summary>
internal static class NavigationChecks
{
    public static async Task AnAddressThatIsLackingSaysSoAndWhatToDo(Reader reader)
    {
        (string Address, string Remedy)[] lacking =
        [
            ("doc29-listed/type/b738", "--models nrm-profile,nrm-track,nrm-thrust,doc29-track,doc29-listed"),
            ("nrm-track/type/b738", "It has #nrm-track/type/B738"),
            ("nrm-track/type/A388", "noiseval export PIPELINE comparisons"),
            ("nrm-track/station/M99", "no station of that name"),
            ("monitor/M99", "no station of that name"),
            ("nrm-track/event/2025-06-02/99999", "noiseval event PIPELINE"),
            ("mark-open", "The tabs lead to every view"),
            ("<img src=x>%", "The tabs lead to every view"),
        ];
        await reader.Open(lacking[^2].Address);
        foreach (var (address, remedy) in lacking)
        {
            await reader.Type(address);

            Assert.Equal(["no-such-view"], await reader.Shown());
            Assert.Equal("No such view · demo", await reader.Title());
            string text = await reader.Text();
            Assert.Contains("This report has no view #", text);
            Assert.All(lacking, other => Assert.Equal(other.Remedy == remedy, text.Contains(other.Remedy)));
        }

        Assert.Equal(0, await reader.Tab.Evaluate<int>("document.images.length"));
        await reader.Open("NRM-track/type/b738");
        await reader.Follow("#nrm-track/type/B738");
        Assert.Equal(["nrm-track/type/B738"], await reader.Shown());
        Assert.Empty(reader.Tab.Faults);
    }

    public static async Task TheTitleNamesTheViewAndBackReturnsToTheSamePlace(Reader reader)
    {
        async Task<(string View, string Title, int Top)> Place() =>
            (Assert.Single(await reader.Shown()), await reader.Title(), await reader.Top());

        await reader.Open();
        await reader.ScrollTo(200);
        await reader.Follow("Aircraft");
        Assert.Equal(("nrm-profile/aircraft", "Aircraft, nrm-profile · demo", 0), await Place());
        await reader.ScrollTo(1500);
        await reader.Follow("Levels");
        Assert.Equal(("levels", "Levels · demo", 0), await Place());

        await reader.Back();
        Assert.Equal(("nrm-profile/aircraft", "Aircraft, nrm-profile · demo", 1500), await Place());
        await reader.Back();
        Assert.Equal(("nrm-profile/summary", "Summary, nrm-profile · demo", 200), await Place());
        await reader.Forward();
        Assert.Equal(1500, await reader.Top());
        Assert.Empty(reader.Tab.Faults);
    }

    public static async Task TheViewsThatModelsShareLeadBackToTheReadersModel(Reader reader)
    {
        await reader.Open("doc29-track/causes");
        string[][] ways =
        [
            ["How the aircraft flew"],
            ["Evidence", "Methods and input files"],
            ["League"],
            ["Levels", "M01"],
        ];
        foreach (string[] way in ways)
        {
            foreach (string link in way)
            {
                await reader.Follow(link);
            }

            await reader.Follow("Causes");
            Assert.Equal(["doc29-track/causes"], await reader.Shown());
        }

        // The shared view in the history keeps the model that it was opened from.
        await reader.Follow("nrm-track");
        await reader.Back();
        await reader.Back();
        await reader.Follow("Map");
        Assert.Equal(["doc29-track/map"], await reader.Shown());
    }
}
