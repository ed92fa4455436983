namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>
/// What an outward path lacks before its track starts: along the centre line, and from a bend straight to the track.
/// </summary>
/// <param name="Positions">A second apart. There are none if the track starts where the path should.</param>
/// <param name="StartDistanceM">Of the whole path's first position, from the runway's origin.</param>
internal sealed record RunwayLead(List<Point3> Positions, double StartDistanceM)
{
    /// <summary>A take-off roll's, where the track does not show it.</summary>
    private const double AccelerationMps2 = 1.8;

    /// <summary>Farther than this from the centre line, a position is not on the runway.</summary>
    private const double BesideRunwayM = 200;

    private const double SteepestClimb = 0.2;
    private const double SlowestMps = 10;
    private const double AtRestMps = 0.5;

    /// <summary>
    /// The sine of about 3 degrees. A heading nearer the runway's than that does not show where it left it.
    /// </summary>
    private const double LeastTurnSine = 0.05;

    /// <param name="start">The track's first position.</param>
    /// <param name="velocity">The track's there.</param>
    public static RunwayLead To(Point3 start, Point3 velocity, RunwayUse use)
    {
        if (use.Along(start) <= use.PathFromM + 1 && use.Across(start) < BesideRunwayM)
        {
            return new([], use.Along(start));
        }

        var from = use.OnCentreLine(use.PathFromM);
        var bend = use.OnCentreLine(Math.Max(BendM(start, velocity.GroundDirection, use), use.PathFromM + 0.5));
        double toBendM = (bend - from).GroundLength;
        double lengthM = toBendM + (start - bend).GroundLength;
        double heightM = Math.Max(0, start.Z - use.Origin.Z);
        double liftOffM = Math.Max(0, Math.Min(use.AirborneFromM - use.PathFromM, lengthM - heightM / SteepestClimb));

        Point3 PositionAt(double distanceM)
        {
            var ground =
                distanceM <= toBendM
                    ? Point3.Between(from, bend, distanceM / toBendM)
                    : Point3.Between(bend, start, (distanceM - toBendM) / (lengthM - toBendM));
            double climbedM = heightM * Math.Max(0, distanceM - liftOffM) / Math.Max(1, lengthM - liftOffM);
            return ground with { Z = use.Origin.Z + climbedM };
        }

        var distancesM = DistancesEachSecond(lengthM, Math.Max(velocity.GroundLength, SlowestMps), use.IsArrival);
        return new(distancesM.ConvertAll(PositionAt), use.PathFromM + distancesM.FirstOrDefault(lengthM));
    }

    /// <summary>
    /// Along the lead, ascending. They are found backwards from the track, whose speed an arrival keeps.
    /// </summary>
    private static List<double> DistancesEachSecond(double lengthM, double speedMps, bool isArrival)
    {
        double acceleration = Math.Max(AccelerationMps2, speedMps * speedMps / (2 * lengthM));
        List<double> distancesM = [];
        double atM = lengthM;
        while (true)
        {
            double stepM = isArrival ? speedMps : RollInTheSecondBefore(atM, speedMps, acceleration);
            if (stepM <= AtRestMps || atM - stepM < 0)
            {
                distancesM.Reverse();
                return distancesM;
            }

            atM -= stepM;
            distancesM.Add(atM);
        }
    }

    /// <summary>
    /// The distance rolled in the second before a point, from rest at a steady acceleration (v² = 2 a s) up to the
    /// track's speed.
    /// </summary>
    private static double RollInTheSecondBefore(double atM, double topSpeedMps, double acceleration)
    {
        double speed = Math.Min(topSpeedMps, Math.Sqrt(2 * acceleration * atM));
        bool steady = speed * speed < 2 * acceleration * (atM - speed);
        return steady ? speed : speed - acceleration / 2;
    }

    /// <summary>
    /// Where the lead leaves the centre line: where the track's first heading points back to, or else the runway's end.
    /// </summary>
    private static double BendM(Point3 start, Point3 heading, RunwayUse use)
    {
        double along = use.Along(start);
        double turnSine = use.Outward.Cross(heading);
        if (Math.Abs(turnSine) > LeastTurnSine)
        {
            double back = use.Outward.Cross(start - use.Origin) / turnSine;
            double crossing = use.Along(start - heading * back);
            if (back > 0 && crossing > use.PavedToM && crossing < along)
            {
                return crossing;
            }
        }

        // A track that starts over the runway needs no bend, so any point before it serves.
        bool offTheRunway = along > use.PavedToM || use.Across(start) > BesideRunwayM;
        return offTheRunway ? use.PavedToM : (use.PathFromM + along) / 2;
    }
}
