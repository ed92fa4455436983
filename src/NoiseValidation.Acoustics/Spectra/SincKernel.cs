using System.Numerics.Tensors;

namespace NoiseValidation.Acoustics.Spectra;

/// <summary>Reads a sound between its samples, with Lanczos's windowed sinc.</summary>
internal static class SincKernel
{
    private const int Taps = 16;

    /// <summary>The places between two samples for which the kernel is tabulated.</summary>
    private const int Phases = 128;

    private static readonly float[] Kernels =
    [
        .. Enumerable
            .Range(0, Phases * Taps)
            .Select(i => Lanczos(i % Taps - (Taps / 2 - 1) - (double)(i / Taps) / Phases)),
    ];

    /// <summary>0 where the kernel would reach past an end.</summary>
    public static float At(ReadOnlySpan<float> samples, double position)
    {
        var (below, phase) = Math.DivRem((long)(position * Phases + 0.5), Phases);
        int first = (int)below - (Taps / 2 - 1);
        return first < 0 || first + Taps > samples.Length
            ? 0
            : TensorPrimitives.Dot(samples.Slice(first, Taps), Kernels.AsSpan((int)phase * Taps, Taps));
    }

    private static float Lanczos(double x) => (float)(Sinc(x) * Sinc(x / (Taps / 2)));

    private static double Sinc(double x) => x == 0 ? 1 : Math.Sin(Math.PI * x) / (Math.PI * x);
}
