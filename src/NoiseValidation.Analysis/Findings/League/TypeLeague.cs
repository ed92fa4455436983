using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Matrices;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.League;

/// <summary>The levels of one operation's types in one metric, against the fleet's mean over its events.</summary>
internal sealed class TypeLeague
{
    /// <summary>The fleet's scatter counts for this many flights in a type's.</summary>
    private const double FleetFlights = 8;

    /// <summary>An allowance that rests on levels alone is uncertain by this share of itself.</summary>
    private const double AllowanceUncertainty = 0.25;

    private readonly Dictionary<string, TypeSums> sums;
    private readonly Contrast ofAllFlights;
    private readonly ILookup<string, TypeLevel> heard;

    /// <summary>The types that shared hours link to the commonest.</summary>
    private readonly List<string> linked;

    private readonly Cholesky normal;
    private readonly double[] anchor;
    private readonly double[] levelsDb;
    private readonly double[] allowancesDb;

    public TypeLeague(
        Operation operation,
        Metric metric,
        IEnumerable<Entry<TypeKey, ByMetric<TypeSums>>> types,
        List<Entry<LinkKey, ByMetric<double>>> links,
        List<TypeLevel> levels
    )
    {
        Operation = operation;
        Metric = metric;
        sums = types.ToDictionary(type => type.Key.Type, type => type.Sums.In(metric));
        ofAllFlights = sums.Values.Aggregate(default(Contrast), (sum, type) => sum + type.OfFlights);
        heard = levels.ToLookup(row => row.Type);
        var ties = links.FindAll(link => link.Sums.In(metric) > 0);
        linked = LinkedTo(sums.Keys.OrderByDescending(type => sums[type].Events).First(), ties);
        var indexOf = linked.Index().ToDictionary(type => type.Item, type => type.Index);
        double[][] weights = [.. linked.Select(_ => new double[linked.Count])];
        foreach (var (key, weight) in ties.Where(link => indexOf.ContainsKey(link.Key.First)))
        {
            weights[indexOf[key.First]][indexOf[key.Second]] = weight.In(metric);
            weights[indexOf[key.Second]][indexOf[key.First]] = weight.In(metric);
        }

        double events = Math.Max(1, linked.Sum(type => sums[type].Events));
        anchor = [.. linked.Select(type => sums[type].Events / events)];
        normal = LinkedLevels.Factor(weights, anchor);
        levelsDb = normal.Solve(linked.Select(type => sums[type].AgainstCells));
        allowancesDb = Allowances(levels, indexOf);
    }

    public Operation Operation { get; }
    public Metric Metric { get; }

    /// <summary>
    /// Whether it has a level: its events share hours with other types', and through them with the commonest's.
    /// </summary>
    public bool Has(string type) => linked.Count > 1 && linked.Contains(type);

    /// <summary>Null for a type that it does not have.</summary>
    public Estimate? LevelOf(string type) =>
        Has(type) ? Of(type, [.. linked.Select((other, i) => (other == type ? 1 : 0) - anchor[i])]) : null;

    /// <summary>Of two types that it has.</summary>
    public Estimate Difference(string louder, string quieter)
    {
        double[] contrast = [.. linked.Select(type => (type == louder ? 1.0 : 0) - (type == quieter ? 1 : 0))];
        return Of(sums[louder].Flights < sums[quieter].Flights ? louder : quieter, contrast);
    }

    /// <summary>
    /// The variance of a sum of a type's residuals, for each unit of information. It is measured between flights, so it
    /// holds what a flight's events share. Null while no flight has been held against another of its type.
    /// </summary>
    public (double Scale, double Freedom)? ScatterOf(string type)
    {
        if (ofAllFlights.Parts < 2)
        {
            return null;
        }

        var own = sums[type].OfFlights;
        double fleet = ofAllFlights.Squares / ofAllFlights.Parts;
        return (
            (own.Squares + FleetFlights * fleet) / (own.Parts + FleetFlights),
            Math.Min(ofAllFlights.Parts / 2, own.Parts + FleetFlights)
        );
    }

    /// <summary>The share of a difference between a type's flights that shows in the heard ones.</summary>
    public double ResponseOf(string type) =>
        1 - heard[type].Sum(row => row.N * row.HiddenShare) / heard[type].Sum(row => row.N);

    private static List<string> LinkedTo(string first, List<Entry<LinkKey, ByMetric<double>>> ties)
    {
        var neighbours = ties.SelectMany(link =>
                new[] { link.Key, link.Key with { First = link.Key.Second, Second = link.Key.First } }
            )
            .ToLookup(key => key.First, key => key.Second);
        List<string> reached = [first];
        for (int next = 0; next < reached.Count; next++)
        {
            reached.AddRange([.. neighbours[reached[next]].Except(reached)]);
        }

        return reached;
    }

    /// <summary>
    /// Equation 3: a shift at a station counts by how much it exceeds that of the types it is heard with.
    /// </summary>
    private double[] Allowances(List<TypeLevel> levels, Dictionary<string, int> indexOf)
    {
        double[] excess = new double[linked.Count];
        foreach (var station in levels.Where(row => indexOf.ContainsKey(row.Type)).GroupBy(row => row.Station))
        {
            double events = station.Sum(row => row.N);
            double usualDb = station.Sum(row => row.N * row.Shifts.In(Metric)) / events;

            // Where every hour had the station's whole mix of types, the weights would add up to the divisor.
            double mixed = station.Sum(row => row.N * (1 - row.N / events));
            double compared = mixed > 0 ? station.Sum(row => row.Weight) / mixed : 0;
            foreach (var row in station)
            {
                excess[indexOf[row.Type]] += compared * row.N * (row.Shifts.In(Metric) - usualDb);
            }
        }

        return normal.Solve(excess.Select(db => -db));
    }

    /// <param name="type">The one whose flights' scatter counts.</param>
    private Estimate Of(string type, double[] contrast)
    {
        double missedDb = TensorPrimitives.Dot<double>(contrast, allowancesDb);
        double db = TensorPrimitives.Dot<double>(contrast, levelsDb) + missedDb;
        var scatter = ScatterOf(type);
        double? variance =
            scatter?.Scale
            * TensorPrimitives.SumOfSquares<double>(normal.Whiten(contrast))
            / Math.Pow(ResponseOf(type), 2);
        var estimate = new Estimate(db, variance is { } known ? Math.Sqrt(known) : null, scatter?.Freedom ?? 0)
        {
            MissedDb = missedDb,
        };
        return estimate.Plus(Math.Pow(AllowanceUncertainty * missedDb, 2), double.PositiveInfinity);
    }
}

internal sealed class TypeLeagues : Finding<TypeLeague>
{
    protected override IEnumerable<TypeLeague> Conclude(Conclusions known)
    {
        var links = known.Tally.Read(LeagueSums.Links).ToLookup(link => link.Key.Operation);
        var levels = known.Rows<TypeLevel>().ToLookup(row => row.Operation);
        return from types in known.Tally.Read(LeagueSums.Types).GroupBy(type => type.Key.Operation)
            from metric in Enum.GetValues<Metric>()
            select new TypeLeague(types.Key, metric, types, [.. links[types.Key]], [.. levels[types.Key]]);
    }
}
