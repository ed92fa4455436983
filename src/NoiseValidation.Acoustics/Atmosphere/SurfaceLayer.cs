namespace NoiseValidation.Acoustics.Atmosphere;

/// <summary>
/// Wind and temperature by height from an hour's surface weather, by Monin and Obukhov's similarity theory. The cloud
/// cover is not known, and is taken as half.
/// </summary>
internal static class SurfaceLayer
{
    private const double Karman = 0.4;
    private const double WindHeightM = 10;
    private const double ThermometerM = 1.5;
    private const double DryLapseKPerM = 0.0098;

    /// <summary>The air's density times its specific heat, in J / (m³ K).</summary>
    private const double HeatCapacity = 1200;

    // The ground gives the air up to 170 W/m² by day, and takes 30 W/m² from it when the sun is on the horizon.
    private const double SunFluxWPerM2 = 200;
    private const double CoolingWPerM2 = 30;

    /// <summary>The temperature scale by night (van Ulden and Holtslag).</summary>
    private const double NightScaleK = 0.08;

    /// <summary>The theory has no answer for a calm.</summary>
    private const double LeastWindMps = 0.5;

    // The bounds on one over the Obukhov length.
    private const double MostUnstablePerM = -0.1;
    private const double MostStablePerM = 0.05;

    /// <summary>
    /// The theory holds to about here. Higher up the wind holds, and the air cools at the standard rate.
    /// </summary>
    private const double TopM = 200;

    private static readonly double[] HeightsM = [0, 0.3, 1, 2.5, 5, 10, 20, 40, 70, 120, 200, 11_000];

    /// <param name="wind">At 10 m.</param>
    /// <param name="sunSine">The sine of the sun's elevation.</param>
    public static LayeredAtmosphere Profile(double temperatureK, Point3 wind, double sunSine, double roughnessM)
    {
        double heatFlux = SunFluxWPerM2 * sunSine - CoolingWPerM2;
        var layer = Solve(temperatureK, Math.Max(LeastWindMps, wind.Length), heatFlux, roughnessM);

        AtmosphereLevel LevelAt(double heightM)
        {
            double z = Math.Min(heightM, TopM);
            double temperature =
                temperatureK
                + layer.TemperatureScaleK / Karman * (layer.HeatShape(z) - layer.HeatShape(ThermometerM))
                - DryLapseKPerM * (z - ThermometerM)
                - StandardAtmosphere.LapseRateKPerM * (heightM - z);
            return new(heightM, temperature, wind * (layer.WindShape(z) / layer.WindShape(WindHeightM)));
        }

        return new(Array.ConvertAll(HeightsM, LevelAt));
    }

    /// <summary>The profile at the hour when the sun neither heats nor cools the air.</summary>
    public static LayeredAtmosphere Neutral(double temperatureK, Point3 wind, double roughnessM) =>
        Profile(temperatureK, wind, sunSine: CoolingWPerM2 / SunFluxWPerM2, roughnessM);

    /// <summary>Good to about a degree, which is enough for the heating of the ground.</summary>
    public static double SunSine(double time, GeoPoint place)
    {
        const double secondsPerDay = 86_400;
        const double daysFrom1970ToJ2000 = 10_957.5;
        double days = time / secondsPerDay - daysFrom1970ToJ2000;

        double meanAnomaly = Units.Radians(357.529 + 0.98560028 * days);
        double meanLongitude = Units.Radians(280.459 + 0.98564736 * days);
        double eclipticLongitude = meanLongitude + Units.Radians(1.915) * Math.Sin(meanAnomaly);
        double obliquity = Units.Radians(23.439);

        double declination = Math.Asin(Math.Sin(obliquity) * Math.Sin(eclipticLongitude));
        double rightAscension = Math.Atan2(
            Math.Cos(obliquity) * Math.Sin(eclipticLongitude),
            Math.Cos(eclipticLongitude)
        );
        double siderealTime = Units.Radians(280.46062 + 360.985647366 * days + place.Lon);
        double hourAngle = siderealTime - rightAscension;
        double latitude = Units.Radians(place.Lat);
        return Math.Sin(latitude) * Math.Sin(declination)
            + Math.Cos(latitude) * Math.Cos(declination) * Math.Cos(hourAngle);
    }

    /// <summary>
    /// The friction velocity, the temperature scale and the Obukhov length depend on each other, so they are iterated.
    /// </summary>
    /// <param name="heatFlux">From the ground into the air, in W/m².</param>
    private static Similarity Solve(double temperatureK, double windMps, double heatFlux, double roughnessM)
    {
        const int rounds = 20;
        var layer = new Similarity(roughnessM, InverseLengthPerM: 0, TemperatureScaleK: 0);
        double frictionMps = 0;
        for (int round = 0; round < rounds; round++)
        {
            frictionMps = Karman * windMps / layer.WindShape(WindHeightM);
            double scaleK =
                heatFlux > 0
                    ? -heatFlux / (HeatCapacity * frictionMps)
                    : NightScaleK * Math.Min(1, -heatFlux / CoolingWPerM2);
            double inverseLength = Karman * Units.Gravity * scaleK / (frictionMps * frictionMps * temperatureK);
            layer = new(roughnessM, Math.Clamp(inverseLength, MostUnstablePerM, MostStablePerM), scaleK);
        }

        // Where the length was held to its bounds, the temperature scale follows it.
        double mostK =
            Math.Abs(layer.InverseLengthPerM) * frictionMps * frictionMps * temperatureK / (Karman * Units.Gravity);
        double heldK = Math.Min(Math.Abs(layer.TemperatureScaleK), mostK);
        return layer with { TemperatureScaleK = Math.CopySign(heldK, layer.TemperatureScaleK) };
    }

    /// <summary>
    /// The profiles' shapes: a logarithm, less the stability function psi of zeta, the height over the Obukhov length.
    /// Psi is Businger and Dyer's for unstable air, and van Ulden and Holtslag's for stable.
    /// </summary>
    /// <param name="InverseLengthPerM">One over the Obukhov length: positive in stable air.</param>
    private readonly record struct Similarity(double RoughnessM, double InverseLengthPerM, double TemperatureScaleK)
    {
        public double WindShape(double z) => Math.Log(1 + z / RoughnessM) - WindPsi(z * InverseLengthPerM);

        public double HeatShape(double z) => Math.Log(1 + z / RoughnessM) - HeatPsi(z * InverseLengthPerM);

        private static double WindPsi(double zeta)
        {
            if (zeta >= 0)
            {
                return StablePsi(zeta);
            }

            double x = Math.Pow(1 - 16 * zeta, 0.25);
            return 2 * Math.Log((1 + x) / 2) + Math.Log((1 + x * x) / 2) - 2 * Math.Atan(x) + Math.PI / 2;
        }

        private static double HeatPsi(double zeta)
        {
            if (zeta >= 0)
            {
                return StablePsi(zeta);
            }

            double x = Math.Pow(1 - 16 * zeta, 0.25);
            return 2 * Math.Log((1 + x * x) / 2);
        }

        private static double StablePsi(double zeta) => -17 * (1 - Math.Exp(-0.29 * zeta));
    }
}
