using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>Flies a departure's procedural steps (Doc 29, Appendix B), in feet, knots and pounds.</summary>
/// <param name="thrustShare">Of the take-off rating. No later step has more thrust than a reduced take-off.</param>
internal sealed class DepartureBuilder(
    IReadOnlyList<DepartureStep> steps,
    double weightLb,
    Performance performance,
    double thrustShare = 1
)
{
    private const double ReferenceWindKt = FlightConditions.ReferenceHeadwindKt;

    /// <summary>At least this much is kept for accelerating, at the climb's expense.</summary>
    private const double LeastAccelerationG = 0.02;

    /// <summary>The gradient that minimum thrust keeps with an engine out.</summary>
    private const double EngineOutGradient = 0.012;

    // Past these the formulas still give numbers, but no flight.
    private const double LongestRollFt = 50_000;
    private const double LeastLiftOffGroundKt = 10;
    private const double LeastExcessThrust = 0.001;
    private const double HighestFt = 45_000;

    // A climb is held to these.
    private const double SteepestSine = 0.7;
    private const double SteepestRad = 1;

    private readonly ThrustRating takeOffRating = steps[0].Rating;
    private readonly List<PerformancePoint> points = [];

    // The state at the end of the steps flown so far.
    private double distanceFt;
    private double heightFt;
    private double casKt;
    private ThrustRating rating = steps[0].Rating;

    private AnpAircraft Aircraft => performance.Aircraft;

    /// <exception cref="AnpException">A step lacks data, or the aircraft cannot fly it.</exception>
    public PerformancePoint[] Build()
    {
        foreach (var step in steps)
        {
            Fly(step);
        }

        return [.. points];
    }

    /// <summary>K: it allows for the reference headwind, and for the true airspeed that rises in a climb.</summary>
    private static double ClimbFactor(double speedKt) => speedKt <= 200 ? 1.01 : 0.95;

    private void Fly(DepartureStep step)
    {
        var flap = performance.Flap(Operation.Departure, step.Flap);
        bool airborne = points.Count > 0;
        switch (step.Type.Kind)
        {
            case DepartureStepKind.TakeOff when !airborne:
                TakeOff(new(step.Rating, flap));
                break;
            case DepartureStepKind.Climb when airborne:
                Climb(step, new(step.Rating, flap));
                break;
            case DepartureStepKind.Level when airborne:
                MoveTo(Needed(step.DistanceFt, "distance"), heightFt, casKt, new(ThrustRating.Adapted, flap));
                break;
            case DepartureStepKind.Accelerate or DepartureStepKind.LevelAccelerate when airborne:
                Accelerate(step, new(step.Rating, flap));
                break;
            default:
                throw new AnpException(
                    $"a departure of {Aircraft.Id} has the step '{step.Type.Name}' where it cannot be flown"
                );
        }
    }

    private void TakeOff(Configuration set)
    {
        casKt = Needed(set.Flap.C, "lift-off coefficient C") * Math.Sqrt(weightLb);
        double liftOffThrustLb = ThrustLb(set, casKt, atFt: 0);
        double rollFt =
            Needed(set.Flap.B, "roll coefficient B")
            * performance.TemperatureRatio(0)
            * Math.Pow(weightLb / performance.PressureRatio(0), 2)
            / (Aircraft.Engines * liftOffThrustLb);
        if (rollFt is not (> 0 and < LongestRollFt) || casKt < performance.HeadwindKt + LeastLiftOffGroundKt)
        {
            throw new AnpException($"{Aircraft.Id} cannot take off at this weight, temperature and wind");
        }

        // A propeller's thrust formula has no value at rest.
        double restThrustLb = Aircraft.JetRatings.ContainsKey(set.Rating)
            ? ThrustLb(set, speedKt: 0, atFt: 0)
            : liftOffThrustLb;
        points.Add(new(DistanceFt: 0, HeightFt: 0, TasKt: 0, restThrustLb));

        double windFactor = Math.Pow((casKt - performance.HeadwindKt) / (casKt - ReferenceWindKt), 2);
        MoveTo(rollFt * windFactor, endHeightFt: 0, casKt, set);
    }

    private void Climb(DepartureStep step, Configuration set)
    {
        double endHeightFt = Needed(step.EndHeightFt, "end height");
        if (endHeightFt <= heightFt + 1)
        {
            return;
        }

        double sine = ClimbFactor(casKt) * ExcessThrust(set, casKt, (heightFt + endHeightFt) / 2);
        double referenceAngle = Math.Asin(Math.Min(sine, SteepestSine));
        double angle = referenceAngle * (casKt - ReferenceWindKt) / (casKt - performance.HeadwindKt);
        double lengthFt = (endHeightFt - heightFt) / Math.Tan(Math.Min(angle, SteepestRad));
        MoveTo(lengthFt, endHeightFt, casKt, set);
    }

    private void Accelerate(DepartureStep step, Configuration set)
    {
        double endCasKt = Needed(step.EndCasKt, "end speed");
        if (endCasKt <= casKt)
        {
            return;
        }

        // The height gained and the thrust on the way depend on each other.
        const int rounds = 12;
        double startTasKt = performance.TrueAirspeedKt(casKt, heightFt);
        double endHeightFt = heightFt;
        double airLengthFt = 0;
        double meanTasKt = 0;
        for (int round = 0; round < rounds; round++)
        {
            double middleFt = (heightFt + endHeightFt) / 2;
            double endTasKt = performance.TrueAirspeedKt(endCasKt, endHeightFt);
            meanTasKt = AnpPoint.RootBetween(startTasKt, endTasKt, 0.5);
            double excess = ExcessThrust(set, performance.CalibratedAirspeedKt(meanTasKt, middleFt), middleFt);
            double gradient = GradientWhileAccelerating(step, excess, meanTasKt);
            airLengthFt =
                Math.Pow(Performance.FtPerSPerKt, 2)
                * (endTasKt * endTasKt - startTasKt * startTasKt)
                / (2 * Performance.GravityFtPerS2 * (excess - gradient));
            endHeightFt = heightFt + airLengthFt * gradient;
        }

        // 0.95 turns the distance through the air into that over the ground in the reference headwind.
        double lengthFt = 0.95 * airLengthFt * (meanTasKt - performance.HeadwindKt) / (meanTasKt - ReferenceWindKt);
        MoveTo(lengthFt, endHeightFt, endCasKt, set);
    }

    /// <summary>An aircraft that has too little thrust to do both accelerates level.</summary>
    private double GradientWhileAccelerating(DepartureStep step, double excess, double tasKt)
    {
        if (step.Type.Kind == DepartureStepKind.LevelAccelerate)
        {
            return 0;
        }

        double wanted = step.AccelerationPct is { } share
            ? excess * (1 - share / 100)
            : Needed(step.ClimbFtPerMin, "rate of climb") / (60 * Performance.FtPerSPerKt * tasKt);
        return Math.Max(0, Math.Min(wanted, excess - LeastAccelerationG));
    }

    /// <summary>Thrust less drag, as a share of the weight.</summary>
    private double ExcessThrust(Configuration set, double speedKt, double atFt)
    {
        double excess = ThrustLb(set, speedKt, atFt) * Aircraft.Engines / CorrectedWeightLb(atFt) - set.Flap.R;
        return excess > LeastExcessThrust ? excess : throw TooHeavy();
    }

    private double CorrectedWeightLb(double atFt) => weightLb / performance.PressureRatio(atFt);

    /// <summary>The corrected net thrust of one engine.</summary>
    private double ThrustLb(Configuration set, double speedKt, double atFt)
    {
        if (set.Rating == ThrustRating.Adapted)
        {
            return CorrectedWeightLb(atFt) * set.Flap.R / Aircraft.Engines;
        }

        if (set.Rating == ThrustRating.MinimumThrust)
        {
            return MinimumThrustLb(set.Flap, speedKt, atFt);
        }

        double ratedLb = performance.ThrustLb(set.Rating, speedKt, atFt);
        return thrustShare < 1
            ? Math.Min(ratedLb, thrustShare * performance.ThrustLb(takeOffRating, speedKt, atFt))
            : ratedLb;
    }

    private double MinimumThrustLb(FlapSetting flap, double speedKt, double atFt)
    {
        if (Aircraft.Engines < 2)
        {
            throw new AnpException($"a departure of {Aircraft.Id} has minimum thrust, which needs a second engine");
        }

        double climb = Math.Sin(Math.Atan(EngineOutGradient)) / ClimbFactor(speedKt);
        return CorrectedWeightLb(atFt) * (climb + flap.R) / (Aircraft.Engines - 1);
    }

    /// <summary>Adds a step's end, and before that the end of the transition if the rating changes.</summary>
    private void MoveTo(double lengthFt, double endHeightFt, double endCasKt, Configuration set)
    {
        bool plausible = lengthFt is > 0 and < Performance.LongestStepFt && endHeightFt < HighestFt;
        if (!plausible)
        {
            throw TooHeavy();
        }

        double startTasKt = performance.TrueAirspeedKt(casKt, heightFt);
        double endTasKt = performance.TrueAirspeedKt(endCasKt, endHeightFt);
        double[] fractions = set.Rating == rating ? [1] : [Math.Min(0.5, Performance.TransitionFt / lengthFt), 1];
        foreach (double fraction in fractions)
        {
            double atFt = Interpolation.Between(heightFt, endHeightFt, fraction);
            double tasKt = AnpPoint.RootBetween(startTasKt, endTasKt, fraction);
            double thrustLb = ThrustLb(set, performance.CalibratedAirspeedKt(tasKt, atFt), atFt);
            points.Add(new(distanceFt + fraction * lengthFt, atFt, tasKt, thrustLb));
        }

        distanceFt += lengthFt;
        heightFt = endHeightFt;
        casKt = endCasKt;
        rating = set.Rating;
    }

    private double Needed(double? value, string what) =>
        value ?? throw new AnpException($"a departure step of {Aircraft.Id} has no {what}");

    private AnpException TooHeavy() =>
        new($"{Aircraft.Id} has too little thrust for its departure at this weight and temperature");

    /// <summary>How the engines and the flaps are set during a step.</summary>
    private readonly record struct Configuration(ThrustRating Rating, FlapSetting Flap);
}
