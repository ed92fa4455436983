namespace NoiseValidation.Models.Paths;

/// <summary>How finely a method needs a path.</summary>
/// <param name="IsBanked">Whether it has a use for the bank angle.</param>
internal readonly record struct PathDetail(double StepS, bool IsBanked);

/// <summary>Builds the path of a flyover from each <see cref="PathSource"/> (Hooijmeijer 5.2 and 6.3).</summary>
internal static class FlightPaths
{
    /// <summary>
    /// The profile on the flown ground track, timed so that it is at the closest point when the aircraft was.
    /// </summary>
    public static FlightPath OnGroundTrack(IProfile profile, Flyover flyover, ThrustAt thrustAt, PathDetail detail)
    {
        var flown = flyover.Flight.Path;
        double closestM = Math.Clamp(flyover.ClosestDistanceM, profile.Extent.FromM, profile.Extent.ToM);
        double reachM = flyover.ReachS * profile.TopSpeedMps;
        var steps = new ProfileSteps(profile, closestM - reachM, closestM + reachM, detail.StepS);
        double shiftS = flyover.ClosestTime - steps.TimeAt(closestM);
        var distancesM = steps.DistancesM;
        var timesS = steps.TimesS;
        bool isArrival = profile.IsArrival;

        List<PathNode> nodes = new(distancesM.Length);
        for (int i = 0; i < distancesM.Length; i++)
        {
            double distanceM = distancesM[i];
            double flownTime = flown.TimeAtDistance(distanceM);
            bool onRunway = isArrival ? flownTime > flown.EndTime : flownTime < flown.StartTime;
            var position = flown.PositionAt(flownTime) with { Z = flyover.RunwayHeightM + profile.HeightAt(distanceM) };
            var coverage = onRunway ? Coverage.Extended : flown.CoverageAt(flownTime);
            double bankRad = detail.IsBanked ? Banking.OfTrack(flown, flownTime, profile.SpeedAt(distanceM)) : 0;
            nodes.Add(new(timesS[i] + shiftS, position, thrustAt(new(flownTime, distanceM)), coverage, bankRad));
        }

        return new(nodes);
    }

    /// <summary>The path as it was flown.</summary>
    public static FlightPath AsFlown(Flyover flyover, ThrustAt thrustAt, PathDetail detail)
    {
        double stepS = detail.StepS;
        var flown = flyover.Flight.Path;
        double from = flyover.ClosestTime - flyover.ReachS;
        double to = flyover.ClosestTime + flyover.ReachS;

        // The flight stops at the runway, and is carried on past its other end.
        if (flyover.Flight.Details.Operation == Operation.Arrival)
        {
            to = Math.Min(to, flown.EndTime);
        }
        else
        {
            from = Math.Max(from, flown.StartTime);
        }

        // One step is centred on the closest approach, so the maximum does not depend on where the steps happen to
        // fall.
        List<PathNode> nodes = new((int)(Math.Max(0, to - from) / stepS) + 3) { NodeAt(from) };
        for (int k = (int)Math.Floor((from - flyover.ClosestTime) / stepS - 0.5) + 1; nodes[^1].Time < to; k++)
        {
            nodes.Add(NodeAt(Math.Min(to, flyover.ClosestTime + (k + 0.5) * stepS)));
        }

        return new(nodes);

        PathNode NodeAt(double time) =>
            new(
                time,
                flown.PositionAt(time),
                thrustAt(new(time, flown.DistanceAt(time))),
                flown.CoverageAt(time),
                detail.IsBanked ? Banking.OfTrack(flown, time) : 0
            );
    }

    /// <summary>
    /// A straight line whose closest point has the listed distance and height, with the slope and speed that
    /// the profile has at that height. It ends at the runway's level.
    /// </summary>
    public static FlightPath Straight(IProfile profile, Flyover flyover, ThrustAt thrustAt, double stepS)
    {
        double onProfileM = flyover.DistanceOn(profile);
        double slopeRad = ProfileHeights.SlopeAt(profile, onProfileM);
        double thrust = thrustAt(new(flyover.ClosestTime, onProfileM));
        var heading = flyover.Flight.Path.VelocityAt(flyover.ClosestTime).GroundDirection;
        var velocity = (heading + new Point3(0, 0, Math.Tan(slopeRad))) * profile.SpeedAt(onProfileM);
        var closest =
            flyover.Microphone
            + SquareTo(heading, slopeRad, flyover.Flight.Path.PositionAt(flyover.ClosestTime) - flyover.Microphone);

        // One step is centred on the closest approach, and is kept however low it is.
        int half = (int)Math.Ceiling(flyover.ReachS / stepS);
        List<PathNode> nodes = new(2 * half);
        for (int step = -half; step < half; step++)
        {
            double offsetS = (step + 0.5) * stepS;
            var position = closest + velocity * offsetS;
            if (Math.Abs(offsetS) < stepS || position.Z >= flyover.RunwayHeightM)
            {
                nodes.Add(new(flyover.ClosestTime + offsetS, position, thrust, Coverage.Observed));
            }
        }

        return new(nodes);
    }

    /// <summary>
    /// The line of sight that is square to a sloping path, and has the length and height of one to a level path.
    /// </summary>
    private static Point3 SquareTo(Point3 heading, double slopeRad, Point3 levelSight)
    {
        double steepestM = levelSight.Length * Math.Cos(slopeRad);
        double heightM = Math.Clamp(levelSight.Z, -steepestM, steepestM);
        double alongM = -heightM * Math.Tan(slopeRad);
        double asideM = Math.Sqrt(Math.Max(0, levelSight.Dot(levelSight) - heightM * heightM - alongM * alongM));
        return heading * alongM + levelSight.GroundDirection * asideM + new Point3(0, 0, heightM);
    }
}
