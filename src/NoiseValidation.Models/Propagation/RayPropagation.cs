using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Models.Propagation;

/// <summary>Tuinstra's rays through the layered atmosphere: the direct one and the ground's reflection.</summary>
internal sealed class RayPropagation : IPropagation
{
    public double Gains(Outdoors around, Point3 from, Point3 to, Span<double> gains)
    {
        var middle = Point3.Between(from, to, 0.5);
        var plane = around.PlaneFrom(middle);

        // An NPD table holds the source's level as heard on the ground, so the air's impedance on the way is already in
        // it.
        var rays = new LayeredRays(plane.Profile, plane.HeightM, around.MicrophoneM, hydrostatic: false).Pair(
            plane.RangeM
        );
        Fill(rays, around, gains);
        return (rays.Direct ?? rays.Reflected)?.LengthM ?? (middle - around.Microphone).Length;
    }

    public static void Fill(RayPair rays, Outdoors around, Span<double> gains)
    {
        for (int band = 0; band < gains.Length; band++)
        {
            gains[band] = rays.Gain(FrequencyBands.CentresHz[band], around.Impedances[band]);
        }
    }
}
