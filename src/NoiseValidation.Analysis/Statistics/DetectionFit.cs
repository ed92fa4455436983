using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>A monitor's curve, with the standard uncertainty of the shifts that it gives, as a share of them.</summary>
internal sealed record FittedDetection(DetectionCurve Curve, double RelativeUncertainty);

/// <summary>
/// Fits a <see cref="DetectionCurve"/> to what a monitor heard and missed, by maximum likelihood. Passes that are
/// missed whatever their level shift nothing, so a threshold is accepted only if it explains clearly more than they do.
/// Equation numbers are those of docs/methods/missed-passes.md.
/// </summary>
/// <param name="groups">Either all have a count of the missed passes, or none has. Each has a heard one.</param>
/// <param name="levels">The same heard levels, in narrow bins.</param>
/// <param name="floorDb">The lowest level that the monitor is known to hear, of these passes or of others.</param>
internal sealed class DetectionFit(IReadOnlyList<PassGroup> groups, IReadOnlyList<Moments> levels, double floorDb)
{
    /// <summary>With a smaller share missed, no threshold can shift a mean by a twentieth of its scatter.</summary>
    private const double LeastMissedShare = 0.02;

    /// <summary>The gain in log likelihood that two more parameters must bring, by Akaike's rule.</summary>
    private const double LeastGainCounted = 2;

    /// <summary>Without counts the floor is the lowest level itself, which always gains a few by chance.</summary>
    private const double LeastGainUncounted = 5;

    /// <summary>The levels are binned, so no threshold shows sharper than this.</summary>
    private const double LeastSoftnessDb = 0.1;

    /// <summary>
    /// A background moves no more than this. A softer threshold would only stand for passes lost at random.
    /// </summary>
    private const double MostSoftnessDb = 5;

    /// <summary>Keeps the likelihood finite where all levels are the same.</summary>
    private const double LeastScatterDb = 0.1;

    /// <summary>
    /// The floor weighs as much as this many heard passes, each this many times the softness over it.
    /// </summary>
    private const double FloorEvents = 3;
    private const double FloorSoftnesses = 3;

    /// <summary>
    /// What is expected of a monitor until its data says more, on a logarithmic and a logistic scale.
    /// </summary>
    private static readonly Prior Softness = new(Mean: Math.Log(0.4), Sd: 1.2);
    private static readonly Prior Lost = new(Mean: SpecialFunctions.Logit(0.02), Sd: 1.5);

    private readonly double heard = groups.Sum(group => group.Levels.N);
    private readonly double missed = groups.Sum(group => group.Missed ?? 0);
    private readonly double freedom = groups.Sum(group => group.Levels.N - 1);
    private readonly bool isCounted = groups.All(group => group.Missed is not null);

    /// <summary>The standard deviation of the heard levels about their groups' means.</summary>
    public double HeardScatterDb =>
        Math.Max(LeastScatterDb, Math.Sqrt(groups.Sum(group => group.Levels.Scatter) / Math.Max(1, freedom)));

    /// <returns>Null if the data shows no threshold.</returns>
    public FittedDetection? Find()
    {
        if (freedom < 2 || (isCounted && missed < LeastMissedShare * (heard + missed)))
        {
            return null;
        }

        var best = Maximum(parameters => LogPosterior(parameters), Start());
        double gain = LogPosterior(best) - LogPosteriorWithoutThreshold();
        return gain > (isCounted ? LeastGainCounted : LeastGainUncounted)
            ? new(CurveOf(best), RelativeUncertainty(best))
            : null;
    }

    private static Vector<double> Maximum(Func<Vector<double>, double> score, Vector<double> start)
    {
        const double accuracy = 0.003;
        const int mostSteps = 2000;

        // The simplex stops at a spread that is relative to its values, so these are put near a known size.
        const double size = 1e6;
        double offset = size + score(start);
        var best = start;
        double least = double.PositiveInfinity;
        double Cost(Vector<double> parameters)
        {
            double cost = offset - score(parameters);
            if (cost < least)
            {
                (best, least) = (parameters.Clone(), cost);
            }

            return cost;
        }

        try
        {
            var firstSteps = Vector<double>.Build.Dense(start.Count, 0.5);
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Cost), start, firstSteps, accuracy / size, mostSteps);
        }
        catch (MaximumIterationsException)
        {
            // It has been creeping along a flat ridge, on which its best point is as good as any.
        }

        return best;
    }

    /// <summary>
    /// The parameters are the scatter's logarithm and, with counts, the threshold, softness and loss.
    /// </summary>
    private Vector<double> Start()
    {
        double logScatter = Math.Log(HeardScatterDb);
        double lowestDb = levels.Min(bin => bin.Sum / bin.N);
        return Vector<double>.Build.Dense(isCounted ? [logScatter, lowestDb, Softness.Mean, Lost.Mean] : [logScatter]);
    }

    /// <summary>Levels alone cannot tell a soft threshold from a skewed scatter, so it is then a sharp one.</summary>
    private DetectionCurve CurveOf(Vector<double> parameters)
    {
        double scatterDb = Math.Max(LeastScatterDb, Math.Exp(parameters[0]));
        return isCounted
            ? new(
                ThresholdDb: parameters[1],
                SoftnessDb: Math.Min(MostSoftnessDb, LeastSoftnessDb + Math.Exp(parameters[2])),
                LostShare: SpecialFunctions.Logistic(parameters[3]),
                scatterDb
            )
            : new(floorDb, SoftnessDb: 0, LostShare: 0, scatterDb);
    }

    /// <summary>Equation 2.</summary>
    private double LogPosterior(Vector<double> parameters)
    {
        var curve = CurveOf(parameters);
        double ofGroups = groups.Sum(curve.LogLikelihood);
        if (!isCounted)
        {
            return ofGroups;
        }

        double ofLevels = levels.Sum(bin => bin.N * curve.LogChanceAt(bin.Sum / bin.N));
        double ofFloor = FloorEvents * curve.LogChanceAt(floorDb + FloorSoftnesses * curve.SoftnessDb);
        return ofGroups + ofLevels + ofFloor + Softness.LogDensity(parameters[2]) + Lost.LogDensity(parameters[3]);
    }

    private double LogPosteriorWithoutThreshold()
    {
        double ofLevels = -freedom * (Math.Log(HeardScatterDb) + 0.5);
        if (!isCounted)
        {
            return ofLevels;
        }

        double OfCounts(Vector<double> logit)
        {
            double lostShare = SpecialFunctions.Logistic(logit[0]);
            return heard * Math.Log(1 - lostShare) + missed * Math.Log(lostShare) + Lost.LogDensity(logit[0]);
        }

        return ofLevels + OfCounts(Maximum(OfCounts, Vector<double>.Build.Dense([Lost.Mean])));
    }

    private double MeanShiftDb(Vector<double> parameters)
    {
        var curve = CurveOf(parameters);
        return groups.Sum(group => group.Levels.N * (group.HeardMeanDb - curve.MeanDb(group))) / heard;
    }

    /// <summary>
    /// The fit is pushed towards a larger shift. How far that moves for the likelihood that it costs gives its
    /// variance, as on a parabola.
    /// </summary>
    private double RelativeUncertainty(Vector<double> best)
    {
        double shiftDb = MeanShiftDb(best);
        double pushPerDb = Math.Sqrt(heard) / HeardScatterDb / (isCounted ? 1 : 4);

        // The cap keeps the push from running away where the likelihood is flat.
        double Pushed(Vector<double> parameters) =>
            LogPosterior(parameters) + pushPerDb * Math.Min(MeanShiftDb(parameters), 2 * shiftDb);
        var pushed = Maximum(Pushed, best);
        double cost = LogPosterior(best) - LogPosterior(pushed);
        double movedDb = Math.Abs(MeanShiftDb(pushed) - shiftDb);
        return cost > 0 && shiftDb > 0 ? Math.Min(1, movedDb / Math.Sqrt(2 * cost) / shiftDb) : 0;
    }

    private sealed record Prior(double Mean, double Sd)
    {
        /// <summary>Up to a constant.</summary>
        public double LogDensity(double value) => -Math.Pow((value - Mean) / Sd, 2) / 2;
    }
}
