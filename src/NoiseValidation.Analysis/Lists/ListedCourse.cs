namespace NoiseValidation.Analysis.Lists;

/// <summary>
/// Where a listed pass runs by its station. A list gives neither a direction nor a side, but a runway may.
/// </summary>
/// <remarks>
/// The runway gives the direction and the side only if the station lies at the right end of it and the listed distance
/// fits, since vendors often name the wrong runway and departures turn. Otherwise the physical methods use still air,
/// and flight performance uses 8 kt of headwind.
/// </remarks>
/// <param name="Heading">The direction of flight.</param>
/// <param name="Aside">The direction from the station to the ground track.</param>
/// <param name="IsKnown">If not, the two directions are arbitrary.</param>
internal sealed record ListedCourse(Point3 Heading, Point3 Aside, bool IsKnown)
{
    // An aircraft is on its runway's centre line if its listed distance over the ground fits that within this much.
    private const double SlackM = 150;
    private const double SlackShare = 0.2;

    public static ListedCourse Unknown { get; } = new(Heading: new(1, 0, 0), Aside: new(0, 1, 0), IsKnown: false);

    /// <summary>
    /// Vendors often name the wrong runway, and departures turn, so the runway counts only where the geometry bears it
    /// out.
    /// </summary>
    public static ListedCourse Of(Airport airport, Station station, FlightDetails flight, Match pass)
    {
        if (!station.IsPlaced || airport.FindRunway(flight.Runway) is not { } runway)
        {
            return Unknown;
        }

        var start = airport.Plane.ToLocal(runway.Start);
        var along = airport.Plane.ToLocal(runway.End) - start;
        var heading = along.GroundDirection;
        var toStation = airport.Microphone(station) - start;
        double toLeftM = heading.Cross(toStation);
        double listedM = pass.DistanceM * Math.Cos(Units.Radians(pass.ElevationDeg));
        bool isPassed =
            flight.Operation == Operation.Arrival
                ? toStation.Dot(heading) < along.GroundLength
                : toStation.Dot(heading) > 0;
        if (!isPassed || Math.Abs(listedM - Math.Abs(toLeftM)) > SlackM + SlackShare * Math.Abs(toLeftM))
        {
            return Unknown;
        }

        var left = new Point3(-heading.Y, heading.X, 0);
        return new(heading, toLeftM > 0 ? left * -1 : left, IsKnown: true);
    }

    /// <summary>
    /// A level path through the listed closest point, of which a model takes only that point and the direction.
    /// </summary>
    public Trajectory Through(Point3 microphone, Match pass)
    {
        const double anySpeedMps = 70;
        var (sine, cosine) = Math.SinCos(Units.Radians(pass.ElevationDeg));
        var closest = microphone + (Aside * cosine + new Point3(0, 0, sine)) * pass.DistanceM;
        return new(
            pass.ClosestTime - 1,
            [closest - Heading * anySpeedMps, closest, closest + Heading * anySpeedMps],
            new Coverage[3]
        );
    }
}
