using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NoiseValidation.Acoustics.Vectors;

/// <summary>
/// The squared magnitudes of the Fourier transforms of eight real signals. A signal's even samples are taken as real
/// parts and its odd ones as imaginary parts, so that a transform of half the length does. No lane touches another, so
/// a signal's result does not depend on its company. It keeps its buffers, so it is for one thread.
/// </summary>
internal sealed class LanePowers
{
    private readonly LaneTransform transform;
    private readonly ComplexLanes[] pairs;
    private readonly Bin[] bins;
    private readonly Vector256<float>[] powers;

    /// <param name="length">A power of two, from 16.</param>
    /// <param name="wantedBins">From 0 Hz up, and at most half the length.</param>
    public LanePowers(int length, int wantedBins)
    {
        int half = length / 2;
        transform = new(half);
        pairs = new ComplexLanes[half];
        powers = new Vector256<float>[wantedBins];
        bins = new Bin[wantedBins];
        for (int bin = 0; bin < wantedBins; bin++)
        {
            var (sin, cos) = float.SinCosPi((float)bin / half);
            bins[bin] = new(transform.IndexOf(bin), transform.IndexOf((half - bin) % half), cos, sin);
        }
    }

    /// <summary>Makes all signals silent.</summary>
    public void Clear() => Array.Clear(pairs);

    /// <summary>Puts a signal at the start of a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int lane, ReadOnlySpan<float> signal)
    {
        var interleaved = MemoryMarshal.Cast<ComplexLanes, float>(pairs.AsSpan())[lane..];
        for (int i = 0; i < signal.Length; i++)
        {
            interleaved[ComplexLanes.Count * i] = signal[i];
        }
    }

    /// <summary>Turns the signals into their powers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform()
    {
        transform.Forward(pairs);
        for (int k = 0; k < bins.Length; k++)
        {
            var bin = bins[k];
            var own = pairs[bin.Index];
            var mirrored = pairs[bin.MirrorIndex].Conjugate;

            // Twice the transform of the even samples, and 2i times that of the odd ones, which are a sample late.
            var ofEven = own + mirrored;
            var ofOdd = (own - mirrored) * ComplexLanes.All(bin.Cos, -bin.Sin);
            powers[k] = ofEven.MinusI(ofOdd).SquaredMagnitude * 0.25f;
        }
    }

    /// <summary>Gives a lane's power in each of the wanted bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int lane, Span<float> power)
    {
        var interleaved = MemoryMarshal.Cast<Vector256<float>, float>(powers.AsSpan())[lane..];
        for (int k = 0; k < power.Length; k++)
        {
            power[k] = interleaved[ComplexLanes.Count * k];
        }
    }

    /// <summary>Where a bin and its negative lie in the half transform, and how far it turns in a sample.</summary>
    private readonly record struct Bin(int Index, int MirrorIndex, float Cos, float Sin);
}
