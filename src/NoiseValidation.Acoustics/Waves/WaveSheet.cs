using NoiseValidation.Acoustics.Atmosphere;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// The GFPE's gains for a group of eight neighbouring frequencies, at the first ranges of the <see cref="FieldGrid"/>.
/// By reciprocity one march from the microphone gives the field of every source.
/// </summary>
/// <param name="gains">By range, then by angle, then by lane.</param>
internal sealed class WaveSheet(float[] gains)
{
    public const int Lanes = 8;
    public const int Groups = (Frequencies + Lanes - 1) / Lanes;
    public const int ValuesPerRange = FieldGrid.Angles * Lanes;

    private const int Frequencies = HybridBlend.WaveBands * HybridBlend.FrequenciesInBand;

    /// <summary>The lanes that are left over lie under the lowest band, where a march is shortest.</summary>
    private const int SpareLanes = Groups * Lanes - Frequencies;

    // A step may be a 200th of the range, but from 10 to 40 wavelengths.
    private const double StepsInRange = 200;
    private const double ShortStep = 10;
    private const double LongStep = 40;

    public static WaveSheet Empty { get; } = new([]);

    public ReadOnlySpan<float> Gains => gains;

    public int Ranges { get; } = gains.Length / ValuesPerRange;

    public static (int Group, int Lane) PlaceOf(int band, int part) =>
        Math.DivRem(SpareLanes + band * HybridBlend.FrequenciesInBand + part, Lanes);

    public static double FrequencyHz(int group, int lane) =>
        HybridBlend.FrequencyHz(band: 0, part: group * Lanes + lane - SpareLanes);

    /// <summary>What <see cref="March"/> costs, in steps.</summary>
    public static int Work(int group, int ranges) => Legs(group, ranges).Sum(leg => leg.Steps);

    /// <summary>A longer sheet starts with the very values of a shorter one.</summary>
    public static WaveSheet March(FieldKey key, int group, int ranges)
    {
        var march = new GfpeLanes(key, [.. Enumerable.Range(0, Lanes).Select(lane => FrequencyHz(group, lane))]);
        float[] gains = new float[ranges * ValuesPerRange];
        foreach (var (stop, leg) in Legs(group, ranges).Index())
        {
            march.MarchTo(leg.Wavelengths, leg.Steps);
            for (int angle = 0; angle < FieldGrid.Angles; angle++)
            {
                // Each higher lane has shorter waves, and so is at the range before.
                var byLane = march.MeanGain(Math.Min(GfpeLanes.FreeHeight, leg.Wavelengths * FieldGrid.Slope(angle)));
                for (int lane = Math.Max(0, stop - ranges + 1); lane < Lanes && lane <= stop; lane++)
                {
                    gains[FieldGrid.Cell(stop - lane, angle) * Lanes + lane] = byLane[lane];
                }
            }
        }

        return new(gains);
    }

    public double Gain(FieldPlace place, int lane)
    {
        double gain = 0;
        for (int corner = 0; corner < FieldPlace.Corners; corner++)
        {
            var (cell, weight) = place.Corner(corner);
            gain += weight * gains[cell * Lanes + lane];
        }

        return gain;
    }

    private static IEnumerable<Leg> Legs(int group, int ranges)
    {
        double lowestWavelengthM = LinLogProfile.GroundSpeedMps / FrequencyHz(group, lane: 0);
        double reached = 0;
        for (int stop = 0; stop < ranges + Lanes - 1; stop++)
        {
            double wavelengths = FieldGrid.RangeM(stop) / lowestWavelengthM;
            yield return new(wavelengths, Steps: (int)Math.Ceiling((wavelengths - reached) / LongestStep(reached)));
            reached = wavelengths;
        }
    }

    /// <summary>
    /// Both in wavelengths. Far out only shallow waves are left, which bear longer steps. The
    /// benchmark 'plain-hybrid' holds this against the plain scheme.
    /// </summary>
    private static double LongestStep(double range) => Math.Clamp(range / StepsInRange, ShortStep, LongStep);

    /// <param name="Wavelengths">The range at which it ends.</param>
    private readonly record struct Leg(double Wavelengths, int Steps);
}
