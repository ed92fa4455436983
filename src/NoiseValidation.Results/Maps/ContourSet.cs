using System.Runtime.CompilerServices;

namespace NoiseValidation.Results.Maps;

/// <summary>One model's map with its contours.</summary>
/// <param name="Label">The model's name, and whether it is calibrated.</param>
internal sealed record ContourSet(string Label, MapGrid Grid, NoiseMap Map, IReadOnlyList<Contour> Contours)
{
    /// <summary>A contour reaches the end of the tracks if this share of them ends inside it.</summary>
    private const double MostEndingShare = 0.05;

    /// <summary>A point is at a contour if it is within this of it, or for a count within a factor of 2.</summary>
    public const double BandDb = 3;

    /// <summary>A contour has no area if over this share of the points within it have no value.</summary>
    private const double MostGapShare = 0.01;

    public bool IsCalibrated { get; init; }

    /// <summary>The scenario that it is of; null for the traffic as it is.</summary>
    public string? Scenario { get; init; }

    /// <summary>Null unless it is made with a calibration that says how sure it is.</summary>
    public CalibrationDoubt? Doubt { get; init; }

    public MapAccount Account => field ??= new(Map, Label, Contours.Min(contour => (double?)contour.LevelDb));

    /// <summary>Whether the user has chosen the grid's reach, and so asks for the areas within it.</summary>
    public bool HasChosenReach { get; init; }

    /// <summary>
    /// Whether a contour's area and people can be given. Of one that runs off the grid they are too small, and of one
    /// that runs through gaps they are unknown.
    /// </summary>
    public bool IsMeasurable(Contour contour) => (!contour.IsCutOff || HasChosenReach) && !HasGaps(contour);

    public bool HasGaps(Contour contour) =>
        Map.Receivers.Gaps is { } gaps
        && gaps.IsGap.Where((_, i) => Map.Values[i] >= contour.LevelDb).Average(isGap => (double?)(isGap ? 1 : 0))
            > MostGapShare;

    public static ContourSet Trace(string label, MapGrid grid, NoiseMap map, IEnumerable<double> levels) =>
        new(label, grid, map, [.. levels.Distinct().Order().Select(level => Isolines.Trace(grid, map.Values, level))]);

    public double? AreaKm2(Contour contour) => IsMeasurable(contour) ? contour.AreaKm2 : null;

    /// <summary>The 95 % interval of the change in a contour's area, from another map to this calibrated one.</summary>
    public Extent? ChangeKm2(ContourSet before, int level) =>
        Doubt?.Bounds[level] is { } bounds
        && AreaKm2(bounds.Least) - before.AreaKm2(before.Contours[level]) is { } least
        && AreaKm2(bounds.Most) - before.AreaKm2(before.Contours[level]) is { } most
            ? new(least, most)
            : null;

    /// <summary>How far a point's value is from a contour.</summary>
    public double AwayDb(int point, Contour contour) =>
        Math.Abs(
            Map.Metric.IsCount
                ? Decibels.FromEnergy(Map.Values[point] / contour.LevelDb)
                : Map.Values[point] - contour.LevelDb
        );

    public IEnumerable<string> Warnings()
    {
        foreach (string warning in Account.Warnings())
        {
            yield return warning;
        }

        if (IsCalibrated && Doubt is null)
        {
            yield return "the calibration is an earlier release's, which does not say how sure it is or how far it was measured. Write it again for intervals and hatching";
        }
        else if (IsCalibrated && Map.Metric.IsCount)
        {
            yield return "the change in a count has no interval, since the calibration's uncertainty is in decibels";
        }

        foreach (var contour in Contours)
        {
            string name = $"the contour of {contour.LevelDb} {Map.Metric.Unit} of {Label}";
            if (HasGaps(contour))
            {
                yield return $"{name} has no area: over {100 * MostGapShare} % of it has no value, since {Map.Receivers.Gaps?.Cause}";
            }
            else if (contour.IsCutOff)
            {
                yield return HasChosenReach
                    ? $"{name} reaches the edge of the grid, and only its part within the chosen radius is measured"
                    : $"{name} reaches the edge of the grid, so it has no area. Give --radius, or radius_km under [contours]";
            }

            if (Map.ShareEndingWithin(contour.LevelDb) > MostEndingShare)
            {
                yield return $"{name} reaches the end of the tracks or routes, beyond which the flights are carried straight on";
            }
        }
    }

    /// <summary>
    /// What each type adds to the change in level from this map to another, on average along the contours. The parts
    /// add up to the whole, and the largest comes first. There are none for another tool's map.
    /// </summary>
    public List<(string Type, double ChangeDb)> ChangeByType(ContourSet after)
    {
        if (after.Map.ForeignFile is not null)
        {
            return [];
        }

        int[] points = Map.Receivers.TypePoints();
        double NearestDb(int point) => Contours.Concat(after.Contours).Min(contour => AwayDb(point, contour));
        var from = Map.EnergyBy(layer => [layer.Type]);
        var to = after.Map.EnergyBy(layer => [layer.Type]);
        var atContours = Enumerable
            .Range(0, points.Length)
            .Where(i => NearestDb(points[i]) <= BandDb && !Map.Receivers.IsGap(points[i]))
            .Select(i =>
                (
                    Index: i,
                    DbPerEnergy: DbPerEnergy(
                        from.Values.Sum(type => (double)type[i]),
                        to.Values.Sum(type => (double)type[i])
                    )
                )
            )
            .Where(point => double.IsFinite(point.DbPerEnergy))
            .ToList();
        double ChangeDb(string type) =>
            atContours.Average(point =>
                point.DbPerEnergy
                * ((to.GetValueOrDefault(type)?[point.Index] ?? 0) - (from.GetValueOrDefault(type)?[point.Index] ?? 0))
            );

        return atContours.Count == 0
            ? []
            :
            [
                .. from
                    .Keys.Union(to.Keys)
                    .Select(type => (Type: type, ChangeDb: ChangeDb(type)))
                    .OrderByDescending(type => Math.Abs(type.ChangeDb))
                    .ThenBy(type => type.Type, StringComparer.Ordinal),
            ];
    }

    /// <summary>A set is itself alone, so that it stays the same key while it works out its <see cref="Account"/>.</summary>
    public bool Equals(ContourSet? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <summary>The slope of the level between two energies.</summary>
    private static double DbPerEnergy(double from, double to) =>
        Math.Abs(to - from) < 1e-6 * from ? 10 / Math.Log(10) / from : Decibels.FromEnergy(to / from) / (to - from);
}
