namespace NoiseValidation.Analysis.Statistics;

internal readonly record struct Interval(double Low, double High);

/// <param name="StandardError">Null where the data leaves nothing to estimate it from.</param>
internal sealed record Estimate(double Value, double? StandardError, double DegreesOfFreedom)
{
    /// <summary>The part of the value that is an <see cref="Allowance"/> for missed passes.</summary>
    public double MissedDb { get; init; }

    /// <summary>How far off that part may be either way, beyond the standard error.</summary>
    public double DoubtDb { get; init; }

    /// <summary>The part of the variance that only more days reduce.</summary>
    public double DayVariance { get; private init; }

    /// <summary>The same estimate with the days' variance added.</summary>
    public Estimate WithDays(double variance, double degreesOfFreedom) =>
        Plus(variance, degreesOfFreedom) with
        {
            DayVariance = variance,
        };

    /// <summary>
    /// With an independent error added. The degrees of freedom combine as Welch and Satterthwaite give.
    /// </summary>
    public Estimate Plus(double variance, double degreesOfFreedom)
    {
        if (StandardError is not { } standardError || variance <= 0)
        {
            return this;
        }

        double own = standardError * standardError;
        double total = own + variance;
        return this with
        {
            StandardError = Math.Sqrt(total),
            DegreesOfFreedom =
                total * total / (own * own / Math.Max(1, DegreesOfFreedom) + variance * variance / degreesOfFreedom),
        };
    }

    /// <summary>Each bound is wrong with a chance of <paramref name="risk"/>.</summary>
    public Interval? Bounds(double risk)
    {
        if (StandardError is not { } standardError)
        {
            return null;
        }

        double halfWidth = standardError * Student.Quantile(1 - risk, Math.Max(1, DegreesOfFreedom));
        return new(Value - halfWidth, Value + halfWidth);
    }

    /// <summary>The same, widened by the doubt about the missed passes.</summary>
    public Interval? BoundsWithMissed(double risk) =>
        Bounds(risk) is { } plain ? new(plain.Low - DoubtDb, plain.High + DoubtDb) : null;
}
