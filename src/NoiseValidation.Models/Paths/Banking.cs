namespace NoiseValidation.Models.Paths;

internal static class Banking
{
    /// <summary>No turn is flown tighter than this, so a tighter one is a fault of its track or its route.</summary>
    private const double TightestM = 700;

    /// <summary>40 degrees. A track that asks for more is faulty.</summary>
    private const double SteepestRad = 0.7;

    /// <summary>In a steady turn tan(bank) = V omega / g. In radians, and positive to the left.</summary>
    public static double Angle(double speedMps, double turnRadPerS) =>
        Math.Atan(speedMps * turnRadPerS / Units.Gravity);

    /// <summary>
    /// The bank angle from a flown track's curvature over eight seconds, which keeps its noise to about a degree.
    /// </summary>
    /// <param name="speedMps">If not the flown one.</param>
    public static double OfTrack(Trajectory path, double time, double? speedMps = null)
    {
        double speed = speedMps ?? path.VelocityAt(time).GroundLength;
        return Math.Clamp(Angle(speed, speed * CurvatureOf(path, time)), -SteepestRad, SteepestRad);
    }

    /// <summary>The curvature in 1 / m, and positive to the left.</summary>
    public static double CurvatureOf(Trajectory path, double time)
    {
        const double halfS = 4;
        var before = path.PositionAt(time) - path.PositionAt(time - halfS);
        var after = path.PositionAt(time + halfS) - path.PositionAt(time);
        double turnRad = Math.Atan2(before.Cross(after), before.GroundDirection.Dot(after) * before.GroundLength);
        return turnRad / Math.Max(1, (before.GroundLength + after.GroundLength) / 2);
    }

    /// <summary>A curvature in 1 / m, held to the tightest turn that is flown.</summary>
    public static double Flyable(double curvature) => Math.Clamp(curvature, -1 / TightestM, 1 / TightestM);
}
