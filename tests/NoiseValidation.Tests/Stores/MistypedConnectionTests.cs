using NoiseValidation.Cli;

namespace NoiseValidation.Tests.Stores;

/// <summary>Every try goes to the test's own server through its socket, so no slip can lead to another host.</summary>
public class MistypedConnectionTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const string Secret = "xq7zzk";

    [TheoryNeeding(Need.Postgres)]
    [InlineData("user=someone dbname= password=SECRET")]
    [InlineData("user= password=SECRET")]
    [InlineData("user=someone;password=SECRET")]
    [InlineData("user=someonepassword=SECRET")]
    [InlineData("dbname=noise,pwd=SECRET")]
    [InlineData("dbname=noise;pasword=SECRET")]
    [InlineData("service= password=SECRET")]
    [InlineData("application_name= password=SECRET")]
    [InlineData("sslrootcert= password=SECRET")]
    [InlineData("postgresql:///noise&password=SECRET")]
    [InlineData("postgresql:///noise password=SECRET")]
    [InlineData("postgresql:///noise%3Fpassword%3DSECRET")]
    [InlineData("postgresql:///noise:SECRET")]
    [InlineData("postgresql:///someone:SECRET@server/noise")]
    [InlineData("postgresql://someone;SECRET@")]
    [InlineData("postgresql://someoneSECRET@/noise")]
    [InlineData("postgresql://someone@SECRET@/noise")]
    [InlineData("postgresql://SECRET@")]
    [InlineData("postgresql:/someone:SECRET@/noise")]
    [InlineData("postgresql://?options=-cx?password=SECRET")]
    public void ASlipShowsAndStoresNoPassword(string text) =>
        AssertFailsInSecret("--database", text.Replace("SECRET", Secret));

    [TheoryNeeding(Need.Postgres)]
    [InlineData("--database", "user=someone", "password=", Secret)]
    [InlineData("--database", "user=someone", "password", "=", Secret)]
    [InlineData("--databse", $"postgresql:/someone:{Secret}@/noise")]
    [InlineData($"--databse=someone:{Secret}@server")]
    public void AStringThatTheShellTookApartShowsNoPassword(params string[] arguments) =>
        AssertFailsInSecret(arguments);

    [Theory]
    [InlineData($"host=server;password={Secret}")]
    [InlineData($"postgresql://someone;{Secret}/noise")]
    [InlineData($"host=someone:{Secret}@server")]
    public void AHostThatHasTakenInAPasswordIsRefusedBeforeItIsLookedUp(string text)
    {
        var refusal = Assert.Throws<InputException>(() => new Storage.Databases.PostgresUrl(text, _ => null));

        Assert.StartsWith("host in the database URL", refusal.Message);
        Assert.DoesNotContain(Secret, refusal.Message);
    }

    [FactNeeding(Need.Postgres)]
    public void APlainNameThatTheServerRefusesIsStillShown()
    {
        using var campaign = Campaign.Small();

        var outcome = campaign.Run("--database", postgres.NewDatabase() + "_slip");

        Assert.Matches("database \"test[0-9]+_slip\" does not exist", outcome.Error);
    }

    private void AssertFailsInSecret(params string[] arguments)
    {
        using var campaign = Campaign.Small();
        using var output = new MemoryStream();
        using var messages = new StringWriter();
        Dictionary<string, string> variables = new()
        {
            ["PGHOST"] = postgres.Folder,
            ["PGPORT"] = $"{postgres.Port}",
            ["PGPASSWORD"] = "wrong",
            ["NOISEVAL_DEBUG"] = "1",
        };

        int status = CommandLine.Run(
            ["run", campaign.Pipeline, .. campaign.Store, .. arguments],
            new(output, messages, variables.GetValueOrDefault)
        );

        Assert.InRange(status, 1, 2);
        Assert.DoesNotContain(Secret, messages.ToString());
        Assert.False(Directory.Exists(campaign.Files["out"]));
    }
}
