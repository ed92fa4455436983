using System.Runtime.InteropServices;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>The sums of some cells, by type and by band of distance.</summary>
internal sealed class LineTotals
{
    /// <summary>This share of the events may lie beyond either end of the measured distances, as strays.</summary>
    private const double StrayShare = 0.01;

    private readonly Dictionary<string, LineSums> byType;
    private readonly Dictionary<int, LineSums> byBand;

    private LineTotals(Dictionary<string, LineSums> byType, Dictionary<int, LineSums> byBand)
    {
        this.byType = byType;
        this.byBand = byBand;
    }

    public static LineTotals None { get; } = new([], []);

    public IReadOnlyDictionary<string, LineSums> ByType => byType;

    public static LineTotals operator +(LineTotals a, LineTotals b) =>
        new(Sum(a.byType, b.byType), Sum(a.byBand, b.byBand));

    public static LineTotals Of(IEnumerable<LineCell> cells)
    {
        var totals = new LineTotals([], []);
        foreach (var cell in cells)
        {
            Add(totals.byType, cell.Type, cell.Sums);
            Add(totals.byBand, cell.Band, cell.Sums);
        }

        return totals;
    }

    /// <summary>The measured distances, in doublings from the reference distance.</summary>
    public (double Near, double Far) Range()
    {
        int[] numbers = [.. byBand.Keys];
        Array.Sort(numbers);
        var bands = Array.ConvertAll(numbers, number => byBand[number]);
        double near = Edge(bands, side: -1);
        Array.Reverse(bands);
        return (near, Edge(bands, side: 1));
    }

    /// <summary>
    /// The mean of the outermost band that is more than strays, and its standard deviation further out.
    /// </summary>
    private static double Edge(LineSums[] inward, int side)
    {
        double strays = StrayShare * inward.Sum(band => band.X.N);
        double passed = 0;
        var outermost = inward.First(band => (passed += band.X.N) > strays);
        return outermost.MeanX + side * (outermost.X.Sd ?? 0);
    }

    private static Dictionary<TKey, LineSums> Sum<TKey>(Dictionary<TKey, LineSums> a, Dictionary<TKey, LineSums> b)
        where TKey : notnull
    {
        Dictionary<TKey, LineSums> sum = new(a);
        foreach (var (key, sums) in b)
        {
            Add(sum, key, sums);
        }

        return sum;
    }

    private static void Add<TKey>(Dictionary<TKey, LineSums> totals, TKey key, LineSums sums)
        where TKey : notnull => CollectionsMarshal.GetValueRefOrAddDefault(totals, key, out _) += sums;
}
