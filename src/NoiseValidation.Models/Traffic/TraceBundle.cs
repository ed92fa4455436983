namespace NoiseValidation.Models.Traffic;

/// <summary>Some flights of one runway that go much the same way, and are one route with a spread.</summary>
internal sealed class TraceBundle
{
    /// <summary>The most routes that one runway's arrivals, or its departures, are divided into.</summary>
    private const int MostBundles = 16;

    /// <summary>Flights that part farther out than this are too high for it to matter.</summary>
    private const double ComparedWithinM = 30_000;

    /// <summary>The rounds in which the flights of a divided bundle go to the nearer half.</summary>
    private const int SettlingRounds = 3;

    private readonly IReadOnlyList<GroundTrace> traces;
    private readonly Point3[] middle;

    private TraceBundle(IReadOnlyList<GroundTrace> traces)
    {
        this.traces = traces;
        Point3 MeanAt(int i) =>
            traces.Aggregate(default(Point3), (sum, trace) => sum + trace.Points[i]) * (1.0 / traces.Count);

        middle = [.. Enumerable.Range(0, GroundTrace.DistancesM.Count).Select(MeanAt)];
        (Width, WidestAt) = Compared.Select(i => (Math.Sqrt(traces.Average(trace => Apart(trace, i))), i)).Max();
    }

    public int Count => traces.Count;

    private static int[] Compared { get; } =
    [.. Enumerable.Range(0, GroundTrace.DistancesM.Count(distanceM => distanceM <= ComparedWithinM))];

    /// <summary>The flights' root mean square distance from the middle, in tolerances, where that is largest.</summary>
    private double Width { get; }

    private int WidestAt { get; }

    /// <summary>Divides the flights until each bundle is within its tolerance. The largest comes first.</summary>
    public static List<TraceBundle> Of(IReadOnlyList<GroundTrace> traces)
    {
        List<TraceBundle> bundles = [new(traces)];
        while (
            bundles.Count < MostBundles
            && bundles.Where(bundle => bundle.Width > 1).MaxBy(bundle => bundle.Count * bundle.Width) is { } widest
        )
        {
            bundles.Remove(widest);
            bundles.AddRange(widest.Halves());
        }

        return [.. bundles.OrderByDescending(bundle => bundle.Count)];
    }

    /// <summary>How unlike the bundle a flight is. It serves only to compare bundles.</summary>
    public double Unlikeness(GroundTrace trace) => Compared.Sum(i => Apart(trace, i));

    /// <summary>The middle line from the runway outwards, as far as half of the tracks go, with only its corners.</summary>
    public List<RoutePoint> Points(LocalPlane plane)
    {
        double lengthM = Interpolation.Median(traces.Select(trace => trace.LengthM));
        int count = Math.Max(2, GroundTrace.DistancesM.Count(distanceM => distanceM <= lengthM));
        double[] spreadsM = [.. Enumerable.Range(0, count).Select(SpreadAt)];

        double SlacksOff(int i, int first, int last)
        {
            var distances = GroundTrace.DistancesM;
            double share = (distances[i] - distances[first]) / (distances[last] - distances[first]);
            double asideM = (middle[i] - Point3.Between(middle[first], middle[last], share)).GroundLength;
            double widerM = Math.Abs(spreadsM[i] - Interpolation.Between(spreadsM[first], spreadsM[last], share));

            // A twentieth of the tolerance changes no level by 0.1 dB.
            return Math.Max(asideM, widerM) / (ToleranceM(i) / 20);
        }

        return Simplification
            .Corners(count, SlacksOff)
            .ConvertAll(i => new RoutePoint(plane.ToGeo(middle[i]), Math.Round(spreadsM[i])));
    }

    /// <summary>About half of an aircraft's height, within which the shape of a spread hardly changes a level.</summary>
    private static double ToleranceM(int i) => 50 + 0.03 * GroundTrace.DistancesM[i];

    /// <summary>The square of a flight's distance from the middle, in tolerances.</summary>
    private double Apart(GroundTrace trace, int i) =>
        Math.Pow((trace.Points[i] - middle[i]).GroundLength / ToleranceM(i), 2);

    /// <summary>The standard deviation across the middle line.</summary>
    private double SpreadAt(int i)
    {
        var along = (middle[Math.Min(i + 1, middle.Length - 1)] - middle[Math.Max(0, i - 1)]).GroundDirection;
        return Math.Sqrt(traces.Average(trace => Math.Pow(along.Cross(trace.Points[i] - middle[i]), 2)));
    }

    /// <summary>Parts the flights across the line to the one that lies farthest out where the bundle is widest.</summary>
    private TraceBundle[] Halves()
    {
        Point3 Offset(GroundTrace trace) => trace.Points[WidestAt] - middle[WidestAt];

        var farthest = traces.Select(Offset).MaxBy(offset => offset.GroundLength);
        var halves = Parted(trace => Offset(trace).Dot(farthest) > 0);
        for (int round = 0; round < SettlingRounds; round++)
        {
            var (first, second) = (halves[0], halves[1]);
            halves = Parted(trace => first.Unlikeness(trace) < second.Unlikeness(trace));
        }

        return halves;
    }

    private TraceBundle[] Parted(Func<GroundTrace, bool> isOfFirst) =>
        [.. traces.GroupBy(isOfFirst).Select(half => new TraceBundle([.. half]))];
}
