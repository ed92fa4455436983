namespace NoiseValidation.Analysis.FanTone;

/// <summary>How the source's frequency may move during a pass. The sizes are standard deviations in ln Hz.</summary>
/// <param name="Cost">The deviance that it must gain to be preferred to a steady throttle.</param>
internal sealed record Throttle(double Cost)
{
    /// <summary>The time over which a swing builds up and dies away.</summary>
    private const double SwingS = 3.5;

    /// <summary>An airframe tone's, which at most follows the speed.</summary>
    public static Throttle Airspeed { get; } = new(Cost: 0) { Wander = 0.001 };

    /// <summary>Take-off power is held, until it is cut back.</summary>
    private static readonly Throttle[] Departing =
    [
        new(Cost: 0) { MayStep = true },
        new(Cost: 3) { Ramp = 0.002, MayStep = true },
        new(Cost: 4) { Wander = 0.002, MayStep = true },
        new(Cost: 6) { Wander = 0.008, MayStep = true },
    ];

    /// <summary>The ways in which the throttle may move on an approach, where it hardly ever rests.</summary>
    private static readonly Throttle[] Approaching =
    [
        new(Cost: 0) { Wander = 0.001 },
        new(Cost: 0) { Wander = 0.001, Swing = 0.007 },
        new(Cost: 0) { Wander = 0.002, Swing = 0.016 },
        new(Cost: 0) { Wander = 0.003, Swing = 0.035 },
        new(Cost: 0) { Wander = 0.004, Swing = 0.07 },
    ];

    /// <summary>The standard deviation of a random walk, after one second.</summary>
    public double Wander { get; init; } = 0.0002;

    /// <summary>The standard deviation of a steady change, in each second.</summary>
    public double Ramp { get; init; }

    /// <summary>
    /// The standard deviation of smooth swings about a mean, such as an autothrottle makes on an approach.
    /// </summary>
    public double Swing { get; init; }

    /// <summary>Whether it is also tried with sudden changes, such as a cutback.</summary>
    public bool MayStep { get; init; }

    public static IReadOnlyList<Throttle> On(Operation operation) =>
        operation == Operation.Arrival ? Approaching : Departing;

    /// <summary>The correlation of a swing at two times this far apart: Matérn's, of order 3/2.</summary>
    public static double SwingCorrelation(double lagS)
    {
        double lag = Math.Sqrt(3) * Math.Abs(lagS) / SwingS;
        return (1 + lag) * Math.Exp(-lag);
    }
}
