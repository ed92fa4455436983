using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Vectors;

namespace NoiseValidation.Acoustics.Waves;

/// <summary>
/// The <see cref="Gfpe"/> for eight frequencies at once, in single precision. Every length is in wavelengths, so that
/// they share one grid and one free propagation, and differ only in their ground, their refraction and their source's
/// height.
/// </summary>
internal sealed class GfpeLanes
{
    public const int Points = 2048;
    public const double Spacing = 1 / 3.0;

    /// <summary>The height that is left under the absorbing layer.</summary>
    public const double FreeHeight = 0.75 * Points * Spacing;

    private const int Length = 2 * Points;
    private const double K = 2 * Math.PI;
    private const int StartingOrder = 8;

    private static readonly LaneTransform Transform = new(Length);

    /// <summary>The waves that propagate, in the order in which the spectrum holds them, which spares the cache.</summary>
    private static readonly PlaneWave[] Waves =
    [
        .. Enumerable.Range(0, (int)Math.Ceiling(Length * Spacing)).Select(PlaneWave.InBin).OrderBy(wave => wave.Up),
    ];

    /// <summary>The spectrum's indices of those that do not.</summary>
    private static readonly int[] Evanescent =
    [
        .. Enumerable.Range(Waves.Length, Length - 2 * Waves.Length + 1).Select(Transform.IndexOf).Order(),
    ];

    private static readonly float[] Absorption =
    [
        .. Enumerable
            .Range(0, Points)
            .Select(j => (float)Gfpe.Absorption((j + 0.5) * Spacing - FreeHeight, Points * Spacing - FreeHeight)),
    ];

    private readonly SurfaceWave[] surfaces;
    private readonly Vector256<float> sourceHeight;

    // By height: the field psi, which becomes its transform within a step; the surface wave's shape; the
    // wavenumber's excess over that at the ground; and the factor that this gives in one step.
    private readonly ComplexLanes[] field = new ComplexLanes[Length];
    private readonly ComplexLanes[] mode = new ComplexLanes[Points];
    private readonly Vector256<float>[] excess = new Vector256<float>[Points];
    private readonly ComplexLanes[] refraction = new ComplexLanes[Points];
    private readonly int modePoints;

    // By plane wave: the ground's reflection coefficients into it and into its image, and one step's factor.
    private readonly ComplexLanes[] reflection = new ComplexLanes[2 * Waves.Length];
    private readonly Vector2[] propagation = new Vector2[Waves.Length];

    private ComplexLanes modeAmplitude;
    private ComplexLanes modeStep;
    private double range;

    /// <param name="key">Its microphone is the march's source.</param>
    /// <param name="hz">For each lane.</param>
    public GfpeLanes(FieldKey key, double[] hz)
    {
        double[] wavelengthsM = Array.ConvertAll(hz, each => LinLogProfile.GroundSpeedMps / each);
        double[] sources = Array.ConvertAll(wavelengthsM, wavelength =>
            Math.Min(FreeHeight, key.MicrophoneM / wavelength)
        );
        sourceHeight = Vector256.Create(Array.ConvertAll(sources, height => (float)height));
        surfaces = Array.ConvertAll(hz, each => new SurfaceWave(key.Ground.Impedance(each), K, Spacing, Length));
        modePoints = ShapeMode();
        SetExcess(key.Profile, wavelengthsM);
        SetReflection();
        Start(sources);
    }

    /// <summary>Marches the field on to a range, in equal steps.</summary>
    public void MarchTo(double wavelengths, int steps)
    {
        Prepare((wavelengths - range) / steps);
        for (int i = 0; i < steps; i++)
        {
            // The starting field is given as its transform, so it needs none.
            if (range > 0 || i > 0)
            {
                Decompose();
            }

            Propagate();
            Compose();
        }

        range = wavelengths;
    }

    /// <summary>
    /// The mean gain around a height, as <see cref="Gfpe.MeanGain"/> gives it, over
    /// <see cref="HybridBlend.HeightSpread"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> MeanGain(double height)
    {
        double from = height * (1 - HybridBlend.HeightSpread) / Spacing;
        double to = height * (1 + HybridBlend.HeightSpread) / Spacing;
        if (to - from < 1)
        {
            return Relative(FieldAt(height), height);
        }

        var sum = Vector256<float>.Zero;
        for (int j = (int)from; j < to; j++)
        {
            double overlap = Math.Min(to, j + 1) - Math.Max(from, j);
            sum += Relative(field[j], (j + 0.5) * Spacing) * (float)overlap;
        }

        return sum / (float)(to - from);
    }

    private static Complex StartingSpectrum(Complex kz) =>
        StartingField.Spectrum(StartingOrder, kz / K) / (Math.Sqrt(K) * Spacing);

    /// <returns>The heights at which any lane's surface wave counts.</returns>
    private int ShapeMode()
    {
        var decay = ComplexLanes.Of(lane => surfaces[lane].Decay);
        var shape = ComplexLanes.All(1, 0);
        var faintest = Vector256.Create((float)(SurfaceWave.Faintest * SurfaceWave.Faintest));
        int points = 0;
        while (points < Points && shape != default)
        {
            mode[points++] = shape;
            shape *= decay;
            var counts = Vector256.GreaterThan(shape.SquaredMagnitude, faintest);
            shape = new(shape.Real & counts, shape.Imaginary & counts);
        }

        return points;
    }

    private void SetExcess(LinLogProfile profile, double[] wavelengthsM)
    {
        Span<float> byLane = stackalloc float[wavelengthsM.Length];
        for (int j = 0; j < Points; j++)
        {
            for (int lane = 0; lane < byLane.Length; lane++)
            {
                double dz = Spacing * wavelengthsM[lane];
                double speed = (profile.SpeedAt((j + 0.25) * dz) + profile.SpeedAt((j + 0.75) * dz)) / 2;
                byLane[lane] = (float)(K * (LinLogProfile.GroundSpeedMps / speed - 1));
            }

            excess[j] = Vector256.Create<float>(byLane);
        }
    }

    private void SetReflection()
    {
        var beta = ComplexLanes.Of(lane => surfaces[lane].Beta);
        foreach (var (i, wave) in Waves.Index())
        {
            // The grid's points lie half a spacing off the ground, which is the phase here.
            var discrete = ComplexLanes.All((float)(2 / Spacing * Math.Tan(wave.Kz * Spacing / 2)), 0);
            var phase = ComplexLanes.All((float)Math.Cos(wave.Kz * Spacing), (float)Math.Sin(wave.Kz * Spacing));
            reflection[2 * i] = (discrete - beta) / (discrete + beta) * phase;
            reflection[2 * i + 1] = ComplexLanes.All(1, 0) / reflection[2 * i];
        }
    }

    /// <summary>The starting field's transform, moved up to the source's height.</summary>
    private void Start(double[] sources)
    {
        Complex Shift(Complex kz, int lane) => Complex.Exp(-Complex.ImaginaryOne * kz * (sources[lane] - Spacing / 2));
        modeAmplitude = ComplexLanes.Of(lane =>
            StartingSpectrum(surfaces[lane].Wavenumber) * Shift(surfaces[lane].Wavenumber, lane)
        );
        var above = sourceHeight - Vector256.Create((float)(Spacing / 2));
        foreach (var wave in Waves)
        {
            field[wave.Up] = ComplexLanes.Turn(above * (float)-wave.Kz) * wave.Starting;
            field[wave.Down] = new(field[wave.Up].Real, -field[wave.Up].Imaginary);
        }
    }

    /// <summary>Works out the factors for a step of this length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(double step)
    {
        modeStep = ComplexLanes.Of(lane => surfaces[lane].FactorOver(step));
        for (int i = 0; i < Waves.Length; i++)
        {
            var (sin, cos) = Math.SinCos(step * Waves[i].Lag);
            propagation[i] = new Vector2((float)cos, (float)sin) * (Waves[i].Window / Length);
        }

        // Sousa 2.49.
        for (int j = 0; j < Points; j++)
        {
            float absorbed = Absorption[j] > 0 ? MathF.Exp(-(float)step * Absorption[j]) : 1;
            refraction[j] = ComplexLanes.Turn(excess[j] * (float)step) * absorbed;
        }
    }

    /// <summary>Into the surface wave and the plane waves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decompose()
    {
        ComplexLanes amplitude = default;
        for (int j = 0; j < modePoints; j++)
        {
            amplitude += field[j] * mode[j];
        }

        modeAmplitude = amplitude;
        field.AsSpan(Points, Points).Clear();
        Transform.Forward(field);
    }

    /// <summary>Sousa 2.33: each wave, and the reflection of that with the opposite wavenumber.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate()
    {
        var waves = Waves;
        for (int i = 0; i < waves.Length; i++)
        {
            var factor = ComplexLanes.All(propagation[i].X, propagation[i].Y);
            var up = field[waves[i].Up] * factor;
            var down = field[waves[i].Down] * factor;
            field[waves[i].Down] = down + up * reflection[2 * i + 1];
            field[waves[i].Up] = up + down * reflection[2 * i];
        }

        foreach (int index in Evanescent)
        {
            field[index] = default;
        }
    }

    /// <summary>Back to heights, which then refract it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compose()
    {
        Transform.Inverse(field);
        var surfaceWave = modeStep * modeAmplitude;
        for (int j = 0; j < modePoints; j++)
        {
            field[j] = (field[j] + surfaceWave * mode[j]) * refraction[j];
        }

        for (int j = modePoints; j < Points; j++)
        {
            field[j] *= refraction[j];
        }
    }

    /// <summary>Interpolates the field by Lagrange's cubic through the four nearest points.</summary>
    private ComplexLanes FieldAt(double height)
    {
        double at = height / Spacing - 0.5;
        int j = Math.Max(0, (int)at - 1);
        float t = (float)(at - j);
        return field[j] * ((t - 1) * (t - 2) * (t - 3) / -6)
            + field[j + 1] * (t * (t - 2) * (t - 3) / 2)
            + field[j + 2] * (t * (t - 1) * (t - 3) / -2)
            + field[j + 3] * (t * (t - 1) * (t - 2) / 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Relative(ComplexLanes psi, double height)
    {
        var rise = Vector256.Create((float)height) - sourceHeight;
        return psi.SquaredMagnitude * (Vector256.Create((float)range) + rise * rise / (float)range);
    }

    /// <summary>A plane wave and its mirror image.</summary>
    /// <param name="Kz">The vertical wavenumber.</param>
    /// <param name="Up">Its index in the spectrum, as <paramref name="Down"/> is the image's.</param>
    /// <param name="Lag">Its horizontal wavenumber, less that of a level wave.</param>
    /// <param name="Starting">Its amplitude in the starting field.</param>
    private readonly record struct PlaneWave(double Kz, int Up, int Down, double Lag, float Window, float Starting)
    {
        public static PlaneWave InBin(int bin)
        {
            double sine = bin / (Length * Spacing);
            return new(
                Kz: K * sine,
                Up: Transform.IndexOf(bin),
                Down: Transform.IndexOf((Length - bin) % Length),
                Lag: K * (Math.Sqrt(1 - sine * sine) - 1),
                Window: (float)Gfpe.Window(sine),
                Starting: (float)StartingSpectrum(K * sine).Real
            );
        }
    }
}
