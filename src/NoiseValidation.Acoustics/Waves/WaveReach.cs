using System.Collections.Immutable;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// Where a band is read from the march. It covers the lowest 460 wavelengths, as far as the band can be heard.
/// Refracted rays serve elsewhere.
/// </summary>
internal sealed class WaveReach(int band)
{
    /// <summary>A march is read up to this share of its free height: its ceiling.</summary>
    private const double CeilingShare = 0.9;

    /// <summary>Over this top share of the height to its ceiling, a march fades into the rays.</summary>
    private const double FadeShare = 0.2;

    /// <summary>Closer to the microphone than this, the march has not left its starting field yet.</summary>
    private const double NearestWavelengths = 3;

    /// <summary>A band that has lost this much to absorption no longer counts beside the lower ones.</summary>
    private const double InaudibleDb = 35;

    /// <summary>The march does not hold where the ground's reflection is steeper than this.</summary>
    private static readonly double SteepestReflection = Math.Tan(Units.Radians(FieldGrid.SteepestDeg + 3));

    private readonly double ceilingM =
        CeilingShare
        * GfpeLanes.FreeHeight
        * LinLogProfile.GroundSpeedMps
        / HybridBlend.FrequencyHz(band, HybridBlend.FrequenciesInBand - 1);
    private readonly double nearestM =
        NearestWavelengths * LinLogProfile.GroundSpeedMps / FrequencyBands.CentreHz(band);
    private readonly double audibleM =
        InaudibleDb / new AirAbsorption(Air.Standard).DbPerM(FrequencyBands.CentreHz(band));

    public static ImmutableArray<WaveReach> OfBands { get; } =
    [.. Enumerable.Range(0, HybridBlend.WaveBands).Select(band => new WaveReach(band))];

    /// <summary>
    /// The march's share of the result, from 0 where only the rays count, to 1 where only the march does.
    /// </summary>
    public double Share(double rangeM, double heightM, double microphoneM)
    {
        bool holds =
            microphoneM < ceilingM / 2
            && rangeM >= nearestM
            && rangeM <= audibleM
            && heightM + microphoneM <= SteepestReflection * rangeM;
        return holds ? Math.Clamp((ceilingM - heightM) / (FadeShare * ceilingM), 0, 1) : 0;
    }
}
