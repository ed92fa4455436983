using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// Sousa's hybrid (4.2): the GFPE under 40 degrees of elevation, two rays over 50, and their levels blended between.
/// </summary>
internal static class HybridBlend
{
    public const double BottomDeg = 40;
    public const double TopDeg = 50;

    /// <summary>
    /// Each band is the mean of this many frequencies. With a mean over the heights in between, that covers the whole
    /// band.
    /// </summary>
    public const int FrequenciesInBand = 3;

    /// <summary>The GFPE serves the bands up to 4 kHz. Higher ones are absorbed before refraction matters.</summary>
    public const int WaveBands = 20;

    /// <summary>
    /// The ground's interference depends on frequency times height, so this share of the height either way fills the
    /// gap between two frequencies.
    /// </summary>
    public const double HeightSpread = RayPair.ThirdOctave / FrequenciesInBand / 2;

    public static double RayShare(double elevationDeg) =>
        Math.Clamp((elevationDeg - BottomDeg) / (TopDeg - BottomDeg), 0, 1);

    /// <summary>Blends two mean squares by interpolating between their levels.</summary>
    public static double Blend(double wave, double rays, double rayShare) =>
        rayShare switch
        {
            <= 0 => wave,
            >= 1 => rays,
            _ => Math.Pow(wave, 1 - rayShare) * Math.Pow(rays, rayShare),
        };

    /// <summary>The middle of one of a band's <see cref="FrequenciesInBand"/> equal parts.</summary>
    public static double FrequencyHz(int band, int part) =>
        FrequencyBands.CentreHz(band + (part + 0.5) / FrequenciesInBand - 0.5);
}
