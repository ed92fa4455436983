namespace NoiseValidation.Tests.Fixtures;

public class NeedsTests
{
    private const Need Everything = Need.Shared | Need.Postgres | Need.Chromium;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnlyWhatNeedsSharedSkipsWithoutIt(bool inCi)
    {
        const Need programs = Need.Postgres | Need.Chromium;
        Assert.Contains("../shared", Surroundings.WhyNot(Need.Shared, atHand: programs, inCi));
        Assert.Null(Surroundings.WhyNot(programs, atHand: programs, inCi));
        Assert.Null(Surroundings.WhyNot(Everything, atHand: Everything, inCi));
    }

    [Theory]
    [InlineData(Need.Postgres, "PostgreSQL")]
    [InlineData(Need.Chromium, "chromium")]
    [InlineData(Need.Firefox, "firefox")]
    [InlineData(Need.PgBouncer, "pgbouncer")]
    [InlineData(Need.Sha256sum, "sha256sum")]
    public void AMissingProgramSkipsATestExceptInCi(Need program, string name)
    {
        Assert.Contains(name, Surroundings.WhyNot(program, atHand: Need.Shared, inCi: false));
        Assert.Null(Surroundings.WhyNot(program, atHand: Need.Shared, inCi: true));
    }
}
