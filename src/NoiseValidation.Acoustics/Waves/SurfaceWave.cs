using System.Numerics;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>The ground of a GFPE's discrete, periodic grid, and the surface wave that runs along it.</summary>
internal sealed class SurfaceWave
{
    /// <summary>It is left out from the height at which it has decayed to this.</summary>
    public const double Faintest = 1e-9;

    /// <summary>An impedance's least imaginary part over its real one. Without any the wave would not decay.</summary>
    private const double LeastReactance = 1e-4;

    private readonly double k;

    /// <summary>The wave's weight, together with the transform's periodic images.</summary>
    private readonly Complex weight;

    /// <param name="k">The wavenumber at the ground.</param>
    /// <param name="dz">The grid's spacing.</param>
    /// <param name="length">The transform's.</param>
    public SurfaceWave(Complex impedance, double k, double dz, int length)
    {
        this.k = k;
        Beta = k / new Complex(impedance.Real, Math.Max(impedance.Imaginary, LeastReactance * impedance.Real));
        Decay = (1 - Complex.ImaginaryOne * Beta * dz / 2) / (1 + Complex.ImaginaryOne * Beta * dz / 2);
        Wavenumber = Complex.ImaginaryOne * Complex.Log(Decay) / dz;
        weight = (1 - Decay * Decay) / (1 - Complex.Exp(-Complex.ImaginaryOne * Wavenumber * length * dz));
    }

    /// <summary>The wavenumber over the impedance.</summary>
    public Complex Beta { get; }

    /// <summary>
    /// The ground's boundary condition makes the wave fall by this factor from one height to the next.
    /// </summary>
    public Complex Decay { get; }

    /// <summary>The vertical one.</summary>
    public Complex Wavenumber { get; }

    /// <summary>The factor that leads from the field's projection on the wave, to its amplitude one step on.</summary>
    public Complex FactorOver(double step) =>
        weight * Complex.Exp(Complex.ImaginaryOne * step * (Complex.Sqrt(k * k - Wavenumber * Wavenumber) - k));
}
