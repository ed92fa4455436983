namespace NoiseValidation.Results.Maps;

/// <summary>An address in the airport's plane.</summary>
internal readonly record struct Home(Point3 Position, double Residents);

/// <summary>Counts the people under one map, and those whom it harms.</summary>
internal sealed class ExposedPeople
{
    private readonly ContourSet set;
    private readonly IReadOnlyList<Home> homes;

    /// <summary>The map's value at each home; null outside the grid.</summary>
    private readonly double?[] values;

    /// <summary>Without a curve whose metric the map cannot give.</summary>
    private readonly Dictionary<HarmCurve, Harmed> harmed = [];

    public ExposedPeople(ContourSet set, IReadOnlyList<Home> homes)
    {
        this.set = set;
        this.homes = homes;
        values = ValuesOf(set.Map);
        foreach (var curve in HarmCurve.All)
        {
            if (set.Map.In(curve.Metric) is not { } map)
            {
                continue;
            }

            var reach = ContourSet.Trace(set.Label, set.Grid, map, [curve.FromDb]);
            if (reach.Account.Refusal is null)
            {
                double[] people = [.. ValuesOf(map).Zip(homes, (db, home) => home.Residents * curve.ShareAt(db ?? 0))];
                harmed[curve] = new(people, reach);
            }
        }
    }

    /// <summary>The addresses that lie outside the grid.</summary>
    public int Outside => values.Count(value => value is null);

    /// <summary>Null for a contour that cannot be measured.</summary>
    public double? Within(Contour contour) => SumWithin(contour, i => homes[i].Residents);

    /// <summary>Null also where the map cannot give the curve's metric.</summary>
    public double? Within(Contour contour, HarmCurve curve) =>
        harmed.TryGetValue(curve, out var own) ? SumWithin(contour, i => own.People[i]) : null;

    /// <summary>All who are harmed, within a contour or not. Null where <see cref="WhyNoTotal"/> says why.</summary>
    public double? Total(HarmCurve curve) => WhyNoTotal(curve) is null ? harmed[curve].People.Sum() : null;

    public string? WhyNoTotal(HarmCurve curve)
    {
        if (!harmed.TryGetValue(curve, out var own))
        {
            return $"it has no {curve.Metric.Title}";
        }

        string where = $"{curve.Metric.Title} of {set.Label} is over {curve.FromDb} dB";
        if (own.Reach.HasGaps(own.Reach.Contours[0]))
        {
            return $"the map has gaps where {where}";
        }

        return own.Reach.Contours[0].IsCutOff && Outside > 0
            ? $"{where} beyond the grid. Give a larger --radius"
            : null;
    }

    private double?[] ValuesOf(NoiseMap map) => [.. homes.Select(home => set.Grid.ValueAt(map.Values, home.Position))];

    private double? SumWithin(Contour contour, Func<int, double> peopleAt) =>
        set.IsMeasurable(contour)
            ? Enumerable.Range(0, homes.Count).Where(i => values[i] >= contour.LevelDb).Sum(peopleAt)
            : null;

    /// <param name="People">At each home.</param>
    /// <param name="Reach">The curve's metric, with the one contour at which the curve starts.</param>
    private sealed record Harmed(double[] People, ContourSet Reach);
}
