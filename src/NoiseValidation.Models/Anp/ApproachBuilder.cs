using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>
/// Flies an approach's procedural steps (Doc 29, Appendix B), in feet, knots and pounds. Each step runs up to the start
/// of the next.
/// </summary>
internal sealed class ApproachBuilder(IReadOnlyList<ApproachStep> steps, double weightLb, Performance performance)
{
    /// <summary>Allows for the reference headwind, and for the true airspeed that falls in a descent.</summary>
    private const double DescentFactor = 1.03;

    private readonly List<PerformancePoint> points = [];

    private AnpAircraft Aircraft => performance.Aircraft;

    /// <returns>With distances from touchdown.</returns>
    /// <exception cref="AnpException">A step lacks data.</exception>
    public PerformancePoint[] Build()
    {
        int landing = steps.TakeWhile(step => step.Type.Kind != ApproachStepKind.Land).Count();
        if (landing == 0 || landing == steps.Count)
        {
            throw NoLanding();
        }

        // The airborne part is worked back from touchdown.
        var end = TouchDown(steps[landing], steps[landing - 1]);
        for (int i = landing - 1; i >= 0; i--)
        {
            end = FlyBack(steps[i], steps[i + 1], end);
        }

        if (points.Count < 2)
        {
            throw NoLanding();
        }

        points.Reverse();
        RollOut(steps.Skip(landing + 1), steps[landing].TouchdownRollFt ?? 0);
        return [.. points];
    }

    /// <summary>Whether one step's thrust runs into the next's without a transition.</summary>
    private static bool AreAlike(ApproachStep step, ApproachStep next) =>
        (step.Type.Thrust == ApproachThrust.Idle && next.Type.Thrust == ApproachThrust.Idle)
        || (step.Type == next.Type && step.Flap == next.Flap && step.DescentDeg == next.DescentDeg);

    /// <summary>The state at touchdown: at the landing speed, with the thrust that holds the last descent.</summary>
    private State TouchDown(ApproachStep landing, ApproachStep before)
    {
        var flap = performance.Flap(Operation.Arrival, landing.Flap.Length > 0 ? landing.Flap : before.Flap);
        double casKt = flap.D is { } d ? d * Math.Sqrt(weightLb) : Needed(before.StartCasKt, "speed");
        var touchdown = new State(DistanceFt: 0, HeightFt: 0, casKt);
        points.Add(
            new(DistanceFt: 0, HeightFt: 0, TasKt(touchdown), SteadyThrustLb(flap, AngleRad(before), touchdown))
        );
        return touchdown;
    }

    /// <summary>Adds a step's points, from its end back. A step without a plausible length is passed over.</summary>
    /// <returns>Where the step before it ends.</returns>
    private State FlyBack(ApproachStep step, ApproachStep next, State end)
    {
        double startHeightFt = Needed(step.StartHeightFt, "start height");
        double lengthFt =
            step.Type.Kind == ApproachStepKind.Level
                ? Needed(step.DistanceFt, "distance")
                : (startHeightFt - end.HeightFt) / Math.Tan(AngleRad(step));
        if (lengthFt is not (> 0 and < Performance.LongestStepFt))
        {
            return end;
        }

        var start = new State(end.DistanceFt - lengthFt, startHeightFt, step.StartCasKt ?? end.CasKt);
        var first = new PerformancePoint(
            start.DistanceFt,
            start.HeightFt,
            TasKt(start),
            StartThrustLb(step, start, end)
        );
        if (!AreAlike(step, next))
        {
            points.Add(Transition(step, first, end));
        }

        points.Add(first);
        return start;
    }

    private double AngleRad(ApproachStep step) =>
        step.Type.Kind switch
        {
            ApproachStepKind.Level => 0,
            ApproachStepKind.Descend => Units.Radians(Math.Abs(Needed(step.DescentDeg, "descent angle"))),
            _ => throw new AnpException($"an approach of {Aircraft.Id} has the unknown step '{step.Type.Name}'"),
        };

    private double StartThrustLb(ApproachStep step, State start, State end) =>
        step.Type.Thrust switch
        {
            ApproachThrust.Idle => performance.ThrustLb(ThrustRating.IdleApproach, start.CasKt, start.HeightFt),
            ApproachThrust.Slowing => SlowingThrustLb(
                performance.Flap(Operation.Arrival, step.Flap),
                AngleRad(step),
                start,
                end
            ),
            _ => SteadyThrustLb(performance.Flap(Operation.Arrival, step.Flap), AngleRad(step), start),
        };

    /// <summary>Thrust balances drag and the descent. Doc 29 gives a plain step no term for slowing down.</summary>
    private double SteadyThrustLb(FlapSetting flap, double angleRad, State at)
    {
        double sine = Math.Sin(angleRad);
        double wind = DescentFactor * sine * (performance.HeadwindKt - FlightConditions.ReferenceHeadwindKt) / at.CasKt;
        return CorrectedWeightPerEngineLb(at) * (flap.R - sine / DescentFactor + wind);
    }

    /// <summary>Thrust balances drag, the descent and the change of speed over the ground.</summary>
    private double SlowingThrustLb(FlapSetting flap, double angleRad, State start, State end)
    {
        var (sine, cosine) = Math.SinCos(angleRad);
        double windKt = performance.HeadwindKt / cosine;
        double startFtPerS = (TasKt(start) - windKt) * Performance.FtPerSPerKt;
        double endFtPerS = (TasKt(end) - windKt) * Performance.FtPerSPerKt;
        double pathFt = (end.DistanceFt - start.DistanceFt) / cosine;
        double acceleration = (endFtPerS * endFtPerS - startFtPerS * startFtPerS) / (2 * pathFt);
        return CorrectedWeightPerEngineLb(start) * (flap.R * cosine - sine + acceleration / Performance.GravityFtPerS2);
    }

    /// <summary>
    /// The last point that still has a step's own thrust: idle, or else the net thrust that it began with.
    /// </summary>
    private PerformancePoint Transition(ApproachStep step, PerformancePoint start, State end)
    {
        double fraction = Math.Max(0.5, 1 - Performance.TransitionFt / (end.DistanceFt - start.DistanceFt));
        double heightFt = Interpolation.Between(start.HeightFt, end.HeightFt, fraction);
        double tasKt = AnpPoint.RootBetween(start.TasKt, TasKt(end), fraction);
        double thrustLb =
            step.Type.Thrust == ApproachThrust.Idle
                ? performance.ThrustLb(
                    ThrustRating.IdleApproach,
                    performance.CalibratedAirspeedKt(tasKt, heightFt),
                    heightFt
                )
                : start.ThrustLb * performance.PressureRatio(start.HeightFt) / performance.PressureRatio(heightFt);
        return new(Interpolation.Between(start.DistanceFt, end.DistanceFt, fraction), heightFt, tasKt, thrustLb);
    }

    private void RollOut(IEnumerable<ApproachStep> onRunway, double touchdownRollFt)
    {
        double distanceFt = touchdownRollFt;
        foreach (var step in onRunway)
        {
            if (distanceFt > points[^1].DistanceFt)
            {
                double tasKt = performance.TrueAirspeedKt(Needed(step.StartCasKt, "speed"), heightFt: 0);
                double thrustLb = Needed(step.StartThrustPct, "thrust") / 100 * Aircraft.StaticThrustLb;
                points.Add(new(distanceFt, HeightFt: 0, tasKt, thrustLb));
            }

            distanceFt += step.DistanceFt ?? 0;
        }
    }

    private double TasKt(State state) => performance.TrueAirspeedKt(state.CasKt, state.HeightFt);

    private double CorrectedWeightPerEngineLb(State at) =>
        weightLb / performance.PressureRatio(at.HeightFt) / Aircraft.Engines;

    private double Needed(double? value, string what) =>
        value ?? throw new AnpException($"an approach step of {Aircraft.Id} has no {what}");

    private AnpException NoLanding() => new($"an approach of {Aircraft.Id} has no descent and landing");

    private readonly record struct State(double DistanceFt, double HeightFt, double CasKt);
}
