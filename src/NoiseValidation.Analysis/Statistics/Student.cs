using MathNet.Numerics.Distributions;

namespace NoiseValidation.Analysis.Statistics;

internal static class Student
{
    /// <summary>
    /// The standard normal quantile at 97.5 %: the half-width of a 95 % interval, in standard errors.
    /// </summary>
    public const double NormalMargin = 1.96;

    /// <summary>Past this the normal quantile is the same to three decimals, and far quicker.</summary>
    private const double NormalFromDegrees = 5000;

    /// <summary>A quantile of the t distribution.</summary>
    public static double Quantile(double probability, double degreesOfFreedom) =>
        degreesOfFreedom > NormalFromDegrees
            ? Normal.InvCDF(0, 1, probability)
            : StudentT.InvCDF(0, 1, degreesOfFreedom, probability);
}
