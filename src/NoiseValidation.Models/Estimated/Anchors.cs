using NoiseValidation.Acoustics.Matrices;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Estimated;

/// <summary>A fan speed that was heard as the aircraft passed a station.</summary>
internal readonly record struct HeardN1(double Time, double N1Pct, double SdPct);

/// <summary>Each leg's thrust in pounds, and the weight that it rests on.</summary>
/// <param name="Legs">Each with the standard deviation that is its own, which leaves out the weight's.</param>
/// <param name="Weight">As <see cref="Weighing"/> gives it.</param>
internal sealed record LegThrusts(double[] Times, Uncertain[] Legs, Uncertain Weight)
{
    /// <summary>The standard deviations with the weight's part.</summary>
    public double[] TotalSdsLb { get; init; } =
        Array.ConvertAll(Legs, leg => double.Hypot(leg.Sd, Weight.Sd * leg.Value));
}

/// <summary>
/// Draws an estimate to the fan speeds that were heard. What they show of the weight holds for the whole flight, and
/// the rest fades with the time from each.
/// </summary>
internal static class Anchors
{
    // How well a fan speed gives the thrust, as a share of the static thrust.
    private const double OwnCoefficientsSd = 0.025;
    private const double GeneralCurveSd = 0.06;

    public static LegThrusts Apply(
        LegThrusts estimate,
        IReadOnlyList<HeardN1> heard,
        FlownTrack track,
        Performance performance
    )
    {
        double[] thrustsLb = Array.ConvertAll(estimate.Legs, leg => leg.Value);
        double[] sdsLb = Array.ConvertAll(estimate.Legs, leg => leg.Sd);
        Moment At(double time) =>
            new(
                time,
                Interpolation.Clamped(estimate.Times, thrustsLb, time),
                Interpolation.Clamped(estimate.Times, sdsLb, time)
            );
        double weightVariance = estimate.Weight.Sd * estimate.Weight.Sd;
        double Covariance(Moment a, Moment b) =>
            weightVariance * a.ThrustLb * b.ThrustLb
            + a.SdLb * b.SdLb * Math.Exp(-Math.Abs(a.Time - b.Time) / Balance.MemoryS);

        Moment[] moments = [.. heard.Select(each => At(each.Time))];
        Uncertain[] heardLb = [.. heard.Select(each => ThrustOf(each, track, performance))];
        var errors = new Cholesky(moments.Length, (i, j) =>
            Covariance(moments[i], moments[j]) + (i == j ? Math.Pow(heardLb[i].Sd, 2) : 0)
        );
        double[] surprise = errors.Whiten(moments.Select((moment, i) => heardLb[i].Value - moment.ThrustLb));
        Uncertain Drawn(double value, double variance, Func<Moment, double> covarianceWith)
        {
            double[] ties = errors.Whiten(moments.Select(covarianceWith));
            return new(value + Balance.Dot(ties, surprise), Math.Sqrt(Math.Max(0, variance - Balance.Dot(ties, ties))));
        }

        Uncertain[] legs =
        [
            .. estimate
                .Times.Select(At)
                .Select(leg => Drawn(leg.ThrustLb, Covariance(leg, leg), moment => Covariance(leg, moment))),
        ];
        var logWeight = Drawn(Math.Log(estimate.Weight.Value), weightVariance, moment =>
            weightVariance * moment.ThrustLb
        );
        return new(estimate.Times, legs, new(Math.Exp(logWeight.Value), logWeight.Sd))
        {
            TotalSdsLb = Array.ConvertAll(legs, leg => leg.Sd),
        };
    }

    private static Uncertain ThrustOf(HeardN1 heard, FlownTrack track, Performance performance)
    {
        var air = track.AirDataAt(heard.Time);
        FanThrust At(double n1Pct) => FanThrust.At(performance, n1Pct, air);
        var fan = At(heard.N1Pct);
        double ofCurveLb = (fan.IsGeneral ? GeneralCurveSd : OwnCoefficientsSd) * performance.Aircraft.StaticThrustLb;
        return new(fan.ThrustLb, double.Hypot(ofCurveLb, At(heard.N1Pct + heard.SdPct).ThrustLb - fan.ThrustLb));
    }

    private readonly record struct Moment(double Time, double ThrustLb, double SdLb);
}
