namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>A flight that has no runway, joined to one that lies straight ahead of its track's lower end.</summary>
/// <param name="Path">With distances from that runway's start of roll or threshold.</param>
/// <param name="SeenTo">
/// The track's lower end, where that is too high to show where the runway is. The path beyond it then serves only to
/// measure distances by.
/// </param>
internal sealed record AssumedRunway(Trajectory Path, Point3? SeenTo)
{
    /// <summary>Under these heights an aircraft flies along its runway's centre line.</summary>
    public const double StraightApproachM = 450;
    public const double StraightClimbM = 200;

    /// <summary>Above this the aircraft is surely in the air, and not on a taxiway.</summary>
    private const double AirborneM = 30;
    private const double RunwayLengthM = 3000;

    /// <summary>The direction of flight is taken over this long.</summary>
    private const double HeadingS = 10;

    public static AssumedRunway For(Flight flight, Airport airport)
    {
        bool isArrival = flight.Details.Operation == Operation.Arrival;
        var outward = isArrival ? flight.Path.Reversed() : flight.Path;
        int airborne = Enumerable.Range(0, outward.Count).FirstOrDefault(i => outward.Positions[i].Z > AirborneM);
        var lowest = outward.Positions[airborne];
        var heading = (outward.PositionAt(outward.StartTime + airborne + HeadingS) - lowest).GroundDirection;

        var origin = lowest - heading * UsualPath.DistanceAt(lowest.Z, isArrival);
        var farEnd = origin + heading * (isArrival ? -RunwayLengthM : RunwayLengthM);
        var runway = new Runway(
            "",
            airport.Plane.ToGeo(origin),
            airport.Plane.ToGeo(farEnd),
            airport.ElevationM,
            DisplacedThresholdM: 0,
            Source: default
        );
        var joined = RunwayJoin.Attach(outward, new(new(airport, runway, flight.Details.Operation)));

        bool showsRunway = lowest.Z <= (isArrival ? StraightApproachM : StraightClimbM);
        return new(isArrival ? joined.Reversed() : joined, showsRunway ? null : lowest);
    }
}
