using MathNet.Numerics.Distributions;

namespace NoiseValidation.Tests.Thrust;

/// <summary>One second of a flight as it really went.</summary>
internal sealed record TrueSecond(Point3 Position, double CasKt, double ThrustLb, double N1Pct);

/// <summary>
/// A departure of the fictional aircraft, flown by integrating the forces on a point mass. It shares no code with the
/// estimator, and not its aerodynamics either: its drag follows a polar with coefficients of its own, and its engines
/// are some per cent off their ratings.
/// </summary>
internal sealed record PointMassDeparture
{
    private const double G = 9.80665;
    private const double NewtonsPerLb = 4.44822;
    private const double MpsPerKt = 0.514444;
    private const double WingM2 = 124;
    private const double StepS = 0.1;

    public double WeightLb { get; init; } = 136_000;

    /// <summary>Of the take-off rating.</summary>
    public double TakeOffShare { get; init; } = 1;

    public double ClimbShare { get; init; } = 1;

    public double CutbackM { get; init; } = 450;

    public double AccelerationM { get; init; } = 450;

    /// <summary>Scales the drag polar.</summary>
    public double DragFactor { get; init; } = 1;

    /// <summary>The first climb's speed, over ANP's for lift-off.</summary>
    public double SpeedFactor { get; init; } = 1.05;

    /// <summary>At 10 m. It blows along the runway, and grows as a power of the height.</summary>
    public double HeadwindMps { get; init; }

    public double WindExponent { get; init; } = 0.14;

    public double TurnRad { get; init; }

    /// <summary>It holds this height, at the speed it then has, for as long as it is followed.</summary>
    public double LevelOffM { get; init; } = double.PositiveInfinity;

    public static PointMassDeparture Draw(Random random)
    {
        double Between(double least, double most) => least + (most - least) * random.NextDouble();
        double engines = Normal.Sample(random, 1, 0.02);
        return new()
        {
            WeightLb = Between(115_000, 158_000),
            TakeOffShare = engines * Between(0.75, 1),
            ClimbShare = engines * Between(0.92, 1),
            CutbackM = Between(240, 600),
            AccelerationM = Between(300, 900),
            DragFactor = Between(0.85, 1.15),
            SpeedFactor = Between(1, 1.12),
            HeadwindMps = Between(0, 8),
            WindExponent = Between(0.05, 0.25),
            TurnRad = Between(-1.2, 1.2),
        };
    }

    /// <summary>From rest at the origin, eastwards, in the standard atmosphere.</summary>
    public List<TrueSecond> Fly(int seconds = 260)
    {
        double massKg = WeightLb * 0.45359237;
        double climbKt = SpeedFactor * 0.42 * Math.Sqrt(WeightLb);
        Point3 position = default;
        double airspeed = WindAt(0);
        double headingRad = 0;
        double climbSine = 0;
        double climbRatingShare = 0;
        double airborneS = 0;
        List<TrueSecond> flown = [];
        for (int step = 0; step < seconds / StepS; step++)
        {
            double theta = 1 - 0.0065 * position.Z / 288.15;
            double delta = Math.Pow(theta, 5.25588);
            double casKt = airspeed * Math.Sqrt(delta / theta) / MpsPerKt;
            double feet = position.Z / 0.3048;
            double takeOffLb = TakeOffShare * (23_500 - 25 * casKt + 0.25 * feet);
            double climbLb = Math.Min(takeOffLb, ClimbShare * (18_000 - 15 * casKt + 0.25 * feet));
            climbRatingShare = position.Z > CutbackM ? Math.Min(1, climbRatingShare + StepS / 4) : 0;
            double thrustLb = takeOffLb + climbRatingShare * (climbLb - takeOffLb);

            bool isAirborne = airborneS > 0 || casKt >= climbKt - 8;
            bool isTurning = position.Z > 500 && Math.Abs(headingRad) < Math.Abs(TurnRad);
            double bankRad = isTurning ? Math.CopySign(0.35, TurnRad) : 0;
            double drag = DragOverWeight(casKt, climbKt, massKg, isAirborne, bankRad);
            double perLb = 2 * NewtonsPerLb * delta / (massKg * G);
            if (position.Z > LevelOffM)
            {
                thrustLb = (drag + climbSine) / perLb;
            }

            // The pitch holds a speed through the air, or gives over half of the excess thrust to a higher one.
            double excess = thrustLb * perLb - drag;
            double wantedKt = position.Z > AccelerationM ? 250 : climbKt;
            double forSpeed = Math.Clamp(0.006 * (wantedKt - casKt), -0.03, 0.55 * excess);
            double wantedSine = isAirborne && position.Z <= LevelOffM ? excess - forSpeed : 0;
            climbSine += (wantedSine - climbSine) * StepS / 3;

            if (step % (int)Math.Round(1 / StepS) == 0)
            {
                flown.Add(new(position, casKt, thrustLb, N1For(thrustLb, casKt, theta)));
            }

            var (north, east) = Math.SinCos(headingRad);
            double level = airspeed * Math.Sqrt(1 - climbSine * climbSine);
            var next =
                position + new Point3(level * east - WindAt(position.Z), level * north, airspeed * climbSine) * StepS;
            airspeed += G * (excess - climbSine) * StepS + (WindAt(next.Z) - WindAt(position.Z)) * east;
            headingRad += isTurning ? G * Math.Tan(bankRad) / airspeed * StepS : 0;
            airborneS += isAirborne ? StepS : 0;
            position = next;
        }

        return flown;
    }

    /// <summary>The fictional aircraft's F = 2000 - 15 V - 60 N + 2.7 N², solved for the fan speed.</summary>
    private static double N1For(double thrustLb, double casKt, double theta) =>
        Math.Sqrt(theta) * (60 + Math.Sqrt(3600 + 4 * 2.7 * (thrustLb - 2000 + 15 * casKt))) / 5.4;

    private double WindAt(double heightM) => HeadwindMps * Math.Pow(Math.Clamp(heightM, 10, 600) / 10, WindExponent);

    private double DragOverWeight(double casKt, double climbKt, double massKg, bool isAirborne, double bankRad)
    {
        double liftPerCoefficient = 0.5 * 1.225 * Math.Pow(casKt * MpsPerKt, 2) * WingM2 / (massKg * G);
        if (!isAirborne)
        {
            return 0.02 + 0.06 * liftPerCoefficient;
        }

        double flaps = casKt < climbKt + 20 ? 0.022 : (casKt < climbKt + 45 ? 0.01 : 0);
        double lift = 1 / Math.Cos(bankRad) / liftPerCoefficient;
        return DragFactor * (0.02 + flaps + 0.04 * lift * lift) * liftPerCoefficient;
    }
}
