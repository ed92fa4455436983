namespace NoiseValidation.Acoustics.Atmosphere;

/// <summary>The absorption of sound by air: ISO 9613-1 (Sousa 1.13 to 1.17).</summary>
internal readonly struct AirAbsorption
{
    private const double TriplePointK = 273.16;
    private const double ReferenceK = 293.15;
    private const double DbPerNeper = 8.686;

    private readonly double classical;

    // Each gas's relaxation frequency, and the strength of its absorption.
    private readonly double oxygenHz;
    private readonly double oxygen;
    private readonly double nitrogenHz;
    private readonly double nitrogen;

    public AirAbsorption(Air air)
    {
        double t = air.TemperatureK / ReferenceK;
        double delta = air.PressureRatio;

        // The molar concentration of water vapour, in percent.
        double h = air.HumidityPct * SaturationPressureRatio(air.TemperatureK) / delta;
        oxygenHz = delta * (24 + 40_400 * h * (0.02 + h) / (0.391 + h));
        nitrogenHz = delta / Math.Sqrt(t) * (9 + 280 * h * Math.Exp(-4.170 * (1 / Math.Cbrt(t) - 1)));
        classical = 1.84e-11 * Math.Sqrt(t) / delta;
        oxygen = 0.01275 * Math.Exp(-2239.1 / air.TemperatureK) * Math.Pow(t, -2.5);
        nitrogen = 0.1068 * Math.Exp(-3352 / air.TemperatureK) * Math.Pow(t, -2.5);
    }

    /// <summary>The absorption of a pure tone.</summary>
    public double DbPerM(double hz) =>
        DbPerNeper
        * hz
        * hz
        * (classical + oxygen / (oxygenHz + hz * hz / oxygenHz) + nitrogen / (nitrogenHz + hz * hz / nitrogenHz));

    /// <summary>
    /// A third-octave band's loss, from that at its centre (SAE ARP 5534). It is less, because the band's low side gets
    /// through.
    /// </summary>
    public static double BandDb(double centreLossDb) =>
        centreLossDb < 150
            ? 0.867942 * centreLossDb * Math.Pow(1 + 0.111761 * (0.95824 - 0.008191 * centreLossDb), 1.6)
            : 9.2 + 0.765 * centreLossDb;

    /// <summary>The saturation pressure of water vapour, as a share of the standard pressure.</summary>
    private static double SaturationPressureRatio(double temperatureK)
    {
        double y = TriplePointK / temperatureK;
        double exponent =
            10.79586 * (1 - y)
            + 5.02808 * Math.Log10(y)
            + 1.50474e-4 * (1 - Math.Pow(10, -8.29692 * (1 / y - 1)))
            + 0.42873e-3 * (Math.Pow(10, 4.76955 * (1 - y)) - 1)
            - 2.2195983;
        return Math.Pow(10, exponent);
    }
}
