using System.Numerics;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Models.Propagation;

/// <summary>The plane through an aircraft and a microphone.</summary>
/// <param name="HeightM">The aircraft's, above the microphone's ground.</param>
/// <param name="Profile">For sound that travels from the aircraft to the microphone.</param>
internal readonly record struct VerticalPlane(double RangeM, double HeightM, SoundSpeedProfile Profile);

/// <summary>A microphone's surroundings during one event.</summary>
/// <param name="GroundM">The z of the ground under it.</param>
/// <param name="AbsorptionDbPerM">Each band's, where it is not that of <paramref name="Air"/>.</param>
internal sealed record Outdoors(
    Point3 Microphone,
    double GroundM,
    GroundSurface Ground,
    LayeredAtmosphere Atmosphere,
    Air Air,
    IReadOnlyList<double>? AbsorptionDbPerM = null
)
{
    public double MicrophoneM => Math.Max(0, Microphone.Z - GroundM);

    /// <summary>Where the hybrid notes the sheets that it lacks. Without this it marches them at once.</summary>
    public FieldOrders? Orders { get; init; }

    /// <summary>Whether the level history is to keep each step's bands.</summary>
    public bool KeepsBands { get; init; }

    /// <summary>The ground's, for each band.</summary>
    public Complex[] Impedances { get; } = FrequencyBands.AtCentres(Ground.Impedance);

    /// <summary>An aircraft counts as at least a metre above the ground.</summary>
    public VerticalPlane PlaneFrom(Point3 aircraft)
    {
        var towards = Microphone - aircraft;
        return new(
            RangeM: towards.GroundLength,
            HeightM: Math.Max(1, aircraft.Z - GroundM),
            Atmosphere.Along(towards.GroundDirection)
        );
    }
}

/// <summary>How sound gets from a piece of flight path to a microphone.</summary>
internal interface IPropagation
{
    /// <summary>
    /// Fills in each band's mean square pressure relative to the free field at the piece's middle, without absorption.
    /// </summary>
    /// <returns>The length over which the sound is absorbed.</returns>
    double Gains(Outdoors around, Point3 from, Point3 to, Span<double> gains);
}

/// <summary>A propagation that is slow, and has a quick estimate for the bands that do not matter.</summary>
internal interface ISlowPropagation : IPropagation
{
    /// <summary>
    /// Does what <see cref="IPropagation.Gains"/> does, but only estimates the bands outside <paramref name="exact"/>.
    /// </summary>
    double Gains(Outdoors around, Point3 from, Point3 to, BandSet exact, Span<double> gains);
}
