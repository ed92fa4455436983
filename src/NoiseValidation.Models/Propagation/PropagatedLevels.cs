using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Propagation;

/// <summary>
/// The level history of a source that moves along a path: its spectrum and directivity, spreading, absorption, and what
/// a propagation adds.
/// </summary>
internal sealed class PropagatedLevels(
    IPropagation propagation,
    AircraftSource source,
    Directivity? directivity,
    double shadowFloorDb
)
{
    /// <summary>Nearer than this an aircraft is no point, and grows no louder.</summary>
    private const double NearestM = 10;

    /// <summary>
    /// A slow propagation is only estimated for this share of a pass's exposure. Were the estimate out by all that a
    /// hard ground can add, which is four times the free field, the SEL would move by 0.17 dB.
    /// </summary>
    private const double EstimatedShare = 0.01;

    public StepSampling Sampling { get; init; } = StepSampling.Usual;

    private readonly double shadowFloor = Decibels.ToEnergy(shadowFloorDb);

    /// <param name="speedOfSoundMps">Shifts each level to when it is heard.</param>
    public LevelHistory History(FlightPath path, Outdoors around, double speedOfSoundMps)
    {
        double[] absorptionDbPerM = around.AbsorptionDbPerM?.ToArray() ?? AbsorptionDbPerM(path, around);
        var nodes = path.Nodes;
        Piece Estimated(int step) =>
            PieceOf(nodes[step], nodes[step + 1], NoseOf(nodes[step], nodes[step + 1], path), around, absorptionDbPerM);

        var sampled = Sampling.FirstSteps(path.Span, around.Microphone);
        var estimates = sampled.ConvertAll(Estimated);
        double leastExposure = propagation is ISlowPropagation ? LeastExposure(estimates, sampled) : 0;

        double[] levelsDb = new double[nodes.Count - 1];
        bool[] isShadowed = new bool[levelsDb.Length];
        double[]?[] bandEnergies = new double[around.KeepsBands ? levelsDb.Length : 0][];
        double LevelDb(int step, Piece estimate)
        {
            var piece = propagation is ISlowPropagation slow
                ? Refined(estimate, leastExposure, slow, around)
                : estimate;
            isShadowed[step] = piece.IsShadowed;
            if (around.KeepsBands)
            {
                bandEnergies[step] = piece.HeardEnergies;
            }

            return Decibels.FromEnergy(piece.Energy);
        }

        Func<int, double> calculate = step => LevelDb(step, Estimated(step));
        for (int i = 0; i < sampled.Count; i++)
        {
            levelsDb[sampled[i]] = LevelDb(sampled[i], estimates[i]);
            StepSampling.FillBetween(levelsDb, sampled[Math.Max(0, i - 1)], sampled[i], calculate, isShadowed);
        }

        return new(path.HeardAs(levelsDb, around.Microphone, speedOfSoundMps))
        {
            BandEnergies = WithEveryStep(bandEnergies, levelsDb),
        };
    }

    /// <summary>A step that was not calculated has the spectrum of the last that was, at its own level.</summary>
    private static List<double[]> WithEveryStep(double[]?[] bandEnergies, double[] levelsDb)
    {
        List<double[]> all = new(bandEnergies.Length);
        for (int step = 0; step < bandEnergies.Length; step++)
        {
            double factor = Decibels.ToEnergy(levelsDb[step] - levelsDb[Math.Max(0, step - 1)]);
            all.Add(bandEnergies[step] ?? Array.ConvertAll(all[^1], energy => energy * factor));
        }

        return all;
    }

    /// <summary>
    /// The power of two under which the bands of all the pieces, taken in the free field, add up to no more than
    /// <see cref="EstimatedShare"/> of the pass's exposure.
    /// </summary>
    /// <param name="steps">Those of the pieces. Each stands for itself and those up to the next.</param>
    private static double LeastExposure(List<Piece> pieces, List<int> steps)
    {
        int StepsOf(int piece) => piece + 1 < steps.Count ? steps[piece + 1] - steps[piece] : 1;

        // The exposures are added up by how many times they can be doubled within the allowance.
        const int mostDoublings = 63;
        double allowed = EstimatedShare * pieces.Select((piece, i) => StepsOf(i) * piece.Seconds * piece.Energy).Sum();
        Span<double> sums = stackalloc double[mostDoublings + 1];
        for (int i = 0; i < pieces.Count; i++)
        {
            double seconds = pieces[i].Seconds;
            foreach (double free in pieces[i].FreeEnergies)
            {
                double exposure = seconds * free;
                if (exposure < allowed)
                {
                    sums[Math.Min(mostDoublings, Math.ILogB(allowed / exposure))] += StepsOf(i) * exposure;
                }
            }
        }

        int doublings = mostDoublings;
        for (double sum = sums[doublings]; doublings > 0 && sum + sums[doublings - 1] <= allowed; doublings--)
        {
            sum += sums[doublings - 1];
        }

        return Math.ScaleB(allowed, -doublings);
    }

    /// <summary>Calculates in full the bands that carry the pass's energy.</summary>
    private Piece Refined(Piece piece, double leastExposure, ISlowPropagation slow, Outdoors around)
    {
        var exact = BandSet.None;
        for (int band = 0; band < FrequencyBands.Count; band++)
        {
            exact = piece.Seconds * piece.FreeEnergies[band] > leastExposure ? exact.With(band) : exact;
        }

        if (exact == BandSet.None)
        {
            return piece;
        }

        Span<double> gains = stackalloc double[FrequencyBands.Count];
        slow.Gains(around, piece.From.Position, piece.To.Position, exact, gains);
        return piece with
        {
            Energy = Heard(piece.FreeEnergies, gains, piece.HeardEnergies),
            IsShadowed = IsShadow(gains),
        };
    }

    /// <summary>The direction in which the aircraft points over a step.</summary>
    private static Point3 NoseOf(PathNode from, PathNode to, FlightPath path)
    {
        var movement = to.Position - from.Position;
        return path.AttitudeAt?.Invoke((from.Time + to.Time) / 2).Nose(movement) ?? movement;
    }

    private Piece PieceOf(PathNode from, PathNode to, Point3 nose, Outdoors around, double[] absorptionDbPerM)
    {
        Span<double> gains = stackalloc double[FrequencyBands.Count];
        double absorbedM = propagation is ISlowPropagation slow
            ? slow.Gains(around, from.Position, to.Position, BandSet.None, gains)
            : propagation.Gains(around, from.Position, to.Position, gains);

        Span<double> spectrumDb = stackalloc double[FrequencyBands.Count];
        double exponent = source.Spectrum((from.Thrust + to.Thrust) / 2, spectrumDb);
        var sight = Sight.Of(from, to, nose, around.Microphone);
        double towardsDb =
            LongitudinalDb(sight, exponent) + Corrections.Installation(source.Mount, sight.DepressionRad);
        double spreadingDb = -20 * Math.Log10(Math.Max(NearestM, sight.DistanceM));
        double[] free = new double[FrequencyBands.Count];
        for (int band = 0; band < free.Length; band++)
        {
            free[band] = Decibels.ToEnergy(
                spectrumDb[band] + towardsDb + spreadingDb - absorptionDbPerM[band] * absorbedM
            );
        }

        double[] heard = around.KeepsBands ? new double[FrequencyBands.Count] : [];
        return new(from, to, free, heard, Heard(free, gains, heard), IsShadow(gains));
    }

    private static bool IsShadow(ReadOnlySpan<double> gains) => !gains.ContainsAnyExcept(0);

    /// <param name="kept">Gets each band's, unless it is empty.</param>
    private double Heard(double[] freeEnergies, ReadOnlySpan<double> gains, double[] kept)
    {
        double energy = 0;
        for (int band = 0; band < gains.Length; band++)
        {
            double heard = Math.Max(shadowFloor, gains[band]) * freeEnergies[band];
            energy += heard;
            if (kept.Length > 0)
            {
                kept[band] = heard;
            }
        }

        return energy;
    }

    /// <summary>The air at half the aircraft's height, where it is nearest, stands for that along the way.</summary>
    private static double[] AbsorptionDbPerM(FlightPath path, Outdoors around)
    {
        var nearest = path.Nodes.MinBy(node => (node.Position - around.Microphone).Length);
        double heightM = Math.Max(0, nearest.Position.Z - around.GroundM);
        return FrequencyBands.AtCentres(new AirAbsorption(around.Air.Above(heightM / 2)).DbPerM);
    }

    /// <summary>The user's directivity comes before the one fitted to the tables.</summary>
    private double LongitudinalDb(Sight sight, double exponent) =>
        directivity?.Db(Units.Degrees(Math.Acos(sight.Cosine))) ?? AircraftSource.LongitudinalDb(exponent, sight.Sine);

    /// <summary>One step of the path.</summary>
    /// <param name="FreeEnergies">
    /// Each band's at the microphone, with absorption, but without ground or refraction.
    /// </param>
    /// <param name="HeardEnergies">Each band's as heard, where those are kept.</param>
    /// <param name="Energy">Of all bands, as heard.</param>
    private readonly record struct Piece(
        PathNode From,
        PathNode To,
        double[] FreeEnergies,
        double[] HeardEnergies,
        double Energy,
        bool IsShadowed
    )
    {
        public double Seconds => Math.Abs(To.Time - From.Time);
    }

    /// <summary>
    /// A microphone as seen from the middle of a step. The cosine and sine are of its angle from the
    /// aircraft's nose.
    /// </summary>
    /// <param name="DepressionRad">Its angle under the plane of the wings.</param>
    private readonly record struct Sight(double DistanceM, double Cosine, double Sine, double DepressionRad)
    {
        public static Sight Of(PathNode from, PathNode to, Point3 nose, Point3 microphone)
        {
            var towards = microphone - Point3.Between(from.Position, to.Position, 0.5);
            double distanceM = towards.Length;
            double cosine = Math.Clamp(towards.Dot(nose) / Math.Max(1e-9, distanceM * nose.Length), -1, 1);
            double sine = Math.Sqrt(1 - cosine * cosine);

            double toPortM = nose.GroundDirection.Cross(towards);
            double offLevel = Math.Acos(Math.Min(1, Math.Abs(toPortM) / Math.Max(1e-9, sine * distanceM)));
            double depression = towards.Z > 0 ? -offLevel : offLevel;
            double bank = (from.BankRad + to.BankRad) / 2;
            return new(distanceM, cosine, sine, DepressionRad: toPortM > 0 ? depression - bank : depression + bank);
        }
    }
}
