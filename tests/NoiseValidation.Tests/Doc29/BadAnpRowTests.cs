using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Doc29;

/// <summary>A bad row of the ANP database costs only its own profile, and never changes a level unseen.</summary>
public sealed class BadAnpRowTests : IDisposable
{
    private const string Steps = "anp/Default_departure_procedural_steps.csv";

    private readonly Campaign campaign = Campaign.Small(
        extra: "[anp]\npath = \"anp\"\ntypes = \"types.csv\"\n[models]\nrun = [\"doc29-track\"]"
    );

    public BadAnpRowTests()
    {
        FictionalAircraft.WriteTo(campaign.Files["anp"]);
        campaign.Files.Write("types.csv", "type,anp\nB738,FICTION\nA320,FICTION\n");
    }

    /// <summary>The flights fly ICAO_A at stage length 1.</summary>
    public static TheoryData<string, string, string> Slips =>
        new()
        {
            { ",1,3,", ",1,2,", "step 2 twice" },
            { ",1,3,", ",1,three,", "'three'" },
            { ",1,3,", ",11,3,", "its step 3 seems to have another aircraft, name or stage length" },
            { "FICTION,", "FICTON,", "its step 3 seems to have another aircraft, name or stage length" },
        };

    [Theory]
    [MemberData(nameof(Slips))]
    public void ABadProfileThatNobodyFliesIsNamedAndChangesNothing(string right, string wrong, string cause)
    {
        string before = campaign.Ran().Export("comparisons").Output;
        EditThirdStep("DEFAULT", right, wrong);

        string warnings = campaign.Run().Succeeded().Error;

        Assert.Contains("FICTION: its departure profile DEFAULT at stage length 1 is set aside", warnings);
        Assert.Contains(cause, warnings);
        Assert.Contains(cause, Tool.Run("check", campaign.Pipeline).Succeeded().Error);
        Assert.Equal(before, campaign.Export("comparisons").Output);
    }

    [Theory]
    [MemberData(nameof(Slips))]
    public void AFlightOfABadProfileGetsNoLevel(string right, string wrong, string cause)
    {
        EditThirdStep("ICAO_A", right, wrong);

        var rows = campaign.Ran().Rows("comparisons");

        Assert.Equal(6, rows.Count);
        Assert.All(rows, row => Assert.Equal("", row["model_sel_db"]));
        Assert.All(rows, row => Assert.Contains(cause, row["excluded"]));
    }

    [Fact]
    public void TwoWeightsForOneStageLengthAreNotChosenBetween()
    {
        campaign.Files.Edit("anp/Default_weights.csv", text => text + "FICTION,1,99000\n");

        Assert.All(campaign.Ran().Rows("comparisons"), row =>
            Assert.Contains("Default_weights.csv, line 5: an earlier row gives other figures", row["excluded"])
        );
    }

    [Theory]
    [InlineData("FICTION,SEL.,", "the noise metric 'SEL.'")]
    [InlineData("FICTION,,", "the noise metric ''")]
    [InlineData("FICTON,SEL,", "the NPD id 'FICTON'")]
    [InlineData(",SEL,", "empty")]
    public void AnNpdRowThatWouldBeLostRefusesTheTable(string slip, string cause)
    {
        campaign.Files.Edit("anp/NPD_data.csv", text => text.Replace("FICTION,SEL,A,2500", $"{slip}A,2500"));

        campaign.Run().Refused("NPD_data.csv, line", cause);
    }

    [Fact]
    public void TheDatabasesOtherMetricsArePassedOver()
    {
        campaign.Files.Edit("anp/NPD_data.csv", text => text + "FICTION,EPNL,A,2500,9,8,7,6,5,4,3,2,1,0\n");

        Assert.DoesNotContain("ANP", campaign.Run().Succeeded().Error);
    }

    public void Dispose() => campaign.Dispose();

    private void EditThirdStep(string profile, string right, string wrong)
    {
        string start = $"FICTION,{profile},1,3,";
        campaign.Files.Edit(Steps, text => text.Replace(start, start.Replace(right, wrong)));
    }
}
