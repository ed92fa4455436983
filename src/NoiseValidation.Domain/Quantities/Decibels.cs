namespace NoiseValidation.Domain.Quantities;

internal static class Decibels
{
    private const double NepersPerDecibel = 0.23025850929940458;

    /// <summary>10^(L / 10).</summary>
    public static double ToEnergy(double levelDb) => Math.Exp(levelDb * NepersPerDecibel);

    public static double FromEnergy(double energy) => 10 * Math.Log10(energy);

    public static double Sum(double aDb, double bDb) => FromEnergy(ToEnergy(aDb) + ToEnergy(bDb));
}
