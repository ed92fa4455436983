namespace NoiseValidation.Acoustics.Atmosphere;

/// <summary>
/// An effective speed of sound of c0 + a z + b ln(1 + z / 0.1 m) (Sousa 1.28) up to 300 m, and the standard fall above.
/// Two numbers describe it, so that paths can share a table.
/// </summary>
internal readonly record struct LinLogProfile(double GradientPerS, double LogMps)
{
    public const double GroundSpeedMps = 340;
    public const double RoughnessM = 0.1;

    /// <summary>That of the standard lapse rate.</summary>
    public const double StandardGradientPerS = -0.004;

    public const double TopM = 300;

    /// <summary>The standard fall goes on for this far.</summary>
    private const double TroposphereM = 11_000;

    private static readonly double[] FitHeightsM = [1, 2.5, 5, 10, 20, 40, 70, 100, 150, 200, 250, 300];

    private static readonly double[] FitLogs = Array.ConvertAll(FitHeightsM, height =>
        Math.Log(1 + height / RoughnessM)
    );

    public static double Speed(double c0, double gradient, double logMps, double heightM) =>
        c0 + gradient * heightM + logMps * Math.Log(1 + heightM / RoughnessM);

    /// <summary>Still air of one temperature stays so all the way up.</summary>
    public double SpeedAt(double heightM) =>
        this == default
            ? GroundSpeedMps
            : Speed(GroundSpeedMps, GradientPerS, LogMps, Math.Min(heightM, TopM))
                + StandardGradientPerS * Math.Clamp(heightM - TopM, 0, TroposphereM);

    /// <summary>Fits the profile by least squares.</summary>
    /// <param name="round">
    /// Moves the fitted gradient to the one that is to be used. The logarithm is then fitted again, to make up for
    /// that.
    /// </param>
    public static LinLogProfile Fit(SoundSpeedProfile profile, Func<double, double>? round = null)
    {
        // The speed c is regressed on the height z and the logarithm l. These are their sums, and their products'.
        double z = 0,
            l = 0,
            c = 0;
        double zz = 0,
            zl = 0,
            ll = 0,
            zc = 0,
            lc = 0;
        double groundSpeed = profile.EffectiveMps(0);
        for (int i = 0; i < FitHeightsM.Length; i++)
        {
            double height = FitHeightsM[i];
            double log = FitLogs[i];
            double speed = profile.EffectiveMps(height) - groundSpeed;
            z += height;
            l += log;
            c += speed;
            zz += height * height;
            zl += height * log;
            ll += log * log;
            zc += height * speed;
            lc += log * speed;
        }

        // Taken about the means, the products leave the constant c0 out of the normal equations.
        double count = FitHeightsM.Length;
        zz -= z * z / count;
        zl -= z * l / count;
        ll -= l * l / count;
        zc -= z * c / count;
        lc -= l * c / count;

        double gradient = (zc * ll - lc * zl) / (zz * ll - zl * zl);
        gradient = round?.Invoke(gradient) ?? gradient;
        double logMps = (lc - gradient * zl) / ll;

        // Adding zero turns -0 into 0, so that equal profiles are written alike and share a table.
        return new(gradient + 0.0, logMps + 0.0);
    }
}
