using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>How one type's error changes with a regressor, against the other types' at the same stations.</summary>
/// <param name="SlopeDb">For each doubling.</param>
/// <param name="Variance">Of that slope.</param>
/// <param name="Doublings">The type's values of the regressor.</param>
/// <param name="OwnSlopeDb">The plain slope of its own errors.</param>
internal sealed record TypeSlope(
    string Class,
    string Type,
    double SlopeDb,
    double Variance,
    double DegreesOfFreedom,
    Moments Doublings,
    double OwnSlopeDb
)
{
    /// <summary>The chance that any type's slope stands out as much, were they all alike (Bonferroni).</summary>
    public double Chance { get; init; }

    public bool IsSure => Chance < Verdicts.Risk;

    public double Events => Doublings.N;

    /// <summary>The square of the slope over its standard error.</summary>
    public double Score => SlopeDb * SlopeDb / Variance;

    /// <summary>What the slope adds to the variance of the type's errors, beyond what its own noise would.</summary>
    public double AddedVariance => (SlopeDb * SlopeDb - Variance) * Doublings.Scatter / Events;
}

/// <summary>The slopes in height of one model's types that have enough flights.</summary>
/// <param name="Events">Of all its types.</param>
/// <param name="DistanceGain">By how much slopes in distance would fit the errors better, as a χ².</param>
internal sealed record HeightTrends(
    ModelId Model,
    Operation Operation,
    double Events,
    IReadOnlyList<TypeSlope> Types,
    double DistanceGain
);

/// <summary>
/// Finds the types whose error changes along the approach or the climb as the fleet's does not. A noise table is the
/// same all along, so that points to the prescribed thrust or speed. See docs/methods/causes.md.
/// </summary>
internal sealed class HeightTrendSearch : Finding<HeightTrends>
{
    /// <summary>A slope needs values that scatter by this many doublings.</summary>
    private const double LeastSpread = 0.05;

    private static readonly Regressor Height = new(cell => cell.Total.Height, cell => cell.Height);
    private static readonly Regressor Distance = new(cell => cell.Total.Distance, cell => cell.Distance);

    protected override IEnumerable<HeightTrends> Conclude(Conclusions known) =>
        SideBySide.Select(known.Rows<CauseEvidence>(), TrendsOf);

    private static HeightTrends TrendsOf(CauseEvidence evidence)
    {
        var members = evidence.Fit.Members.Where(member => Verdicts.CanBeJudged([member])).ToList();
        List<TypeSlope> Slopes(Regressor regressor) =>
            [.. members.Select(member => SlopeOf(member, regressor, evidence)).OfType<TypeSlope>()];
        var slopes = Slopes(Height);
        TypeSlope Tested(TypeSlope slope)
        {
            double eitherWay = 2 * StudentT.CDF(0, 1, slope.DegreesOfFreedom, -Math.Sqrt(slope.Score));
            return slope with { Chance = slopes.Count * eitherWay };
        }

        return new(
            evidence.Fit.Model,
            evidence.Fit.Operation,
            evidence.Sums.N,
            slopes.ConvertAll(Tested),
            DistanceGain: Slopes(Distance).Sum(slope => slope.Score - 1) - slopes.Sum(slope => slope.Score - 1)
        );
    }

    /// <summary>
    /// The slopes between its stations and within them, each by its precision. Null if neither shows.
    /// </summary>
    private static TypeSlope? SlopeOf(Member member, Regressor regressor, CauseEvidence evidence)
    {
        var cells = evidence
            .Errors.Fit.Cells.Zip(evidence.Cells, (cell, sums) =>
                new Cell(cell, regressor.SumOf(sums), regressor.WithinOf(sums))
            )
            .ToList();
        var own = cells.FindAll(cell => cell.Fitted.Member == member.Index);
        Estimate?[] both =
        [
            Between(member, cells, evidence.Errors),
            Within(member, cells, evidence.Errors.Fit.Components),
        ];
        var parts = both.OfType<Estimate>().Where(part => part.StandardError > 0).ToList();
        if (parts.Count == 0)
        {
            return null;
        }

        static double Precision(Estimate part) => Math.Pow(part.StandardError ?? double.PositiveInfinity, -2);
        double precision = parts.Sum(Precision);
        var doublings = own.Aggregate(default(Moments), (sum, cell) => sum + cell.Doublings);
        double middle = doublings.Sum / doublings.N;
        double ownProducts = own.Sum(cell => (cell.Mean - middle) * cell.ErrorSumDb + cell.WithinByError);
        return new(
            member.Class,
            member.Type,
            SlopeDb: parts.Sum(part => Precision(part) * part.Value) / precision,
            Variance: 1 / precision,
            DegreesOfFreedom: Math.Max(1, parts.Min(part => part.DegreesOfFreedom)),
            doublings,
            OwnSlopeDb: ownProducts / doublings.Scatter
        );
    }

    /// <summary>The coefficient of the member's regressor, were it added to the fit of types and stations.</summary>
    private static Estimate? Between(Member member, List<Cell> cells, ErrorModel errors)
    {
        double[] left = errors.Fit.Residuals([
            .. cells.Select(cell => cell.Fitted.Member == member.Index ? cell.Mean : 0),
        ]);
        double squares = cells.Select((cell, i) => cell.Fitted.Errors.N * left[i] * left[i]).Sum();
        return squares < member.Events * LeastSpread * LeastSpread
            ? null
            : errors.Of(left.Index().ToDictionary(each => each.Index, each => each.Item / squares));
    }

    /// <summary>The member's slope within each station's day, less that of all other members.</summary>
    private static Estimate? Within(Member member, List<Cell> cells, VarianceComponents components)
    {
        var byOwner = cells.ToLookup(cell => cell.Fitted.Member == member.Index);
        double Squares(bool own) => byOwner[own].Sum(cell => cell.Within.Squares);
        double Slope(bool own) => byOwner[own].Sum(cell => cell.WithinByError) / Squares(own);
        if (Math.Min(Squares(true), Squares(false)) < member.Events * LeastSpread * LeastSpread)
        {
            return null;
        }

        // A flight that is high at one station is high at the next, so its events count as one.
        double variance = components.OfMeanTimesEvents * (1 / Squares(true) + 1 / Squares(false));
        return new(Slope(true) - Slope(false), Math.Sqrt(variance), components.DegreesOfFreedom);
    }

    private sealed record Regressor(
        Func<CellCircumstances, double> SumOf,
        Func<CellCircumstances, WithinSlope> WithinOf
    );

    /// <summary>
    /// A cell of the fit, with its sums of one regressor. Its errors have their allowance for missed passes.
    /// </summary>
    private sealed record Cell(FitCell Fitted, double Sum, WithinSlope Within)
    {
        public double Mean => Sum / Fitted.Errors.N;
        public Moments Doublings => new(Fitted.Errors.N, Sum, Sum * Mean + Within.Squares);
        public double ErrorSumDb => Fitted.Errors.Shifted(Fitted.Allowance.Db).Sum;
        public double WithinByError => Within.ByError - Fitted.Allowance.FallPerDb * Within.ByLoudness;
    }
}
