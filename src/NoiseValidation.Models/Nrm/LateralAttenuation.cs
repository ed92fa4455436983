namespace NoiseValidation.Models.Nrm;

/// <summary>
/// NRM's lateral attenuation, LGV. The ground term and the 0.35 rad boundary agree with the regulation's text. The
/// default polynomial and shielding coefficients could not be checked against it, which is why they are settings.
/// </summary>
internal sealed record LateralAttenuation
{
    public const double GroundLimitRad = 0.35;

    private static readonly double SinGroundLimit = Math.Sin(GroundLimitRad);

    public double Quadratic { get; init; } = 5.471;

    public double Linear { get; init; } = -4.774;

    public double Constant { get; init; } = 1;

    public double ShieldingDb { get; init; } = 3;

    /// <param name="sinElevation">An aircraft below the microphone counts as level with it.</param>
    /// <param name="shielded">Whether the class's table says "Afscherming: wel".</param>
    public double Db(double slantDistanceM, double sinElevation, bool shielded)
    {
        double sinBeta = Math.Max(0, sinElevation);
        double shielding = shielded ? ShieldingDb * (1 - Math.Sqrt(sinBeta)) : 0;
        if (sinBeta > SinGroundLimit)
        {
            return shielding;
        }

        double beta = Math.Asin(sinBeta);
        return GroundDb(slantDistanceM) * (Quadratic * beta * beta + Linear * beta + Constant) + shielding;
    }

    private static double GroundDb(double slantDistanceM) =>
        slantDistanceM switch
        {
            < 50 => 0,
            < 400 => 0.0163 * slantDistanceM - 0.815,
            < 2300 => 16.1847 * Math.Log10(slantDistanceM) - 36.4086,
            _ => 18,
        };
}
