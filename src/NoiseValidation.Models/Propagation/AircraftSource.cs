using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Searches;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Models.Propagation;

/// <summary>
/// An aircraft as a point source, worked back from its noise table (Sousa 5.1.2). For each thrust it has the spectrum
/// that, heard overhead at 1.2 m over grass in the table's own air, falls with distance as the table does.
/// </summary>
internal sealed class AircraftSource
{
    /// <summary>The height of the microphone that the tables hold for.</summary>
    private const double ReferenceHeightM = 1.2;

    /// <summary>The spectrum is fitted to the table up to this distance, and to two distances at least.</summary>
    private const double FitToM = 3100;

    /// <summary>The sine is held off zero, since no aircraft is silent along its axis.</summary>
    private const double LeastSine = 0.15;

    /// <summary>Under this the maximum would no longer be overhead.</summary>
    private const double LeastExponent = -1.5;

    private const double MostExponent = 8;

    private readonly double[] thrusts;

    // For each thrust, the spectrum and the exponent of the directivity.
    private readonly double[][] levelsDb;
    private readonly double[] exponents;

    /// <param name="lamaxDb">The table: by thrust and distance.</param>
    /// <param name="shapeDb">The spectrum to start from, at the source.</param>
    /// <param name="selMinusLamaxDb">
    /// At 1,000 ft and 160 kt, for a thrust. Null for a source that sounds alike in all directions.
    /// </param>
    private AircraftSource(
        double[] thrusts,
        double[] distancesM,
        Func<double, double, double> lamaxDb,
        double[] shapeDb,
        double[] absorptionDbPerM,
        EngineMount mount,
        Func<double, double>? selMinusLamaxDb
    )
    {
        this.thrusts = thrusts;
        ReferenceAbsorptionDbPerM = absorptionDbPerM;
        Mount = mount;

        double[] fittedM = [.. distancesM.Where((distance, i) => distance <= FitToM || i < 2)];
        double[][] overheadDb = Array.ConvertAll(fittedM, distance => PathDb(rangeM: 0, heightM: distance));
        levelsDb = new double[thrusts.Length][];
        exponents = new double[thrusts.Length];
        foreach (var (i, thrust) in thrusts.Index())
        {
            double[] tableDb = Array.ConvertAll(fittedM, distance => lamaxDb(thrust, distance));
            levelsDb[i] = SpectrumFit.Fit(shapeDb, overheadDb, tableDb);
            exponents[i] = selMinusLamaxDb is null ? 0 : Exponent(levelsDb[i], selMinusLamaxDb(thrust));
        }
    }

    public double[] ReferenceAbsorptionDbPerM { get; }

    public EngineMount Mount { get; }

    public static AircraftSource From(NoiseData noise)
    {
        const double referenceM = NpdTable.ReferenceDistanceM;
        double[] absorptionDbPerM = Array.ConvertAll(NpdTable.ReferenceAbsorption, dbPer100M => dbPer100M / 100);
        var unabsorbedDb = noise.SpectrumDb?.Select((level, band) => level + absorptionDbPerM[band] * referenceM);
        return new(
            noise.Lamax.Powers,
            NpdTable.DistancesM,
            noise.Lamax.LevelDb,
            shapeDb: unabsorbedDb?.ToArray() ?? SmoothShape(),
            absorptionDbPerM,
            noise.Mount,
            selMinusLamaxDb: thrust => noise.Sel.LevelDb(thrust, referenceM) - noise.Lamax.LevelDb(thrust, referenceM)
        );
    }

    /// <summary>An NRM class has no spectrum and no SEL, and its table is for the standard atmosphere.</summary>
    public static AircraftSource From(NoiseTable table) =>
        new(
            table.Thrusts,
            table.DistancesM,
            table.LevelDb,
            SmoothShape(),
            absorptionDbPerM: FrequencyBands.AtCentres(new AirAbsorption(Air.Standard).DbPerM),
            mount: table.Shielded ? EngineMount.Wing : EngineMount.Propeller,
            selMinusLamaxDb: null
        );

    /// <summary>
    /// Fills in each band's A-weighted free-field level at 1 m, square to the path. The sound power level is 11 dB
    /// more.
    /// </summary>
    /// <returns>The power of the sine of the angle from the direction of flight that gives the table's SEL.</returns>
    public double Spectrum(double thrust, Span<double> bandsDb)
    {
        var (i, fraction) = thrusts.Length > 1 ? Interpolation.Locate(thrusts, thrust) : (0, 0);
        int next = Math.Min(i + 1, thrusts.Length - 1);
        for (int band = 0; band < bandsDb.Length; band++)
        {
            bandsDb[band] = Interpolation.Between(levelsDb[i][band], levelsDb[next][band], fraction);
        }

        return Interpolation.Between(exponents[i], exponents[next], Math.Clamp(fraction, 0, 1));
    }

    /// <param name="sine">Of the angle from the direction of flight.</param>
    public static double LongitudinalDb(double exponent, double sine) =>
        10 * exponent * Math.Log10(Math.Max(LeastSine, sine));

    /// <summary>A broad hump at 300 Hz, as jets have.</summary>
    private static double[] SmoothShape()
    {
        const int peakBand = 8;
        return
        [
            .. Enumerable.Range(0, FrequencyBands.Count).Select(band => -0.05 * (band - peakBand) * (band - peakBand)),
        ];
    }

    /// <summary>
    /// What spreading, the grass and the table's own air add to each band, from 1 m to the reference microphone.
    /// </summary>
    /// <param name="heightM">Above that microphone.</param>
    private double[] PathDb(double rangeM, double heightM)
    {
        var rays = RayPair.Straight(rangeM, heightM + ReferenceHeightM, ReferenceHeightM, LinLogProfile.GroundSpeedMps);
        double distanceM = double.Hypot(rangeM, heightM);
        double[] pathDb = new double[FrequencyBands.Count];
        for (int band = 0; band < pathDb.Length; band++)
        {
            double hz = FrequencyBands.CentreHz(band);
            double gain = rays.Gain(hz, GroundSurface.Grass.Impedance(hz)) / (distanceM * distanceM);
            pathDb[band] = Decibels.FromEnergy(gain) - ReferenceAbsorptionDbPerM[band] * distanceM;
        }

        return pathDb;
    }

    /// <summary>
    /// Finds, by bisection, the directivity with which an overhead pass lasts as long as the tables say.
    /// </summary>
    private double Exponent(double[] spectrumDb, double selMinusLamaxDb)
    {
        // These leave less than 0.001.
        const int halvings = 14;
        var pass = OverheadPass(spectrumDb);
        bool LastsTooLong(double exponent)
        {
            double seconds = pass.Sum(part => part.Seconds * Decibels.ToEnergy(LongitudinalDb(exponent, part.Sine)));
            return Decibels.FromEnergy(seconds) > selMinusLamaxDb;
        }

        return Bisection.Edge(inside: LeastExponent, outside: MostExponent, halvings, LastsTooLong).Inside;
    }

    /// <summary>
    /// A pass at 1,000 ft and 160 kt without directivity, in equal steps of angle. Each stands for its mirror image
    /// too.
    /// </summary>
    private PassPart[] OverheadPass(double[] spectrumDb)
    {
        const int angles = 30;
        const double heightM = NpdTable.ReferenceDistanceM;
        double Heard(double rangeM) => SpectrumFit.Energies(spectrumDb, PathDb(rangeM, heightM)).Sum();

        double overhead = Heard(0);
        var parts = new PassPart[angles];
        for (int i = 0; i < angles; i++)
        {
            // A step of angle covers height / sin² of path.
            double angle = Math.PI / 2 * (i + 0.5) / angles;
            double sine = Math.Sin(angle);
            double relativeEnergy = Heard(heightM / Math.Tan(angle)) / overhead;
            double metres = relativeEnergy * Math.PI / angles * heightM / Math.Pow(sine, 2);
            parts[i] = new(sine, Seconds: metres / Corrections.ReferenceSpeedMps);
        }

        return parts;
    }

    /// <param name="Sine">Of the angle from the direction of flight.</param>
    /// <param name="Seconds">How long the overhead level would take to give this part's energy.</param>
    private readonly record struct PassPart(double Sine, double Seconds);
}
