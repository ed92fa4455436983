namespace NoiseValidation.Analysis.Statistics;

/// <summary>A measured variance of days and an assumed one, each by its degrees of freedom.</summary>
/// <remarks>
/// The days give the variance s² with ν degrees of freedom, and σ₀² is the assumed one.
/// <code>
/// (11)  σ² = (ν₀ σ₀² + ν s²) / (ν₀ + ν)      ν₀ = 4 max(0, 1 − ν / 30)
/// </code>
/// </remarks>
/// <param name="AssumedShare">How much of it is assumed, from 0 to 1.</param>
internal sealed record BlendedVariance(double Value, double Freedom, double AssumedShare)
{
    /// <summary>Keeps a weight finite where there is no scatter at all.</summary>
    public const double Least = 1e-6;

    /// <summary>
    /// An assumed variance counts for this many degrees of freedom at first, and for none once the data has this many.
    /// </summary>
    private const double AssumedFreedom = 4;
    private const double EnoughFreedom = 30;

    /// <param name="noise">The variance from flights that each of the measured values carries.</param>
    public static BlendedVariance Of(
        double measured,
        double rawFreedom,
        double noise,
        DayCorrelation correlation,
        double assumed
    )
    {
        double likely = Math.Max(assumed, measured);
        double clarity = likely / (likely + noise + Least);
        double rhoSquared = correlation.Rho * correlation.Rho;
        double freedom = Math.Max(0, rawFreedom) * clarity * clarity * (1 - rhoSquared) / (1 + rhoSquared);
        double leaning = AssumedFreedom * Math.Max(0, 1 - freedom / EnoughFreedom);
        double value = (leaning * assumed + freedom * measured) / (leaning + freedom);
        return new(
            Math.Max(0, value),
            Math.Pow(leaning + freedom, 2) / Math.Max(freedom, Least),
            leaning / (leaning + freedom)
        );
    }
}
