using Xunit.Abstractions;

// Many tests spend their time waiting for a server or another process, so more of them run at once than two cores hold.
[assembly: CollectionBehavior(MaxParallelThreads = 5)]
[assembly: TestCollectionOrderer("NoiseValidation.Tests.Fixtures.Parallelism", "NoiseValidation.Tests")]

namespace NoiseValidation.Tests.Fixtures;

/// <summary>
/// Starts the classes that have a server or a browser first. They take longest and wait most, and at the end nothing
/// would be left to keep the cores busy meanwhile.
/// </summary>
public sealed class Parallelism : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(HasFixture).ThenBy(each => each.DisplayName, StringComparer.Ordinal);

    /// <summary>Each class is a collection, whose name ends with its own.</summary>
    private static bool HasFixture(ITestCollection collection)
    {
        var type = Type.GetType(collection.DisplayName.Split(' ')[^1]);
        return type is not null && type.GetInterfaces().Any(each => each.Name == typeof(IClassFixture<>).Name);
    }
}
