using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <param name="CarriedDb">As much of the estimate as the evidence carries.</param>
internal sealed record FittedTerm(TermEstimate Estimate, double CarriedDb)
{
    /// <summary>The half-width of the 95 % interval.</summary>
    public double MarginDb => Student.NormalMargin * Math.Sqrt(Estimate.Variance);

    public Interval Bounds => new(Estimate.Db - MarginDb, Estimate.Db + MarginDb);
}
