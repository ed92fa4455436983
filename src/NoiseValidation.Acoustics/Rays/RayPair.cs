using System.Numerics;
using NoiseValidation.Acoustics.Ground;

namespace NoiseValidation.Acoustics.Rays;

/// <summary>One ray from source to receiver.</summary>
/// <param name="Gain">Its mean square pressure over that of spherical spreading along the straight line.</param>
/// <param name="GrazingSine">Of its angle with the ground, if it is reflected.</param>
internal readonly record struct Ray(double Gain, double TimeS, double LengthM, double GrazingSine = 0);

/// <summary>The direct and the ground-reflected ray (Sousa 3.9). In a shadow zone one or both are missing.</summary>
internal readonly record struct RayPair(Ray? Direct, Ray? Reflected)
{
    /// <summary>A third-octave band's width over its centre frequency.</summary>
    public const double ThirdOctave = 0.2308;

    /// <summary>The direct and the reflected ray in still air (Sousa 3.7 and 3.8).</summary>
    public static RayPair Straight(double rangeM, double sourceM, double receiverM, double speedMps)
    {
        double directM = double.Hypot(rangeM, sourceM - receiverM);
        double mirroredM = double.Hypot(rangeM, sourceM + receiverM);
        var direct = new Ray(Gain: 1, TimeS: directM / speedMps, LengthM: directM);
        var reflected = new Ray(
            Gain: directM * directM / (mirroredM * mirroredM),
            TimeS: mirroredM / speedMps,
            LengthM: mirroredM,
            GrazingSine: (sourceM + receiverM) / mirroredM
        );
        return new(direct, reflected);
    }

    /// <summary>The mean square pressure relative to the free field, without absorption.</summary>
    /// <param name="bandwidth">Over the frequency. Within a band the two rays' interference averages out.</param>
    public double Gain(double hz, Complex impedance, double bandwidth = ThirdOctave)
    {
        if (Reflected is not { } reflected)
        {
            return Direct?.Gain ?? 0;
        }

        var reflection = GroundSurface.Reflection(impedance, reflected.GrazingSine, 2 * Math.PI * hz * reflected.TimeS);
        var amplitude = reflection * Math.Sqrt(reflected.Gain);
        double reflectedGain = amplitude.Real * amplitude.Real + amplitude.Imaginary * amplitude.Imaginary;
        if (Direct is not { } direct)
        {
            return reflectedGain;
        }

        double phase = 2 * Math.PI * hz * (reflected.TimeS - direct.TimeS);
        var (sin, cos) = Math.SinCos(phase);
        double interference = 2 * Math.Sqrt(direct.Gain) * (amplitude.Real * cos - amplitude.Imaginary * sin);
        double spread = phase * bandwidth / 2;
        double coherence = spread == 0 ? 1 : Math.Sin(spread) / spread;
        return Math.Max(0, direct.Gain + reflectedGain + interference * coherence);
    }
}
