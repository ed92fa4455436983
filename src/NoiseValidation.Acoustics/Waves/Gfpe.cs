using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FftFlat;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// The Green's function parabolic equation (Sousa, chapter 2): a field that is marched in range, with each step a free
/// propagation over the ground in wavenumber space and then the refraction of each height.
/// </summary>
/// <remarks>
/// The ground's reflection coefficient and surface wave are those of the discrete grid, and the surface wave is summed
/// over the transform's periodic images. The pole of the one then cancels the other exactly, however near zero it lies.
/// That makes it right on hard ground.
/// </remarks>
internal sealed class Gfpe
{
    /// <summary>
    /// The window lets waves up to this sine of their angle through, and fades out those beyond. Mendes's 0.5 would cut
    /// into the blend at 40 to 50 degrees.
    /// </summary>
    private const double WindowFrom = 0.88;

    /// <summary>The imaginary wavenumber at the top of the absorbing layer, times the layer's thickness.</summary>
    private const double AbsorberStrength = 25;

    private readonly GfpeGrid grid;
    private readonly FastFourierTransform fft;
    private readonly double sourceM;

    /// <summary>The wavenumber at the ground.</summary>
    private readonly double k;

    // By height: the field psi, the wavenumber's excess over k, and the factor that this gives in one step.
    private readonly Complex[] field;
    private readonly Complex[] excess;
    private readonly Complex[] refraction;

    // By vertical wavenumber: the field's transform, the ground's reflection coefficient, and one step's factors on
    // the direct and the reflected wave.
    private readonly Complex[] spectrum;
    private readonly Complex[] reflection;
    private readonly Complex[] direct;
    private readonly Complex[] mirrored;

    // The surface wave: its shape by height, how much of it the field holds, and one step's factor on it.
    private readonly SurfaceWave surface;
    private readonly Complex[] mode;
    private Complex modeAmplitude;
    private Complex modeStep;

    /// <summary>The step that the factors are prepared for.</summary>
    private double stepM = double.NaN;

    /// <param name="impedance">With a positive real part, and an imaginary part that is not negative.</param>
    /// <param name="order">Of the <see cref="StartingField"/>.</param>
    public Gfpe(GfpeGrid grid, Func<double, double> speedAt, Complex impedance, double sourceM, int order = 8)
    {
        this.grid = grid;
        this.sourceM = sourceM;
        k = 2 * Math.PI / grid.WavelengthM;
        double dz = grid.SpacingM;

        // The transform is twice as long as the grid, to hold the image under the ground.
        int length = 2 * grid.Points;
        fft = new(length);
        field = new Complex[length];
        spectrum = new Complex[length];
        reflection = new Complex[length];
        direct = new Complex[length];
        mirrored = new Complex[length];
        refraction = new Complex[grid.Points];
        excess = ExcessWavenumbers(speedAt);

        surface = new(impedance, k, dz, length);
        mode = ModeShape();
        modeAmplitude = StartingSpectrum(order, surface.Wavenumber);

        for (int i = 0; i < length; i++)
        {
            // The grid's points lie half a spacing off the ground, which is the phase here.
            double kz = Wavenumber(i);
            double discrete = 2 / dz * Math.Tan(kz * dz / 2);
            reflection[i] =
                (discrete - surface.Beta) / (discrete + surface.Beta) * Complex.FromPolarCoordinates(1, kz * dz);
            spectrum[i] = Math.Abs(kz) < k ? StartingSpectrum(order, kz) : 0;
        }
    }

    public double RangeM { get; private set; }

    /// <summary>Is told the range in metres after each step.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    /// <summary>Marches the field on to a range, in equal steps no longer than the grid's.</summary>
    public void MarchTo(double rangeM)
    {
        int steps = (int)Math.Ceiling((rangeM - RangeM) / grid.StepM - 1e-9);
        if (steps > 0)
        {
            Prepare((rangeM - RangeM) / steps);
        }

        for (int i = 0; i < steps; i++)
        {
            Step(first: RangeM == 0 && i == 0);
            Progress(Interpolation.Between(RangeM, rangeM, (i + 1.0) / steps));
        }

        RangeM = Math.Max(RangeM, rangeM);
    }

    /// <summary>The mean square pressure at a height, relative to the free field's.</summary>
    public double Gain(double heightM)
    {
        // Lagrange's cubic through the four nearest points.
        double at = heightM / grid.SpacingM - 0.5;
        int j = Math.Clamp((int)at - 1, 0, grid.Points - 4);
        double t = at - j;
        var value =
            field[j] * ((t - 1) * (t - 2) * (t - 3) / -6)
            + field[j + 1] * (t * (t - 2) * (t - 3) / 2)
            + field[j + 2] * (t * (t - 1) * (t - 3) / -2)
            + field[j + 3] * (t * (t - 1) * (t - 2) / 6);
        return Relative(value, heightM);
    }

    /// <summary>The same, averaged over the heights within a share <paramref name="spread"/> of this one.</summary>
    public double MeanGain(double heightM, double spread)
    {
        double from = heightM * (1 - spread) / grid.SpacingM;
        double to = Math.Min(grid.Points, heightM * (1 + spread) / grid.SpacingM);
        if (to - from < 1)
        {
            return Gain(heightM);
        }

        double sum = 0;
        for (int j = (int)from; j < to; j++)
        {
            double overlap = Math.Min(to, j + 1) - Math.Max(from, j);
            sum += overlap * Relative(field[j], (j + 0.5) * grid.SpacingM);
        }

        return sum / (to - from);
    }

    /// <summary>p = psi exp(i k r) / sqrt(r), and the free field is 1 / R.</summary>
    private double Relative(Complex psi, double heightM) =>
        (psi.Real * psi.Real + psi.Imaginary * psi.Imaginary)
        * (RangeM * RangeM + (heightM - sourceM) * (heightM - sourceM))
        / RangeM;

    /// <summary>The vertical wavenumber of a bin of the transform, whose upper half is negative.</summary>
    private double Wavenumber(int i) =>
        Math.PI * (i <= grid.Points ? i : i - 2 * grid.Points) / (grid.Points * grid.SpacingM);

    /// <summary>
    /// The absorbing layer is the imaginary part (Mendes 14). It sets in gently enough not to reflect grazing waves.
    /// </summary>
    private Complex[] ExcessWavenumbers(Func<double, double> speedAt)
    {
        double dz = grid.SpacingM;
        double groundSpeed = speedAt(0);
        double absorberM = grid.Points * dz - grid.FreeM;
        var wavenumbers = new Complex[grid.Points];
        for (int j = 0; j < wavenumbers.Length; j++)
        {
            double speed = (speedAt((j + 0.25) * dz) + speedAt((j + 0.75) * dz)) / 2;

            wavenumbers[j] = new(k * (groundSpeed / speed - 1), Absorption((j + 0.5) * dz - grid.FreeM, absorberM));
        }

        return wavenumbers;
    }

    /// <summary>The imaginary wavenumber at a height over the bottom of an absorbing layer.</summary>
    public static double Absorption(double height, double thickness) =>
        AbsorberStrength / thickness * Math.Pow(Math.Max(0, height / thickness), 4);

    private Complex[] ModeShape() =>
        [
            .. Enumerable
                .Range(0, grid.Points)
                .Select(j => Complex.Exp(-Complex.ImaginaryOne * surface.Wavenumber * j * grid.SpacingM))
                .TakeWhile(value => value.Magnitude > SurfaceWave.Faintest),
        ];

    /// <summary>The starting field's transform, moved up to the source's height.</summary>
    private Complex StartingSpectrum(int order, Complex kz)
    {
        var shift = Complex.Exp(-Complex.ImaginaryOne * kz * (sourceM - grid.SpacingM / 2));
        return StartingField.Spectrum(order, kz / k) / (Math.Sqrt(k) * grid.SpacingM) * shift;
    }

    public static double Window(double sine) =>
        sine <= WindowFrom ? 1 : Math.Pow(Math.Cos(Math.PI / 2 * (sine - WindowFrom) / (1 - WindowFrom)), 2);

    /// <summary>Works out the factors for a step of this length.</summary>
    private void Prepare(double step)
    {
        if (Math.Abs(step - stepM) < 1e-9 * step)
        {
            return;
        }

        stepM = step;
        modeStep = surface.FactorOver(step);
        for (int i = 0; i < direct.Length; i++)
        {
            double sine = Math.Abs(Wavenumber(i)) / k;
            direct[i] =
                sine < 1 ? Complex.FromPolarCoordinates(Window(sine), step * k * (Math.Sqrt(1 - sine * sine) - 1)) : 0;
            mirrored[i] = direct[i] * reflection[i];
        }

        // Sousa 2.49.
        for (int j = 0; j < refraction.Length; j++)
        {
            refraction[j] = Complex.Exp(Complex.ImaginaryOne * step * excess[j]);
        }
    }

    /// <summary>Sousa 2.33.</summary>
    /// <param name="first">The starting field is given as its transform, so it needs none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(bool first)
    {
        int heights = grid.Points;
        int length = 2 * heights;
        if (!first)
        {
            modeAmplitude = 0;
            for (int j = 0; j < mode.Length; j++)
            {
                modeAmplitude += field[j] * mode[j];
            }

            field.AsSpan(0, heights).CopyTo(spectrum);
            spectrum.AsSpan(heights).Clear();
            fft.Forward(spectrum);
        }

        // The direct wave, and the reflection of that with the opposite wavenumber.
        var before = Pairs(spectrum);
        var after = Pairs(field);
        var directFactor = Pairs(direct);
        var mirroredFactor = Pairs(mirrored);
        for (int i = 0; i < length; i++)
        {
            int opposite = (length - i) & (length - 1);
            after[i] = Times(before[i], directFactor[i]) + Times(before[opposite], mirroredFactor[i]);
        }

        fft.Inverse(field);
        var surfaceWave = modeStep * modeAmplitude;
        for (int j = 0; j < mode.Length; j++)
        {
            field[j] += surfaceWave * mode[j];
        }

        var refractionFactor = Pairs(refraction);
        for (int j = 0; j < heights; j++)
        {
            after[j] = Times(after[j], refractionFactor[j]);
        }
    }

    /// <summary>Each complex number as one vector.</summary>
    private static Span<Vector128<double>> Pairs(Complex[] values) =>
        MemoryMarshal.Cast<Complex, Vector128<double>>(values.AsSpan());

    /// <summary>The complex product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Times(Vector128<double> a, Vector128<double> b) =>
        a * Vector128.Create(b[0])
        + Vector128.Shuffle(a, Vector128.Create(1L, 0)) * Vector128.Create(b[1]) * Vector128.Create(-1.0, 1);
}
