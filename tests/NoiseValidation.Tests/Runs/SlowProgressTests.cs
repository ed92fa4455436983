using NoiseValidation.Cli.Output;

namespace NoiseValidation.Tests.Runs;

public class SlowProgressTests
{
    [Fact]
    public void ASlowCommandTellsItsProgressAndAQuickOneDoesNot()
    {
        var clock = new SetClock();
        using var messages = new StringWriter();
        var progress = ProgressDisplay.IfSlow(new(Stream.Null, messages, _ => null) { Clock = clock });

        progress.Advance("Reading", 0, 4);
        clock.Now += TimeSpan.FromSeconds(2);
        progress.Advance("Reading", 1, 4);
        Assert.Empty(messages.ToString());

        clock.Now += TimeSpan.FromSeconds(2);
        progress.Advance("Reading", 2, 4);
        Assert.StartsWith("Reading: 2 of 4", messages.ToString());
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
