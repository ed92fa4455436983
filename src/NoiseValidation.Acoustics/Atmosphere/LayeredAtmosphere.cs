namespace NoiseValidation.Acoustics.Atmosphere;

/// <param name="Wind">Horizontal.</param>
internal readonly record struct AtmosphereLevel(double HeightM, double TemperatureK, Point3 Wind);

/// <summary>
/// Temperature and wind by height above the ground, linear between its levels and constant beyond them.
/// </summary>
internal sealed class LayeredAtmosphere
{
    /// <summary>The highest level is repeated this far above itself, past any aircraft.</summary>
    private const double HeadroomM = 100_000;

    private readonly double[] speeds;

    /// <param name="levels">Ascending; at least one.</param>
    public LayeredAtmosphere(IReadOnlyList<AtmosphereLevel> levels)
    {
        List<AtmosphereLevel> extended = new(levels.Count + 2);
        if (levels[0].HeightM > 0)
        {
            extended.Add(levels[0] with { HeightM = 0 });
        }

        extended.AddRange(levels);
        extended.Add(levels[^1] with { HeightM = levels[^1].HeightM + HeadroomM });
        Levels = extended;
        HeightsM = [.. Levels.Select(level => level.HeightM)];
        speeds = [.. Levels.Select(level => StandardAtmosphere.SpeedOfSound(level.TemperatureK - Units.ZeroCelsiusK))];
    }

    public IReadOnlyList<AtmosphereLevel> Levels { get; }

    public double[] HeightsM { get; }

    public static LayeredAtmosphere Still(double temperatureK) => new([new(0, temperatureK, default)]);

    /// <summary>
    /// The same with a temperature that makes the speed of sound rise by so much more with each metre, up to a height.
    /// </summary>
    public LayeredAtmosphere WithGradient(double gradientPerS, double topM)
    {
        AtmosphereLevel At(double heightM)
        {
            var (i, fraction) = Interpolation.Locate(HeightsM, heightM);
            double speedMps =
                Interpolation.Between(speeds[i], speeds[i + 1], fraction) + gradientPerS * Math.Min(heightM, topM);
            return new(heightM, Levels[0].TemperatureK * Math.Pow(speedMps / speeds[0], 2), WindAt(heightM));
        }

        return new([.. HeightsM[..^1].Append(topM).Distinct().Order().Select(At)]);
    }

    public Point3 WindAt(double heightM)
    {
        var (i, fraction) = Interpolation.Locate(HeightsM, heightM);
        return Point3.Between(Levels[i].Wind, Levels[i + 1].Wind, Math.Clamp(fraction, 0, 1));
    }

    /// <summary>
    /// The vertical plane in which sound travels along the horizontal unit vector <paramref name="direction"/>.
    /// </summary>
    public SoundSpeedProfile Along(Point3 direction)
    {
        double[] winds = new double[speeds.Length];
        for (int i = 0; i < winds.Length; i++)
        {
            winds[i] = Levels[i].Wind.Dot(direction);
        }

        return new(HeightsM, speeds, winds);
    }
}
