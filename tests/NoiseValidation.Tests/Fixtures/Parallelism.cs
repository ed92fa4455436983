using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

// Many tests spend their time waiting for a server or another process, so more of them run at once than two cores hold.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
[assembly: SpareThreads]
[assembly: TestCollectionOrderer("NoiseValidation.Tests.Fixtures.Parallelism", "NoiseValidation.Tests")]

namespace NoiseValidation.Tests.Fixtures;

/// <summary>
/// Starts the classes that have a server or a browser first, and then the other long ones. At the end nothing would be
/// left to keep the cores busy beside them.
/// </summary>
public sealed class Parallelism : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections
            .OrderByDescending(HasFixture)
            .ThenByDescending(each => ClassOf(each)?.IsDefined(typeof(TakesLongAttribute), inherit: false))
            .ThenBy(each => each.DisplayName, StringComparer.Ordinal);

    /// <summary>A class that joins no collection has one of its own, whose name ends with the class's.</summary>
    private static Type? ClassOf(ITestCollection collection) => Type.GetType(collection.DisplayName.Split(' ')[^1]);

    private static bool HasFixture(ITestCollection collection)
    {
        var interfaces = ClassOf(collection)?.GetInterfaces() ?? [];
        return collection.CollectionDefinition is not null
            || interfaces.Any(each => each.Name == typeof(IClassFixture<>).Name);
    }
}

/// <summary>The class's tests take more than about five seconds together.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class TakesLongAttribute : Attribute;

/// <summary>
/// Each running test holds one of the pool's threads, which leaves none for the product's parallel loops. More are only
/// allowed once tests run, since many threads would start the classes out of order.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class SpareThreadsAttribute : BeforeAfterTestAttribute
{
    private const int Threads = 12;

    public override void After(MethodInfo methodUnderTest)
    {
        ThreadPool.GetMinThreads(out int workers, out int forInputOutput);
        ThreadPool.SetMinThreads(Math.Max(workers, Threads), forInputOutput);
    }
}
