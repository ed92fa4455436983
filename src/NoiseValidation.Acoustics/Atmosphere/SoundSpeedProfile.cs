namespace NoiseValidation.Acoustics.Atmosphere;

/// <summary>The speed of sound and the wind along a path at one height, in m/s.</summary>
internal readonly record struct MovingAir(double Speed, double Wind)
{
    /// <summary>Sousa 1.26.</summary>
    public double EffectiveMps => Speed + Wind;
}

/// <summary>The speed of sound and the wind along a path, linear between its levels.</summary>
/// <param name="WindsMps">Positive from source to receiver.</param>
internal sealed record SoundSpeedProfile(double[] HeightsM, double[] SpeedsMps, double[] WindsMps)
{
    public MovingAir At(double heightM)
    {
        var (i, fraction) = Interpolation.Locate(HeightsM, heightM);
        return new(
            Speed: Interpolation.Between(SpeedsMps[i], SpeedsMps[i + 1], fraction),
            Wind: Interpolation.Between(WindsMps[i], WindsMps[i + 1], fraction)
        );
    }

    public double EffectiveMps(double heightM) => At(heightM).EffectiveMps;

    /// <summary>Any profile as layers that grow thicker with height, so that a logarithm is followed closely.</summary>
    public static SoundSpeedProfile Sampled(Func<double, double> speedAt, double topM)
    {
        const int mostLayers = 200;
        const double growth = 1.4;
        double[] heights =
        [
            .. Enumerable
                .Range(0, mostLayers)
                .Select(i => LinLogProfile.RoughnessM * (Math.Pow(growth, i) - 1))
                .TakeWhile(height => height < topM)
                .Append(topM),
        ];
        return new(heights, [.. heights.Select(speedAt)], WindsMps: new double[heights.Length]);
    }
}
