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

    /// <summary>
    /// Steps that together are shorter than this share of their distance are calculated as one piece. Spreading changes
    /// by a quarter of a decibel along it, and the errors on either side of its middle cancel.
    /// </summary>
    public double JoinedShareOfDistance { get; init; } = 0.03;

    private readonly double shadowFloor = Decibels.ToEnergy(shadowFloorDb);

    /// <param name="speedOfSoundMps">Shifts each level to when it is heard.</param>
    public LevelHistory History(FlightPath path, Outdoors around, double speedOfSoundMps)
    {
        double[] absorptionDbPerM = around.AbsorptionDbPerM?.ToArray() ?? AbsorptionDbPerM(path, around);
        var nodes = path.Span;
        var corners = path.CornersSeenFrom(around.Microphone, JoinedShareOfDistance);
        var pieces = new Piece[corners.Count - 1];
        for (int i = 0; i < pieces.Length; i++)
        {
            var (from, to) = (nodes[corners[i]], nodes[corners[i + 1]]);
            pieces[i] = PieceOf(from, to, NoseOf(from, to, path), around, absorptionDbPerM);
        }

        if (propagation is ISlowPropagation slow)
        {
            Refine(pieces, slow, around);
        }

        // Each step has the level of the piece that it is a part of.
        var steps = new LevelStep[nodes.Length - 1];
        double[][] bandEnergies = new double[around.KeepsBands ? steps.Length : 0][];
        double start = nodes[0].HeardAt(around.Microphone, speedOfSoundMps);
        for (int i = 0; i < pieces.Length; i++)
        {
            double levelDb = Decibels.FromEnergy(pieces[i].Energy);
            for (int step = corners[i]; step < corners[i + 1]; step++)
            {
                double end = nodes[step + 1].HeardAt(around.Microphone, speedOfSoundMps);
                steps[step] = new(start, end, levelDb, nodes[step].CoverageUpTo(nodes[step + 1]));
                start = end;
                if (around.KeepsBands)
                {
                    bandEnergies[step] = pieces[i].HeardEnergies;
                }
            }
        }

        return new(steps) { BandEnergies = bandEnergies };
    }

    /// <summary>
    /// The power of two under which the bands of all the pieces, taken in the free field, add up to no more than
    /// <see cref="EstimatedShare"/> of the pass's exposure.
    /// </summary>
    private static double LeastExposure(Piece[] pieces)
    {
        // The exposures are added up by how many times they can be doubled within the allowance.
        const int mostDoublings = 63;
        double allowed = EstimatedShare * pieces.Sum(piece => piece.Seconds * piece.Energy);
        Span<double> sums = stackalloc double[mostDoublings + 1];
        foreach (var piece in pieces)
        {
            foreach (double free in piece.FreeEnergies)
            {
                double exposure = piece.Seconds * free;
                if (exposure < allowed)
                {
                    sums[Math.Min(mostDoublings, Math.ILogB(allowed / exposure))] += exposure;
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
    private void Refine(Piece[] pieces, ISlowPropagation slow, Outdoors around)
    {
        double leastExposure = LeastExposure(pieces);
        Span<double> gains = stackalloc double[FrequencyBands.Count];
        foreach (var (i, piece) in pieces.Index())
        {
            var exact = BandSet.None;
            for (int band = 0; band < gains.Length; band++)
            {
                exact = piece.Seconds * piece.FreeEnergies[band] > leastExposure ? exact.With(band) : exact;
            }

            if (exact != BandSet.None)
            {
                slow.Gains(around, piece.From.Position, piece.To.Position, exact, gains);
                pieces[i] = piece with { Energy = Heard(piece.FreeEnergies, gains, piece.HeardEnergies) };
            }
        }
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
        return new(from, to, free, heard, Heard(free, gains, heard));
    }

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

    /// <summary>One or more steps of the path.</summary>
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
        double Energy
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
