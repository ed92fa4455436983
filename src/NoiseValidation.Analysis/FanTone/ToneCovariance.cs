using NoiseValidation.Acoustics.Matrices;

namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// The covariance of the points' ln Hz about a source that holds its frequency at closest approach. Variance piles up
/// away from that moment: steadily for a wandering throttle, and at once at a step.
/// </summary>
internal sealed class ToneCovariance
{
    /// <summary>A change of this share within a second or so may be a step.</summary>
    private const double LeastStep = 0.008;

    /// <summary>For each point, its time after the closest approach.</summary>
    private readonly double[] offsetsS;

    /// <summary>For each point, the variance of the steps between it and the closest approach.</summary>
    private readonly double[] stepVariances;

    /// <summary>The covariance of the measurements and the Doppler shift. Only the lower triangle is filled.</summary>
    private readonly double[,] errors;

    /// <summary>The covariance of a swing of unit size, less its value at closest approach.</summary>
    private readonly double[,] swings;

    /// <param name="sourceLnHz">For each point, with the Doppler shift taken out.</param>
    public ToneCovariance(List<TonePoint> points, double[] sourceLnHz, IDopplerModel model, double closestS)
    {
        offsetsS = [.. points.Select(point => point.TimeS - closestS)];
        stepVariances = StepVariances(points, sourceLnHz, closestS);
        errors = new double[points.Count, points.Count];
        swings = new double[points.Count, points.Count];
        double[] withClosest = Array.ConvertAll(offsetsS, Throttle.SwingCorrelation);
        for (int i = 0; i < points.Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                errors[i, j] = model.ErrorCovariance(points[i].TimeS - points[j].TimeS);
                swings[i, j] =
                    Throttle.SwingCorrelation(offsetsS[i] - offsetsS[j]) - withClosest[i] - withClosest[j] + 1;
            }

            errors[i, i] += points[i].Sd * points[i].Sd;
        }
    }

    public bool MayHaveSteps => stepVariances.Sum() > 0;

    public Cholesky Factor(Throttle throttle, bool steps) =>
        new(offsetsS.Length, (i, j) => Between(i, j, throttle, steps));

    private static double[] StepVariances(List<TonePoint> points, double[] sourceLnHz, double closestS)
    {
        double[] variances = new double[points.Count];
        for (int step = 1; step < points.Count; step++)
        {
            double changeAround = sourceLnHz[Math.Min(step + 1, points.Count - 1)] - sourceLnHz[Math.Max(step - 2, 0)];
            if (Math.Abs(changeAround) > LeastStep)
            {
                // The step's size is as seen, or a quarter of the least. It counts for the points that lie beyond it.
                double variance = Math.Pow(sourceLnHz[step] - sourceLnHz[step - 1], 2) + LeastStep * LeastStep / 16;
                double intervalS = points[step].TimeS - points[step - 1].TimeS;
                double shareAfterClosest = Math.Clamp((points[step].TimeS - closestS) / intervalS, 0, 1);
                for (int point = 0; point < points.Count; point++)
                {
                    variances[point] += variance * (point >= step ? shareAfterClosest : 1 - shareAfterClosest);
                }
            }
        }

        return variances;
    }

    private double Between(int i, int j, Throttle throttle, bool steps)
    {
        // Two points share what the throttle did between the closest approach and the nearer of them.
        double shared = 0;
        bool onOppositeSides = offsetsS[i] * offsetsS[j] <= 0;
        if (!onOppositeSides)
        {
            double nearerS = Math.Min(Math.Abs(offsetsS[i]), Math.Abs(offsetsS[j]));
            double stepped = steps ? Math.Min(stepVariances[i], stepVariances[j]) : 0;
            shared = throttle.Wander * throttle.Wander * nearerS + stepped;
        }

        double ramped = throttle.Ramp * throttle.Ramp * offsetsS[i] * offsetsS[j];
        return errors[i, j] + shared + ramped + throttle.Swing * throttle.Swing * swings[i, j];
    }
}
