namespace NoiseValidation.Tests.Fixtures;

/// <summary>A small run of the demo, which has something for every view. Its tests only read it.</summary>
public sealed class SmallDemo : IDisposable
{
    private readonly Lazy<(Campaign Campaign, Outcome Outcome)> run = new(() =>
    {
        var demo = new Campaign();
        demo.Store = ["--out", demo.Files.Folder];
        string[] size = ["--days", "1", "--flights-per-day", "80", "--stations", "4", "--clips-per-day", "8"];
        return (demo, Tool.Run(["demo", .. demo.Store, .. size]).Succeeded());
    });

    internal Campaign Campaign => run.Value.Campaign;

    internal Outcome Outcome => run.Value.Outcome;

    public void Dispose()
    {
        if (run.IsValueCreated)
        {
            Campaign.Dispose();
        }
    }
}

/// <summary>The classes that share one <see cref="SmallDemo"/>.</summary>
[CollectionDefinition(nameof(SmallDemo))]
public sealed class OfSmallDemo : ICollectionFixture<SmallDemo>;
