using System.Numerics;
using System.Runtime.CompilerServices;

namespace NoiseValidation.Acoustics.Ground;

/// <summary>w(z) = exp(-z²) erfc(-i z), by Weideman's rational series (1994). MathNet has no such function.</summary>
internal static class Faddeeva
{
    private const int Terms = 24;

    /// <summary>Beyond this |z|² the asymptotic series serves, and is cheaper.</summary>
    private const double AsymptoticFrom = 100;

    /// <summary>Weideman's L.</summary>
    private static readonly double Scale = Math.Sqrt(Terms / Math.Sqrt(2));

    private static readonly double[] Coefficients = [.. Enumerable.Range(1, Terms).Select(Coefficient)];

    public static Complex W(Complex z)
    {
        if (z.Imaginary < 0)
        {
            return 2 * Complex.Exp(-z * z) - W(-z);
        }

        if (z.Real * z.Real + z.Imaginary * z.Imaginary > AsymptoticFrom)
        {
            var inverse = (z * z).Inverse();
            var series = 1 + inverse * (0.5 + inverse * (0.75 + 1.875 * inverse));
            return Complex.ImaginaryOne * (Math.Sqrt(Math.PI) * z).Inverse() * series;
        }

        var under = (Scale - Complex.ImaginaryOne * z).Inverse();
        var ratio = (Scale + Complex.ImaginaryOne * z) * under;
        Complex sum = 0;
        for (int n = Terms - 1; n >= 0; n--)
        {
            sum = sum * ratio + Coefficients[n];
        }

        return (2 * sum * under + 1 / Math.Sqrt(Math.PI)) * under;
    }

    /// <summary>With one division. Complex's own also guards against an overflow that no value here comes near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Inverse(this Complex z)
    {
        double perSquare = 1 / (z.Real * z.Real + z.Imaginary * z.Imaginary);
        return new(z.Real * perSquare, -z.Imaginary * perSquare);
    }

    /// <summary>A Fourier coefficient of exp(-t²) (L² + t²), with t = L tan(theta / 2).</summary>
    private static double Coefficient(int n)
    {
        double sum = 0;
        for (int k = 1 - 2 * Terms; k < 2 * Terms; k++)
        {
            double theta = k * Math.PI / (2 * Terms);
            double t = Scale * Math.Tan(theta / 2);
            sum += Math.Exp(-t * t) * (Scale * Scale + t * t) * Math.Cos(n * theta);
        }

        return sum / (4 * Terms);
    }
}
