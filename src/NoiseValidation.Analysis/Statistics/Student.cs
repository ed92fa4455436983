using MathNet.Numerics.Distributions;

namespace NoiseValidation.Analysis.Statistics;

internal static class Student
{
    /// <summary>Past this the normal quantile is the same to three decimals, and far quicker.</summary>
    private const double NormalFromDegrees = 5000;

    /// <summary>A quantile of the t distribution.</summary>
    public static double Quantile(double probability, double degreesOfFreedom) =>
        degreesOfFreedom > NormalFromDegrees
            ? Normal.InvCDF(0, 1, probability)
            : StudentT.InvCDF(0, 1, degreesOfFreedom, probability);
}
