using NoiseValidation.Cli;

namespace NoiseValidation.Tests.Architecture;

public sealed class CommandListTests
{
    public static TheoryData<string> Names => [.. CommandLine.Commands.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachCommandIsInTheHelpAndHasItsOwn(string name)
    {
        Assert.Matches($@"\n +{name} ", Tool.Run("--help").Succeeded().Output);
        Assert.Matches($@"Usage:\s+\S+ {name} ", Tool.Run(name, "--help").Succeeded().Output);
    }

    [Fact]
    public void AMistypedCommandIsRefused() => Tool.Run("rnu").Refused("'rnu'", "noiseval --help");
}
