namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// Days whose effects are alike by ρ to the power of the days between them: a first-order autoregression.
/// </summary>
internal readonly record struct DayCorrelation(double Rho)
{
    /// <summary>The variance of a weighted sum of such effects, each of variance 1: ΣΣ w w ρ^|gap|.</summary>
    /// <param name="dayNumbers">Ascending.</param>
    public double VarianceOf(ReadOnlySpan<int> dayNumbers, ReadOnlySpan<double> weights)
    {
        double variance = 0;
        double earlier = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            earlier *= i == 0 ? 0 : Over(dayNumbers[i] - dayNumbers[i - 1]);
            variance += weights[i] * (weights[i] + 2 * earlier);
            earlier += weights[i];
        }

        return variance;
    }

    /// <summary>The variance of the plain mean of so many days in a row.</summary>
    public double VarianceOfMean(double days) =>
        (1 + Rho) / (1 - Rho) / days - 2 * Rho * (1 - Math.Pow(Rho, days)) / Math.Pow((1 - Rho) * days, 2);

    public double Over(double days) => days == 1 ? Rho : Math.Pow(Rho, days);
}
