namespace NoiseValidation.Analysis.Correlation.Clocks;

/// <summary>A pass as a witness of its station's clock.</summary>
/// <param name="Time">When its closest approach is heard.</param>
internal sealed record ClockPass(int FlightNumber, double Time, Point3 LineOfSight, EventPattern Events)
{
    /// <summary>Nearly all events lie within this of their station's usual offset.</summary>
    public const int ScatterS = 6;

    /// <summary>With a true clock, an event's maximum comes at most this long before the closest approach.</summary>
    public const double EarliestS = 8;

    /// <summary>A jet is loudest from behind, which is the later the farther away it passes.</summary>
    private const double MetresPerLateS = 150;

    /// <summary>With a true clock, an event's maximum comes at most this long after the closest approach.</summary>
    public double LatestS { get; } = LatestAt(LineOfSight);

    /// <summary>When its event is due by a true clock.</summary>
    public static Period Due(double time, Point3 lineOfSight) => new(time - EarliestS, time + LatestAt(lineOfSight));

    /// <summary>The event that it has if the clock is so far ahead; null if none.</summary>
    public NoiseEvent? EventAt(double offsetS) =>
        Events.Nearest(Time + offsetS, new(Time + offsetS - EarliestS, Time + offsetS + LatestS));

    public bool Fits(double offsetS) => EventAt(offsetS) is not null;

    private static double LatestAt(Point3 lineOfSight) => EarliestS + lineOfSight.Length / MetresPerLateS;
}
