using NoiseValidation.Acoustics.Searches;

namespace NoiseValidation.Tests.Propagation;

public class SearchTests
{
    [Fact]
    public void BisectionBracketsTheEdgeFromEitherSide()
    {
        Assert.Equal((2.5, 3.0), Bisection.Edge(inside: 0, outside: 8, halvings: 4, x => x < 3));
        Assert.Equal((3.5, 3.0), Bisection.Edge(inside: 8, outside: 0, halvings: 4, x => x > 3));
    }

    [Fact]
    public void OnlyAPeakThatIsKeptHidesItsNeighbours()
    {
        Assert.Equal([10, 14], PeakPicking.Apart([10, 12, 14, 9], (kept, other) => Math.Abs(kept - other) <= 2));
    }
}
