namespace NoiseValidation.Tests.Packages;

/// <summary>A package's days must hold all that the findings count, of every kind of input.</summary>
[TakesLong]
public class RealPackageTests
{
    [TheoryNeeding(Need.Shared)]
    [InlineData("schiphol-2025-03/listed.toml", "2025-03-24", "2025-03-24")]
    [InlineData("bogota-2022-12/pipeline.toml", "2022-12-09", "2022-12-12")]
    public void RealEventsGiveTheSameFindingsAgain(string pipeline, string from, string to)
    {
        using var campaign = new Campaign { Pipeline = Surroundings.Shared($"data/{pipeline}") };
        var package = new Frozen(campaign).Written(from, to);

        Assert.Contains("come out the same", package.Verify().Succeeded().Output);
        Assert.NotEmpty(package.Rows("level_changes"));
    }

    [FactNeeding(Need.Shared)]
    public void SoDoTracksLevelsAndAudio()
    {
        using var campaign = Campaign.Simulated();
        var package = new Frozen(campaign).Written("2018-05-01", "2018-05-31");

        Assert.NotEmpty(package.Rows("fan_speeds"));
        Assert.Contains("still gives the same figures.", package.VerifyAgainst().Succeeded().Output);
    }
}
