using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Matrices;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Gauss-Newton over the source frequency and the model's unknowns, with the priors as further observations. The
/// parameters are in that order: ln Hz, which has no prior, and then the unknowns.
/// </summary>
/// <param name="errors">The factor of the points' covariance.</param>
internal sealed class ToneSolver(
    List<TonePoint> points,
    IDopplerModel model,
    IReadOnlyList<Prior> priors,
    Cholesky errors
)
{
    private const int Frequency = 0;
    private const int FirstUnknown = 1;
    private const int MostSteps = 8;

    /// <summary>A slope is taken over a change of this many standard deviations of the unknown's prior.</summary>
    private const double Nudge = 0.01;

    /// <summary>The fit has converged when no unknown moves by this many standard deviations of its prior.</summary>
    private const double Converged = 0.005;

    private readonly double[] precisions = [0, .. priors.Select(prior => Math.Pow(prior.Sd, -2))];
    private readonly double[] frequencySlope = errors.Whiten(points.Select(_ => 1.0));

    /// <param name="lnHz">To start from, as are the unknowns.</param>
    public ToneFit Solve(double lnHz, double[] unknowns)
    {
        for (int steps = 0; ; steps++)
        {
            double[] shifts = Shifts(unknowns);
            double[] residuals = errors.Whiten(points.Select((point, i) => point.LnHz - lnHz - shifts[i]));
            double[][] slopes = Slopes(unknowns, shifts);
            double[] toPriors = [0, .. priors.Zip(unknowns, (prior, value) => prior.Mean - value)];

            var normal = new Cholesky(slopes.Length, (i, j) =>
                Dot(slopes[i], slopes[j]) + (i == j ? precisions[i] : 0)
            );
            double[] step = normal.Solve(
                slopes.Select((slope, i) => Dot(slope, residuals) + precisions[i] * toPriors[i])
            );
            double stride = priors.Select((prior, i) => Math.Abs(step[FirstUnknown + i]) / prior.Sd).Max();
            if (steps == MostSteps || (steps > 0 && stride < Converged))
            {
                return Summarise(lnHz, unknowns, residuals, toPriors, normal);
            }

            // A step of more than a prior's width is outside where the slopes hold.
            double share = Math.Min(1, 1 / stride);
            lnHz += share * step[Frequency];
            unknowns = [.. unknowns.Select((value, i) => value + share * step[FirstUnknown + i])];
        }
    }

    private static double Dot(double[] left, double[] right) => TensorPrimitives.Dot<double>(left, right);

    private double[] Shifts(double[] unknowns) => [.. points.Select(point => model.LnShift(point.TimeS, unknowns))];

    /// <summary>For each parameter, how the whitened points change with it.</summary>
    private double[][] Slopes(double[] unknowns, double[] shifts)
    {
        double[][] slopes = new double[precisions.Length][];
        slopes[Frequency] = frequencySlope;
        for (int i = 0; i < unknowns.Length; i++)
        {
            double change = Nudge * priors[i].Sd;
            double[] nudged = [.. unknowns];
            nudged[i] += change;
            slopes[FirstUnknown + i] = errors.Whiten(
                points.Select((point, at) => (model.LnShift(point.TimeS, nudged) - shifts[at]) / change)
            );
        }

        return slopes;
    }

    private ToneFit Summarise(double lnHz, double[] unknowns, double[] residuals, double[] toPriors, Cholesky normal)
    {
        double squares = TensorPrimitives.SumOfSquares<double>(residuals);
        double misfit = squares / points.Count;

        // A parameter's variance is its element of the normal matrix's inverse. A poor fit widens it.
        double SdOf(int parameter)
        {
            double[] unit = new double[precisions.Length];
            unit[parameter] = 1;
            return Math.Sqrt(normal.Solve(unit)[parameter] * Math.Max(1, misfit));
        }

        double priorSquares = precisions.Zip(toPriors, (precision, distance) => precision * distance * distance).Sum();
        double deviance = squares + errors.LogDeterminant + normal.LogDeterminant + priorSquares;
        return new(lnHz, SdOf(Frequency), unknowns, deviance, misfit)
        {
            UnknownSds = [.. Enumerable.Range(FirstUnknown, unknowns.Length).Select(SdOf)],
        };
    }
}
