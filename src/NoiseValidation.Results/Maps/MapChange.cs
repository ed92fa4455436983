namespace NoiseValidation.Results.Maps;

/// <summary>Where one map differs from another by more than so much, up or down.</summary>
/// <param name="From">The band's edge that is nearer zero. It is negative where the second map is lower.</param>
/// <param name="To">Its other edge; null for the outermost band.</param>
/// <param name="Rank">1 next to zero, up to <see cref="MapChange.BandsEachWay"/>; negative where it is lower.</param>
/// <param name="Area">It takes in the bands that lie beyond it.</param>
internal sealed record ChangeBand(double From, double? To, int Rank, Contour Area);

/// <summary>Where a contour has moved farthest.</summary>
/// <param name="Place">On the outer of the two contours.</param>
/// <param name="DistanceM">From there to the other. It is negative where the contour shrinks.</param>
internal sealed record ContourShift(double Level, Point3 Place, double DistanceM);

/// <summary>A named place's value on two maps.</summary>
internal sealed record PlaceChange(string Name, double Before, double After)
{
    public double Change => After - Before;
}

/// <summary>How one map differs from another on the same grid, with contours at the same levels.</summary>
internal sealed class MapChange(ContourSet before, ContourSet after)
{
    public const int BandsEachWay = 3;

    /// <summary>A contour that moves less than this has stayed where it was.</summary>
    private const double LeastShiftM = 10;

    /// <summary>
    /// The widths that a band can have. Their edges lie at the odd multiples of half the width, so that a change of a
    /// round size everywhere falls inside one band.
    /// </summary>
    private static readonly double[] BandWidths = [0.2, 0.6, 1, 2, 4, 10, 20, 40, 100, 200];

    public ContourSet Before => before;

    public ContourSet After => after;

    /// <summary>Those that occur, in the order in which they are laid over each other.</summary>
    public IReadOnlyList<ChangeBand> Bands => field ??= FindBands();

    /// <summary>The farthest growth, or else the farthest shrinking. Null if no contour moves.</summary>
    public ContourShift? Shift =>
        field ??= Farthest(before, after)
            ?? (Farthest(after, before) is { } shrink ? shrink with { DistanceM = -shrink.DistanceM } : null);

    /// <summary>A change counts where either map has this value, which is half the lowest contour's energy or count.</summary>
    private double Floor =>
        before.Map.Metric.IsCount ? before.Contours[0].LevelDb / 2 : before.Contours[0].LevelDb - ContourSet.BandDb;

    /// <summary>The places where a change counts, the one that rises most first.</summary>
    public List<PlaceChange> At(IEnumerable<MapPlace> places) =>
        [
            .. from place in places
            let first = KnownAt(before, place.Position)
            let second = KnownAt(after, place.Position)
            where first is not null && second is not null && (first >= Floor || second >= Floor)
            orderby second - first descending
            select new PlaceChange(place.Name, first.GetValueOrDefault(), second.GetValueOrDefault()),
        ];

    private static double? KnownAt(ContourSet set, Point3 place) =>
        set.Grid.Nearest(place) is { } point && set.Map.ValueAt(point) is not null
            ? set.Grid.ValueAt(set.Map.Values, place)
            : null;

    private static bool Overlap(Point3[] outline, Point3[] other) =>
        Isolines.Encloses(outline, other[0]) || outline.Any(point => Isolines.Encloses(other, point));

    /// <summary>
    /// The point of an outer map's contours that lies farthest outside the inner map's. An island that only the outer map
    /// has is new, and has not grown from anywhere.
    /// </summary>
    private static ContourShift? Farthest(ContourSet inner, ContourSet outer)
    {
        var outside =
            from pair in inner.Contours.Zip(outer.Contours)
            from polygon in pair.Second.Polygons
            where pair.First.Polygons.Any(other => Overlap(polygon[0], other[0]))
            from place in polygon.SelectMany(ring => ring)
            let value = KnownAt(inner, place)
            where value < pair.First.LevelDb && KnownAt(outer, place) is not null

            select (Contour: pair.First, Place: place);
        ContourShift? farthest = null;
        foreach (var (contour, place) in outside)
        {
            if (DistanceOver(farthest?.DistanceM ?? LeastShiftM, place, contour) is { } distanceM)
            {
                farthest = new(contour.LevelDb, place, distanceM);
            }
        }

        return farthest;
    }

    /// <returns>Null if the place lies no farther from the contour than <paramref name="beatenM"/>.</returns>
    private static double? DistanceOver(double beatenM, Point3 place, Contour contour)
    {
        double leastM = double.PositiveInfinity;
        foreach (var ring in contour.Rings)
        {
            for (int i = 1; i < ring.Length; i++)
            {
                var side = ring[i] - ring[i - 1];
                var offset = place - ring[i - 1];
                double fraction = Math.Clamp(offset.Dot(side) / side.Dot(side), 0, 1);
                leastM = Math.Min(leastM, (offset - side * fraction).GroundLength);
                if (leastM <= beatenM)
                {
                    return null;
                }
            }
        }

        return leastM;
    }

    private List<ChangeBand> FindBands()
    {
        float[] changes = [.. before.Map.Values.Zip(after.Map.Values, (first, second) => second - first)];
        float floor = (float)Floor;
        float[] overFloor =
        [
            .. before.Map.Values.Zip(after.Map.Values, (first, second) => Math.Max(first, second) - floor),
        ];
        var sizes = changes.Where((_, i) => overFloor[i] >= 0).Select(change => (double)Math.Abs(change));
        double reach = Interpolation.Quantile(sizes.DefaultIfEmpty(), 0.98);
        double width = BandWidths.FirstOrDefault(each => (BandsEachWay + 0.5) * each >= reach, BandWidths[^1]);

        ChangeBand Band(int rank)
        {
            int sign = Math.Sign(rank);
            double edge = (Math.Abs(rank) - 0.5) * width;
            float[] within = [.. changes.Zip(overFloor, (change, over) => Math.Min(sign * change - (float)edge, over))];
            double? to = Math.Abs(rank) < BandsEachWay ? sign * (edge + width) : null;
            return new(sign * edge, to, rank, Isolines.Trace(before.Grid, within, 0));
        }

        int RankOf(float change) =>
            Math.Clamp((int)Math.Round(change / width, MidpointRounding.AwayFromZero), -BandsEachWay, BandsEachWay);

        var ranks = changes.Where((_, i) => overFloor[i] >= 0).Select(RankOf).Distinct().Where(rank => rank != 0);
        return [.. ranks.OrderBy(Math.Abs).Select(Band)];
    }
}
