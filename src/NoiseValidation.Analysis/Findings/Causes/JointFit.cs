using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>A station's mean error and circumstances, at the same mix of types as the others'.</summary>
/// <param name="Network">The same for stations that a chain of shared types joins.</param>
internal sealed record StationMean(
    string Name,
    int Network,
    double Events,
    double ErrorDb,
    double Variance,
    Vector<double> Circumstances
);

/// <summary>One way to account for the errors.</summary>
/// <param name="Slopes">For each of the <see cref="Circumstances"/>; 0 for those that it leaves out.</param>
/// <param name="StationsDb">What it puts down to each station itself.</param>
/// <param name="Score">Its misfit, with a penalty for each cause. The lowest is the best.</param>
internal sealed record Account(IReadOnlySet<Cause> Causes, Vector<double> Slopes, double[] StationsDb, double Score);

/// <summary>
/// Fits every combination of distance, elevation, height, wind, airspeed and station to two kinds of evidence at once:
/// how the error varies within a station's day, and how it differs between stations. See docs/methods/causes.md.
/// </summary>
internal sealed class JointFit
{
    /// <summary>The risk of naming one cause where there is none. The eight share 5 %.</summary>
    public const double Risk = 0.05 / 8;

    /// <summary>
    /// No shape fits exactly. A misfit this small is not held against an account, however many events show it.
    /// </summary>
    public const double NegligibleDb = 0.15;

    /// <summary>
    /// An account that scores within this of the best cannot be told from it: it is a seventh as likely.
    /// </summary>
    public const double AlikeScore = 4;

    /// <summary>What thresholds do to a slope is taken out as a straight line, which is good to this share.</summary>
    private const double ThresholdUncertainty = 0.25;

    /// <summary>Keeps a slope finite where nothing tells it.</summary>
    private const double Ridge = 1e-6;

    /// <summary>The scatters between stations that are tried.</summary>
    private static readonly double[] StationScattersDb = [0.3, 0.5, 0.8, 1.2, 2, 3.5, 6];

    private readonly IReadOnlyList<StationMean> stations;
    private readonly int[] networks;

    // The evidence from within, as rows of a regression whose errors are independent and of variance 1.
    private readonly Matrix<double> withinDesign;
    private readonly Vector<double> withinErrors;

    public JointFit(CauseEvidence evidence, IReadOnlyList<StationMean> stations)
    {
        var sums = evidence.Sums;
        var components = evidence.Errors.Fit.Components;
        var ofThresholds = evidence.OfThresholds.ToVector();
        this.stations = stations;
        networks = [.. stations.Select(station => station.Network).Distinct()];

        // The sum of regressor times error has the mean A γ and this covariance.
        var normal = sums.Within.ToMatrix();
        var covariance =
            normal * components.Event
            + sums.WithinByFlight.ToMatrix() * components.Flight
            + ofThresholds.OuterProduct(ofThresholds) * (ThresholdUncertainty * ThresholdUncertainty);
        var axes = covariance.Evd(Symmetricity.Symmetric);
        double[] variances = [.. axes.EigenValues.Select(value => value.Real)];
        double least = Math.Max(1e-6, 1e-9 * variances.Max());
        var whitening =
            Matrix<double>.Build.DenseOfDiagonalArray(
                Array.ConvertAll(variances, variance => variance > least ? 1 / Math.Sqrt(variance) : 0)
            ) * axes.EigenVectors.Transpose();
        withinDesign = whitening * normal;
        withinErrors = whitening * (sums.WithinByError.ToVector() - ofThresholds);
    }

    /// <summary>
    /// The accounts that cannot be told from the best, and that need all of their causes. The best comes first.
    /// </summary>
    public List<Account> Likeliest()
    {
        Cause[] causes = [.. Circumstances.Causes.Distinct()];

        // A distance and a height make an elevation, which must not be named as those two.
        var accounts = Enumerable
            .Range(0, 1 << causes.Length)
            .Select(choice => causes.Where((_, i) => (choice >> i & 1) == 1).ToHashSet())
            .Where(chosen => !(chosen.Contains(Cause.Distance) && chosen.Contains(Cause.Height)))
            .SelectMany(AccountsWith)
            .OrderBy(account => account.Score)
            .ToList();
        var alike = accounts.FindAll(account => account.Score <= accounts[0].Score + AlikeScore);
        return alike.FindAll(account => !alike.Exists(simpler => simpler.Causes.IsProperSubsetOf(account.Causes)));
    }

    /// <summary>The critical value of χ² for a cause's first term, and Akaike's 2 for each further one.</summary>
    private static double Penalty(int terms, double risk) =>
        Math.Pow(Normal.InvCDF(0, 1, 1 - risk / 2), 2) + 2 * (terms - 1);

    /// <summary>
    /// The explanations without the stations, and with the better of one odd station and a scatter between them all.
    /// </summary>
    private IEnumerable<Account> AccountsWith(HashSet<Cause> causes)
    {
        var plain = Solve(causes, _ => 0, stationPenalty: 0);
        yield return plain;
        if (stations.Count > networks.Length)
        {
            const double unboundedDb = 100;
            HashSet<Cause> withStation = [.. causes, Cause.Station];
            var scattered = StationScattersDb.Select(db =>
                Solve(
                    withStation,
                    _ => db,
                    Penalty(1, Risk) + stations.Sum(station => Math.Log(1 + db * db / VarianceOf(station)))
                )
            );
            var odd = stations.Select(one =>
                Solve(
                    withStation,
                    station => ReferenceEquals(station, one) ? unboundedDb : 0,
                    Penalty(1, Risk / (stations.Count - 1))
                )
            );
            yield return scattered.Concat(odd).OrderBy(account => account.Score).First();
        }
    }

    private static double VarianceOf(StationMean station) => station.Variance + NegligibleDb * NegligibleDb;

    /// <summary>Weighted least squares for the slopes and a constant for each network.</summary>
    /// <param name="scatterDb">How far each station may lie off by itself.</param>
    private Account Solve(HashSet<Cause> causes, Func<StationMean, double> scatterDb, double stationPenalty)
    {
        double[] totals = [.. stations.Select(station => VarianceOf(station) + Math.Pow(scatterDb(station), 2))];
        double Entry(int row, int column)
        {
            bool isSlope = column < Circumstances.Count;
            if (isSlope && !causes.Contains(Circumstances.Causes[column]))
            {
                return 0;
            }

            if (row >= stations.Count)
            {
                return isSlope ? withinDesign[row - stations.Count, column] : 0;
            }

            double inNetwork = !isSlope && networks[column - Circumstances.Count] == stations[row].Network ? 1 : 0;
            return (isSlope ? stations[row].Circumstances[column] : inNetwork) / Math.Sqrt(totals[row]);
        }

        var design = Matrix<double>.Build.Dense(
            stations.Count + Circumstances.Count,
            Circumstances.Count + networks.Length,
            Entry
        );
        var errors = Vector<double>.Build.DenseOfEnumerable(
            stations.Select((station, i) => station.ErrorDb / Math.Sqrt(totals[i])).Concat(withinErrors)
        );
        var normal =
            design.TransposeThisAndMultiply(design) + Matrix<double>.Build.DenseIdentity(design.ColumnCount) * Ridge;
        var solved = normal.Cholesky().Solve(design.TransposeThisAndMultiply(errors));
        var residuals = errors - design * solved;

        double[] ownDb =
        [
            .. stations.Select((station, i) => residuals[i] / Math.Sqrt(totals[i]) * Math.Pow(scatterDb(station), 2)),
        ];
        double penalty =
            stationPenalty
            + causes
                .Where(cause => cause != Cause.Station)
                .Sum(cause => Penalty(Circumstances.Causes.Count(each => each == cause), Risk));
        return new(causes, solved.SubVector(0, Circumstances.Count), ownDb, residuals.DotProduct(residuals) + penalty);
    }
}
