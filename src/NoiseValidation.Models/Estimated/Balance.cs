using System.Numerics.Tensors;
using NoiseValidation.Acoustics.Matrices;

namespace NoiseValidation.Models.Estimated;

/// <summary>A quantity with its standard deviation.</summary>
internal readonly record struct Uncertain(double Value, double Sd);

/// <summary>
/// Appendix B's balance of forces, solved for the thrust over the weight of each leg: drag, plus climb, plus
/// acceleration. What the legs show is the thrust plus the errors of the track and of the drag, and all three are taken
/// as Gaussian. So the thrust follows the track as far as the track can tell it, and stays at what was expected where
/// it cannot.
/// </summary>
internal sealed class Balance
{
    /// <summary>The thrust and the flaps forget their past over about this time.</summary>
    public const double MemoryS = 30;

    private const double HeightSdM = 3;

    /// <summary>Of a speed smoothed from radar fixes 4 s apart.</summary>
    private const double SpeedSdMps = 0.7;

    /// <summary>The speed at a fix is out by so much more for each second to the next.</summary>
    private const double UnseenMps2 = 0.1;

    /// <summary>
    /// What a turn or a change of flaps may hide between fixes 30 s apart. It grows as the gap's square.
    /// </summary>
    private const double UnseenAt30S = 0.04;

    /// <summary>Air that rises or sinks, over a leg.</summary>
    private const double GustSdMps = 0.4;

    // Errors that hold for the whole flight: of the wind aloft, and of ANP's drag as a share of itself.
    private const double WindSdMps = 4;
    private const double DragSd = 0.1;

    private readonly List<Leg> legs;
    private readonly double[] swings;
    private readonly double[] faded;
    private readonly int[] seen;
    private readonly double[] shown;
    private readonly Cholesky errors;

    /// <param name="swings">For each leg, how far its thrust over weight may lie from what is expected.</param>
    /// <param name="isScaled">
    /// Whether the errors that hold for the whole flight are left to <see cref="Weighing"/>.
    /// </param>
    public Balance(List<Leg> legs, Drag[] drags, double[] swings, double[] heightDoubtsM, bool isScaled)
    {
        this.legs = legs;
        this.swings = swings;
        faded = [.. legs.Select(leg => Math.Exp((legs[0].Time - leg.Time) / MemoryS))];
        seen = [.. Enumerable.Range(0, legs.Count).Where(i => legs[i].IsSeen)];
        shown = Array.ConvertAll(seen, i => Shown(legs[i], drags[i]));
        double[] energySdsM = EnergySdsM(heightDoubtsM);
        errors = new(seen.Length, (a, b) =>
        {
            var (i, j) = (seen[a], seen[b]);
            double ofFlight = DragSd * drags[i].R * DragSd * drags[j].R + OfWind(legs[i]) * OfWind(legs[j]);
            double passing = (swings[i] * swings[j] + drags[i].Sd * drags[j].Sd) * Kinship(i, j);
            return (isScaled ? 0 : ofFlight) + passing + OfTrack(i, j, energySdsM);
        });
    }

    /// <summary>The thrust over the weight that a leg shows by itself.</summary>
    public static double Shown(Leg leg, Drag drag) => leg.Excess + drag.R * leg.LoadFactor;

    /// <summary>What the seen legs show, scaled so that its errors are independent and of variance 1.</summary>
    public double[] WhitenedShown() => errors.Whiten(shown);

    /// <summary>A value for each leg, scaled likewise.</summary>
    public double[] Whitened(double[] values) => errors.Whiten(Array.ConvertAll(seen, i => values[i]));

    /// <summary>The thrust over the weight of each leg, given what was expected of it.</summary>
    public Uncertain[] Solve(double[] expected)
    {
        double[] surprise = errors.Whiten(seen.Select((i, k) => shown[k] - expected[i]));
        Uncertain Solved(int leg)
        {
            double[] ties = errors.Whiten(Array.ConvertAll(seen, i => swings[leg] * swings[i] * Kinship(leg, i)));
            double variance = swings[leg] * swings[leg] - Dot(ties, ties);
            return new(expected[leg] + Dot(ties, surprise), Math.Sqrt(Math.Max(0, variance)));
        }

        return [.. Enumerable.Range(0, legs.Count).Select(Solved)];
    }

    public static double Dot(double[] a, double[] b) => a.Length == 0 ? 0 : TensorPrimitives.Dot<double>(a, b);

    /// <summary>A wrong airspeed scales the climb's gradient.</summary>
    private static double OfWind(Leg leg) => leg.Gradient * WindSdMps / leg.AirspeedMps;

    /// <summary>exp(-|t - t'| / memory): how far two legs share their thrust and their flaps.</summary>
    private double Kinship(int i, int j) => i < j ? faded[j] / faded[i] : faded[i] / faded[j];

    /// <summary>An error in the energy at the end of one leg comes back, with the other sign, in the next.</summary>
    private double OfTrack(int i, int j, double[] energySdsM)
    {
        if (i == j + 1)
        {
            return -Math.Pow(energySdsM[i], 2) / (legs[i].AirDistanceM * legs[j].AirDistanceM);
        }

        if (i != j)
        {
            return 0;
        }

        double ofEnds = double.Hypot(energySdsM[i], energySdsM[i + 1]) / legs[i].AirDistanceM;
        double ofGusts = GustSdMps / legs[i].AirspeedMps;
        double unseen = UnseenAt30S * Math.Pow((legs[i].GapS ?? 0) / 30, 2);
        return ofEnds * ofEnds + ofGusts * ofGusts + unseen * unseen;
    }

    /// <summary>
    /// The error of the height plus V² / 2g at the start of each leg, and at the end of the last. It is raised for a
    /// track whose legs scatter more than that allows.
    /// </summary>
    private double[] EnergySdsM(double[] heightDoubtsM)
    {
        double UsualAt(int knot)
        {
            var (before, after) = (legs[Math.Max(0, knot - 1)], legs[Math.Min(legs.Count - 1, knot)]);
            double gapS = Math.Max(before.GapS ?? 0, after.GapS ?? 0);

            // At the end of the fixes, a speed is known from one side only.
            bool isEnd = knot == 0 || knot == legs.Count || before.IsSeen != after.IsSeen;
            double speedSdMps = double.Hypot(SpeedSdMps, UnseenMps2 * gapS) * (isEnd ? 2 : 1);
            double heightSdM = Math.Max(HeightSdM, heightDoubtsM[Math.Min(legs.Count - 1, knot)]);
            return double.Hypot(heightSdM, after.AirspeedMps * speedSdMps / Units.Gravity);
        }

        double[] usual = [.. Enumerable.Range(0, legs.Count + 1).Select(UsualAt)];

        // Two legs in a row differ by a second difference of three such errors. Half of those lie within 0.67 SD.
        double medianOfUsual = 0.6745 * Math.Sqrt(6);
        double[] jumps =
        [
            .. Enumerable
                .Range(1, Math.Max(0, seen.Length - 1))
                .Where(k => seen[k] == seen[k - 1] + 1)
                .Select(k => Math.Abs(shown[k] - shown[k - 1]) * legs[seen[k]].AirDistanceM / usual[seen[k]]),
        ];
        double raised = jumps.Length == 0 ? 1 : Math.Max(1, Interpolation.Median(jumps) / medianOfUsual);
        return Array.ConvertAll(usual, sdM => raised * sdM);
    }
}
