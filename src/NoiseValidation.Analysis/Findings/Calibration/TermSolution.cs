using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Matrices;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>A type's events at one station, as means over them.</summary>
/// <param name="Station">Its index.</param>
/// <param name="Products">Of the regressors. The first row holds their means.</param>
/// <param name="ByOffset">Each regressor times the offset that would take the error away.</param>
/// <param name="Variance">Of their mean error, from the events' scatter and the allowance for missed passes.</param>
internal sealed record StationMeans(int Station, TermMatrix Products, Terms ByOffset, double Variance);

/// <param name="FlightVariance">What its flights and airframes add to the variance of its level.</param>
internal sealed record TypeMeans(string Type, IReadOnlyList<StationMeans> Stations, double FlightVariance);

/// <summary>The variances of the effects that a fit shrinks.</summary>
/// <param name="Types">Of the types' terms about the fleet's.</param>
/// <param name="Station">Of what a station adds to all types.</param>
/// <param name="Misfit">Of what it adds to one type.</param>
internal sealed record EffectVariances(Terms Types, double Station, double Misfit);

/// <summary>An estimate whose variance is split into what all types share and what is one type's own.</summary>
internal readonly record struct TermEstimate(double Db, double SharedVariance, double OwnVariance)
{
    public double Variance => SharedVariance + OwnVariance;
}

/// <summary>
/// The posterior of equation 1 of docs/methods/calibration.md, for given variances. Each type's terms are eliminated
/// from the normal equations, which leaves those of the fleet and the stations: the shared unknowns.
/// </summary>
internal sealed class TermSolution
{
    /// <summary>The variances of the fleet's terms before any data: 5 dB, and 1.5 dB for each doubling.</summary>
    private static readonly Terms FleetVariances = new(25, 2.25, 2.25);

    private readonly EffectVariances variances;
    private readonly Dictionary<string, Block> blocks;
    private readonly Cholesky sharedPrecision;

    /// <summary>The fleet's terms, and then the stations' effects.</summary>
    private readonly double[] shared;

    public TermSolution(IReadOnlyList<TypeMeans> types, int stations, EffectVariances variances)
    {
        this.variances = variances;
        int size = Terms.Count + stations;
        double[][] normal = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        double[] right = new double[size];
        for (int i = 0; i < size; i++)
        {
            normal[i][i] = 1 / (i < Terms.Count ? FleetVariances[i] : variances.Station);
        }

        blocks = types.ToDictionary(type => type.Type, type => Eliminate(type, normal, right));
        sharedPrecision = new(size, (i, j) => normal[i][j]);
        shared = sharedPrecision.Solve(right);
    }

    public double WeightOf(StationMeans means) => 1 / (means.Variance + variances.Misfit);

    /// <summary>A sum of the fleet's terms.</summary>
    public TermEstimate OfFleet(Terms weights) => OfShared(i => i < Terms.Count ? weights[i] : 0);

    public TermEstimate OfStation(int station) => OfShared(i => i == Terms.Count + station ? 1 : 0);

    /// <summary>A sum of a type's terms, the fleet's included.</summary>
    public TermEstimate OfType(string type, Terms weights) => Of(blocks[type], ofFleet: weights, ofOwn: weights);

    /// <summary>A sum of what a type's terms differ from the fleet's by.</summary>
    public TermEstimate AgainstFleet(string type, Terms weights) => Of(blocks[type], ofFleet: default, ofOwn: weights);

    /// <summary>What is left of each of a type's mean offsets at the stations.</summary>
    public IEnumerable<double> Residuals(TypeMeans type)
    {
        var terms = Terms.Of(term => shared[term]) + OwnTerms(blocks[type.Type]);
        return type.Stations.Select(means =>
            means.ByOffset.Level - means.Products.Level.Dot(terms) - shared[Terms.Count + means.Station]
        );
    }

    private TermEstimate OfShared(Func<int, double> weightOf)
    {
        double[] weights = [.. Enumerable.Range(0, shared.Length).Select(weightOf)];
        return new(TensorPrimitives.Dot<double>(weights, shared), SharedVarianceOf(weights), OwnVariance: 0);
    }

    private double SharedVarianceOf(double[] weights) =>
        TensorPrimitives.SumOfSquares<double>(sharedPrecision.Whiten(weights));

    /// <summary>
    /// The block's level also holds what the type's flights happened to share, which is no part of the type's own.
    /// </summary>
    private TermEstimate Of(Block block, Terms ofFleet, Terms ofOwn)
    {
        var ofBlock = ofOwn with { Level = ofOwn.Level * block.TrueShare };
        var spread = block.Covariance * ofBlock;
        double[] weights = new double[shared.Length];
        foreach (var (index, column) in block.Columns)
        {
            weights[index] = (index < Terms.Count ? ofFleet[index] : 0) - column.Dot(spread);
        }

        double unseen = ofOwn.Level * ofOwn.Level * variances.Types.Level * (1 - block.TrueShare);
        double db = ofFleet.Dot(Terms.Of(term => shared[term])) + ofBlock.Dot(OwnTerms(block));
        return new(db, SharedVarianceOf(weights), OwnVariance: ofBlock.Dot(spread) + unseen);
    }

    private Terms OwnTerms(Block block) =>
        block.Covariance
        * block.Columns.Aggregate(block.Right, (rest, each) => rest - each.Column * shared[each.Index]);

    /// <summary>
    /// Adds a type's events to the shared unknowns' equations, less what its own terms can take of them.
    /// </summary>
    private Block Eliminate(TypeMeans type, double[][] normal, double[] right)
    {
        TermMatrix products = default;
        Terms byOffset = default;
        List<(int Index, Terms Column)> columns = [];
        foreach (var means in type.Stations)
        {
            double weight = WeightOf(means);
            int index = Terms.Count + means.Station;
            products += means.Products * weight;
            byOffset += means.ByOffset * weight;
            columns.Add((index, means.Products.Level * weight));
            normal[index][index] += weight;
            right[index] += means.ByOffset.Level * weight;
        }

        columns.AddRange([(0, products.Level), (1, products.Height), (2, products.Aside)]);
        var prior = variances.Types with { Level = variances.Types.Level + type.FlightVariance };
        var covariance = (products + TermMatrix.Diagonal(Terms.Of(term => 1 / prior[term]))).Inverse();
        foreach (var (row, ofRow) in columns)
        {
            var taken = covariance * ofRow;
            right[row] += (row < Terms.Count ? byOffset[row] : 0) - taken.Dot(byOffset);

            // Only the lower triangle is read.
            foreach (var (column, ofColumn) in columns)
            {
                normal[row][column] += (column < Terms.Count ? ofRow[column] : 0) - taken.Dot(ofColumn);
            }
        }

        return new(covariance, byOffset, columns, TrueShare: variances.Types.Level / prior.Level);
    }

    /// <summary>One type's part of the normal equations.</summary>
    /// <param name="Covariance">Of its own terms, were the shared unknowns known.</param>
    /// <param name="Columns">How its terms are tied to each shared unknown that they are tied to.</param>
    /// <param name="TrueShare">The share of its level's variance that is the type's, and not its flights'.</param>
    private sealed record Block(
        TermMatrix Covariance,
        Terms Right,
        List<(int Index, Terms Column)> Columns,
        double TrueShare
    );
}
