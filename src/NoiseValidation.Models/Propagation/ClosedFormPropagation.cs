using NoiseValidation.Acoustics.Rays;

namespace NoiseValidation.Models.Propagation;

/// <summary>
/// Makarewicz's formulas, on each straight piece of the path. His ground doubles the energy, whatever it is made of.
/// </summary>
internal sealed class ClosedFormPropagation : IPropagation
{
    private const double GroundGain = 2;

    public double Gains(Outdoors around, Point3 from, Point3 to, Span<double> gains)
    {
        var middle = Point3.Between(from, to, 0.5);
        double lengthM = (to - from).Length;
        double distanceM = (middle - around.Microphone).Length;

        // An aircraft under the microphone casts no shadow on it.
        double zeta = middle.Z > around.Microphone.Z ? Zeta(around.PlaneFrom(middle), around.MicrophoneM) : 0;
        var audible =
            lengthM > 0
                ? StraightFlightExposure.Of(from - around.Microphone, to - around.Microphone, zeta)
                : new AudiblePart(IntegralPerM: 0, NearestM: distanceM);
        gains.Fill(GroundGain * audible.IntegralPerM * distanceM * distanceM / Math.Max(lengthM, 1e-9));
        return audible.NearestM;
    }

    /// <summary>
    /// The one gradient that gives the profile's own change in speed from the microphone to the aircraft.
    /// </summary>
    private static double Zeta(VerticalPlane plane, double microphoneM)
    {
        double lowM = Math.Min(microphoneM, plane.HeightM / 2);
        double lowSpeed = plane.Profile.EffectiveMps(lowM);
        return (lowSpeed - plane.Profile.EffectiveMps(plane.HeightM)) / ((plane.HeightM - lowM) * lowSpeed);
    }
}
