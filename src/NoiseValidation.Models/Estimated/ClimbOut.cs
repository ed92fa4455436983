using NoiseValidation.Models.Flown;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Estimated;

/// <summary>
/// A departure as one share of its take-off rating up to a cutback, and one of its climb rating from there. A track
/// shows thrust over weight, so the shares are those of an aircraft of the usual weight.
/// </summary>
/// <param name="Fall">The fall at the cutback, as a share of the take-off rating.</param>
internal sealed record ClimbOut(double CutbackTime, Uncertain TakeOffShare, Uncertain ClimbShare, Uncertain Fall)
{
    /// <summary>
    /// Before the track is seen, a share is 1 with this standard deviation, for derate and weight together.
    /// </summary>
    public const double ShareSd = 0.2;

    /// <summary>Of the logarithm of the cutback's height, about the prescribed one.</summary>
    private const double CutbackSd = 0.7;

    private const double SearchStepS = 2;

    /// <summary>A fall of so many standard deviations is one with a probability of 90 %.</summary>
    private const double SureSds = 1.28;

    /// <summary>For each leg, how much of it is flown before the cutback.</summary>
    public double[] BeforeCutback { get; private init; } = [];

    /// <summary>Minus twice the logarithm of how likely it is, up to a constant.</summary>
    private double Misfit { get; init; }

    /// <summary>Whether the track shows that the thrust falls.</summary>
    public bool ShowsCutback => Fall.Value >= Math.Max(TakeOff.LeastCutback, SureSds * Fall.Sd);

    /// <summary>Tries each moment for the cutback, and averages them by how likely they are.</summary>
    /// <param name="takeOff">Each leg's thrust over weight at the take-off rating.</param>
    /// <param name="climb">And at the climb rating.</param>
    public static ClimbOut Fit(
        FlownTrack track,
        List<Leg> legs,
        Balance balance,
        double[] takeOff,
        double[] climb,
        double prescribedCutbackM
    )
    {
        double[] shown = balance.WhitenedShown();
        double[] times = [.. legs.Select(leg => leg.Time)];
        ClimbOut At(double time)
        {
            double[] before = balance.Whitened([.. legs.Select((leg, i) => takeOff[i] * ShareBefore(leg, time))]);
            double[] after = balance.Whitened([.. legs.Select((leg, i) => climb[i] * (1 - ShareBefore(leg, time)))]);
            double climbOverTakeOff =
                Interpolation.Clamped(times, climb, time) / Interpolation.Clamped(times, takeOff, time);
            var fit = Solve(time, shown, before, after, climbOverTakeOff);
            double unusual = Math.Log(Math.Max(1, track.HeightM(time)) / prescribedCutbackM) / CutbackSd;
            return fit with { Misfit = fit.Misfit + unusual * unusual };
        }

        double end = legs[^1].Period.End;
        var moments = Enumerable
            .Range(0, (int)((end - legs[0].Period.Start) / SearchStepS))
            .Select(step => legs[0].Period.Start + step * SearchStepS)
            .SkipWhile(time => track.HeightM(time) < TakeOff.LowestCutbackM)
            .TakeWhile(time => track.HeightM(time) <= TakeOff.HighestCutbackM);
        return Averaged([.. moments.DefaultIfEmpty(end).Select(At)], legs);
    }

    /// <summary>Its cutback is the median one.</summary>
    /// <param name="fits">In order of time.</param>
    private static ClimbOut Averaged(ClimbOut[] fits, List<Leg> legs)
    {
        double least = fits.Min(fit => fit.Misfit);
        double[] odds = Array.ConvertAll(fits, fit => Math.Exp((least - fit.Misfit) / 2));
        double total = odds.Sum();
        double Mean(Func<ClimbOut, double> read) => Balance.Dot(odds, Array.ConvertAll(fits, fit => read(fit))) / total;
        Uncertain Pooled(Func<ClimbOut, Uncertain> read)
        {
            double mean = Mean(fit => read(fit).Value);
            return new(mean, Math.Sqrt(Mean(fit => Math.Pow(read(fit).Value - mean, 2) + Math.Pow(read(fit).Sd, 2))));
        }

        int median = 0;
        for (double sum = odds[0]; sum < total / 2; sum += odds[median])
        {
            median++;
        }

        return new(
            fits[median].CutbackTime,
            Pooled(fit => fit.TakeOffShare),
            Pooled(fit => fit.ClimbShare),
            Pooled(fit => fit.Fall)
        )
        {
            BeforeCutback = [.. legs.Select(leg => Mean(fit => ShareBefore(leg, fit.CutbackTime)))],
        };
    }

    /// <summary>How much of a leg is flown before a moment.</summary>
    private static double ShareBefore(Leg leg, double time) =>
        Math.Clamp((time - leg.Period.Start) / leg.Period.DurationS, 0, 1);

    /// <summary>Least squares for the two shares, each of which is drawn towards 1.</summary>
    private static ClimbOut Solve(double time, double[] shown, double[] before, double[] after, double climbOverTakeOff)
    {
        const double pull = 1 / (ShareSd * ShareSd);
        double[] surprise = [.. shown.Select((value, i) => value - before[i] - after[i])];
        double normalBefore = Balance.Dot(before, before) + pull;
        double normalAfter = Balance.Dot(after, after) + pull;
        double normalBoth = Balance.Dot(before, after);
        double determinant = normalBefore * normalAfter - normalBoth * normalBoth;
        double takeOffVariance = normalAfter / determinant;
        double climbVariance = normalBefore / determinant;
        double covariance = -normalBoth / determinant;

        double surpriseBefore = Balance.Dot(before, surprise);
        double surpriseAfter = Balance.Dot(after, surprise);
        double takeOffChange = takeOffVariance * surpriseBefore + covariance * surpriseAfter;
        double climbChange = covariance * surpriseBefore + climbVariance * surpriseAfter;
        double explained = takeOffChange * surpriseBefore + climbChange * surpriseAfter;
        double fallVariance = takeOffVariance + climbOverTakeOff * (climbOverTakeOff * climbVariance - 2 * covariance);
        return new(
            time,
            TakeOffShare: new(1 + takeOffChange, Math.Sqrt(takeOffVariance)),
            ClimbShare: new(1 + climbChange, Math.Sqrt(climbVariance)),
            Fall: new(1 + takeOffChange - climbOverTakeOff * (1 + climbChange), Math.Sqrt(fallVariance))
        )
        {
            Misfit = Balance.Dot(surprise, surprise) - explained + Math.Log(determinant),
        };
    }
}
