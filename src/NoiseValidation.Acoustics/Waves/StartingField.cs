using System.Numerics;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// The Gaussian fields that stand for a point source (Sousa 2.36; Mendes 13). A higher order holds to steeper angles.
/// </summary>
internal static class StartingField
{
    private static readonly Dictionary<int, Gaussian> ByOrder = new()
    {
        [0] = new(A: [1], B: 2),
        [2] = new(A: [1.3717, -0.3701], B: 3),
        [4] = new(A: [1.9705, -1.1685, 0.0887], B: 3),
        [8] = new(A: [9.6982, -20.3785, 6.0191, -0.4846, 0.0105], B: 3),
    };

    public static IEnumerable<int> Orders => ByOrder.Keys;

    /// <summary>
    /// Its Fourier transform times sqrt(k), at a vertical wavenumber of <paramref name="s"/> k. Starting from this and
    /// not from samples lets the grid be as coarse as the propagating waves allow.
    /// </summary>
    public static Complex Spectrum(int order, Complex s)
    {
        var (a, b) = ByOrder[order];
        Complex x = s * Math.Sqrt(b) / 2,
            even = 1,
            odd = 0,
            sum = 0;
        for (int n = 0; n < a.Length; n++)
        {
            // Each power of z² becomes a Hermite polynomial of that degree.
            sum += a[n] * Math.Pow(-b / 4, n) * even;
            odd = 2 * x * even - 4 * n * odd;
            even = 2 * x * odd - 2 * (2 * n + 1) * even;
        }

        return Math.Sqrt(Math.PI * b) * Complex.Exp(-x * x) * sum;
    }

    /// <summary>A polynomial in (k z)² with the coefficients A, times exp(-(k z)² / B).</summary>
    private sealed record Gaussian(double[] A, double B);
}
