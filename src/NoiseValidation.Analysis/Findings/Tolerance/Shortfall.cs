using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>
/// How much more gives an 80 % chance of a verdict, if the effect stays where it is (equation 15 of
/// docs/methods/statistics.md). It is at least a tenth more, rounded up to two significant digits.
/// </summary>
/// <param name="Days">
/// Null where more flights on the same days would do. Else the flights are those that these days bring.
/// </param>
internal sealed record Shortfall(int Flights, int? Days)
{
    /// <summary>The standard deviation of a flight's mean error, where the data cannot tell yet.</summary>
    private const double UsualScatterDb = 1.5;

    /// <summary>The standard normal quantile at 80 %.</summary>
    private const double ZPower = 0.84;

    /// <summary>
    /// Days are what is lacking once they alone take this share of the variance that a verdict allows.
    /// </summary>
    private const double MostShareOfDays = 0.5;

    /// <summary>The search for the days goes up by this factor, and no further than this.</summary>
    private const double DayStep = 1.02;
    private const double MostDays = 1e6;

    /// <param name="marginDb">From the effect to the tolerance.</param>
    public static Shortfall Of(
        Estimate estimate,
        int flights,
        int days,
        DayCorrelation correlation,
        double marginDb,
        double risk
    )
    {
        double allowed = Math.Pow(marginDb / (Normal.InvCDF(0, 1, 1 - risk) + ZPower), 2);
        double ofFlights =
            estimate.StandardError * estimate.StandardError - estimate.DayVariance
            ?? UsualScatterDb * UsualScatterDb / flights;
        if (estimate.DayVariance < MostShareOfDays * allowed)
        {
            return new(
                More(Math.Max(Verdicts.FewestFlights, flights * ofFlights / (allowed - estimate.DayVariance)), flights),
                Days: null
            );
        }

        double VarianceAfter(double all) =>
            ofFlights * days / all
            + estimate.DayVariance * correlation.VarianceOfMean(all) / correlation.VarianceOfMean(days);

        double needed = Math.Max(days, (double)days * Verdicts.FewestFlights / flights);
        while (VarianceAfter(needed) > allowed && needed < MostDays)
        {
            needed *= DayStep;
        }

        return new(More(flights * needed / days, flights), More(needed, days));
    }

    private static int More(double inAll, int atHand)
    {
        double more = Math.Clamp(inAll - atHand, Math.Ceiling(0.1 * atHand), 1e8);
        double lastDigit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(more)) - 1));
        return (int)(Math.Ceiling(more / lastDigit) * lastDigit);
    }
}
