namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Fits heard = source + Doppler shift (in ln Hz) to the measured tone, by generalised least squares. The source may
/// hold, ramp, wander, swing or step. Each of these is fitted, and they are averaged by how well they explain the
/// points, so that a throttle that might have moved widens the uncertainty.
/// </summary>
/// <param name="LnHz">The source's, at closest approach.</param>
/// <param name="Sd">Of <paramref name="LnHz"/>.</param>
/// <param name="Deviance">Minus twice the log of the marginal likelihood.</param>
/// <param name="Misfit">The mean squared residual, in standard deviations.</param>
internal sealed record ToneFit(double LnHz, double Sd, double[] Unknowns, double Deviance, double Misfit)
{
    /// <summary>The deviance that a throttle with steps must gain to be preferred.</summary>
    private const double StepsCost = 8;

    /// <summary>A fit that is less likely than this, relative to the best, is left out of the average.</summary>
    private const double LeastWeight = 1e-6;

    public required IReadOnlyList<double> UnknownSds { get; init; }

    /// <param name="start">The model's unknowns to start from.</param>
    /// <param name="priors">In place of the model's own.</param>
    public static ToneFit Of(
        List<TonePoint> points,
        IDopplerModel model,
        double[] start,
        IReadOnlyList<Throttle> throttles,
        IReadOnlyList<Prior>? priors = null
    )
    {
        double[] sourceLnHz = [.. points.Select(point => point.LnHz - model.LnShift(point.TimeS, start))];
        var covariance = new ToneCovariance(points, sourceLnHz, model, model.ClosestS(start));

        List<ToneFit> fits = [];
        foreach (var throttle in throttles)
        {
            bool[] stepChoices = throttle.MayStep && covariance.MayHaveSteps ? [false, true] : [false];
            foreach (bool steps in stepChoices)
            {
                var solver = new ToneSolver(points, model, priors ?? model.Priors, covariance.Factor(throttle, steps));
                var fit = solver.Solve(sourceLnHz.Average(), start);
                fits.Add(fit with { Deviance = fit.Deviance + throttle.Cost + (steps ? StepsCost : 0) });
            }
        }

        return Average(fits, model.ConstantError);
    }

    /// <summary>The best fit, with the tone and its variance averaged over all by their likelihoods.</summary>
    private static ToneFit Average(List<ToneFit> fits, double constantError)
    {
        var best = fits.OrderBy(fit => double.IsNaN(fit.Deviance)).ThenBy(fit => fit.Deviance).First();
        var likely = fits.Select(fit => (Fit: fit, Weight: Math.Exp((best.Deviance - fit.Deviance) / 2)))
            .Where(entry => entry.Weight > LeastWeight)
            .DefaultIfEmpty((Fit: best, Weight: 1))
            .ToList();
        double totalWeight = likely.Sum(entry => entry.Weight);
        double lnHz = likely.Sum(entry => entry.Weight * entry.Fit.LnHz) / totalWeight;

        double SquaredError(ToneFit fit) => Math.Pow(fit.Sd, 2) + Math.Pow(fit.LnHz - lnHz, 2);
        double variance = likely.Sum(entry => entry.Weight * SquaredError(entry.Fit)) / totalWeight;
        return best with { LnHz = lnHz, Sd = Math.Sqrt(constantError * constantError + variance) };
    }
}
