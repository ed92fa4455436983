namespace NoiseValidation.Tests.Runs;

public class SideBySideTests
{
    [Fact]
    public void WorkAheadIsDoneOnceWhoeverComesFirst()
    {
        const int jobs = 500;
        int calls = 0;

        var results = Enumerable
            .Range(0, jobs)
            .Select(_ => SideBySide.Ahead(() => Interlocked.Increment(ref calls)).Value);

        Assert.Equal(Enumerable.Range(1, jobs), results);
    }

    [Fact]
    public void AFaultOfWorkAheadIsThrownWhereItsResultIsNeeded()
    {
        var failing = SideBySide.Ahead<int>(() => throw new IOException("the disk is full"));

        Assert.Equal("the disk is full", Assert.Throws<IOException>(() => failing.Value).Message);
    }
}
