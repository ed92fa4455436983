namespace NoiseValidation.Models.Paths;

/// <summary>
/// A flown track as a route and a profile, with only the corners that can be heard. Positions count from its start of
/// roll or its threshold.
/// </summary>
internal sealed class WholeTrack
{
    // A corner is kept if leaving it out moves the path by more than the larger of these, which is under 0.1 dB.
    private const double SlackM = 3;
    private const double SlackShareOfHeight = 0.008;

    /// <summary>Or if it changes the speed by this share.</summary>
    private const double SlackShareOfSpeed = 0.02;

    /// <summary>Or the thrust by this share of the flight's highest.</summary>
    private const double SlackShareOfThrust = 0.01;

    /// <summary>A flown height within this of the runway is a roll.</summary>
    private const double RollingM = 3;

    /// <summary>Slower than this, a track's curvature is its noise.</summary>
    private const double FlyingMps = 40;

    private readonly Trajectory path;
    private readonly bool isArrival;
    private readonly List<int> corners;

    public WholeTrack(Flight flight, double runwayHeightM)
    {
        path = flight.Path;
        isArrival = flight.Details.Operation == Operation.Arrival;
        Origin = path.PositionAt(path.TimeAtDistance(0)) with { Z = runwayHeightM };
        corners = Corners(OffProfile);

        // A corner of the route ends a segment, so it has none where only the height or the speed changes.
        var turns = Corners((i, first, last) => Aside(i, first, last).GroundLength / SlackAt(i));
        Route = new(
            turns.Select(i => (path.Positions[i] - Origin) with { Z = 0 }),
            !isArrival,
            [.. turns.Select(CurvatureAt)]
        );
    }

    public Point3 Origin { get; }

    public Route Route { get; }

    /// <summary>The end of the track that is away from the runway. Beyond it the path is a guess.</summary>
    public Point3 OuterEnd => path.Positions[isArrival ? 0 : ^1];

    /// <summary>
    /// The flown heights and speeds, with a thrust. The prescribed profile gives the roll that the track
    /// lacks, and the climb or descent beyond its outer end.
    /// </summary>
    /// <param name="isPrescribed">Whether the thrust bends only at the prescribed profile's points.</param>
    public AnpProfile Flown(IProfile prescribed, ThrustAt thrustAt, bool isPrescribed)
    {
        double ThrustOn(double distanceM) => thrustAt(new(path.TimeAtDistance(distanceM), distanceM));

        double fromM = path.Distances[0];
        double toM = path.Distances[^1];
        AnpPoint OnTrack(double distanceM)
        {
            double time = path.TimeAtDistance(distanceM);
            double heightM = path.PositionAt(time).Z - Origin.Z;
            double speedMps = path.VelocityAt(Math.Clamp(time, path.StartTime + 0.5, path.EndTime - 0.5)).GroundLength;
            return new(distanceM, heightM < RollingM ? 0 : heightM, Math.Max(1, speedMps), ThrustOn(distanceM));
        }

        var outer = OnTrack(isArrival ? fromM : toM);
        AnpPoint At(double distanceM)
        {
            if (distanceM >= fromM && distanceM <= toM)
            {
                return OnTrack(distanceM);
            }

            bool isOnRunway = isArrival == distanceM > toM;
            return isOnRunway
                ? new(distanceM, HeightM: 0, prescribed.SpeedAt(distanceM), ThrustOn(distanceM))
                : outer with
                {
                    DistanceM = distanceM,
                    HeightM = outer.HeightM + prescribed.HeightAt(distanceM) - prescribed.HeightAt(outer.DistanceM),
                    Power = ThrustOn(distanceM),
                };
        }

        double farM = isArrival
            ? Math.Min(fromM, -WholeFlight.LeastLengthM) - 1
            : Math.Max(toM, WholeFlight.LeastLengthM) + 1;
        var distances = corners
            .Concat(isPrescribed ? [] : CornersOf(thrustAt))
            .Select(i => path.Distances[i])
            .Concat(prescribed.DistancesM.Where(distanceM => Math.Abs(distanceM) < WholeFlight.LeastLengthM))
            .Append(farM)
            .Order()
            .DistinctBy(distanceM => Math.Round(distanceM));
        return new(prescribed.Name, isArrival, [.. distances.Select(At)]) { ExactThrust = ThrustOn };
    }

    private List<int> CornersOf(ThrustAt thrustAt)
    {
        double[] thrusts =
        [
            .. Enumerable.Range(0, path.Count).Select(i => thrustAt(new(path.StartTime + i, path.Distances[i]))),
        ];
        double slack = SlackShareOfThrust * thrusts.Max();
        return Corners(
            (i, first, last) =>
                Math.Abs(thrusts[i] - AnpPoint.RootBetween(thrusts[first], thrusts[last], ShareOfWay(i, first, last)))
                / slack
        );
    }

    private double CurvatureAt(int i) =>
        SpeedAt(i) < FlyingMps || path.Positions[i].Z - Origin.Z < RollingM
            ? 0
            : Banking.Flyable(Banking.CurvatureOf(path, path.StartTime + i));

    private double SpeedAt(int i) => i < path.Count - 1 ? path.Distances[i + 1] - path.Distances[i] : SpeedAt(i - 1);

    private double SlackAt(int i) => Math.Max(SlackM, SlackShareOfHeight * (path.Positions[i].Z - Origin.Z));

    private double ShareOfWay(int i, int first, int last) =>
        (path.Distances[i] - path.Distances[first]) / (path.Distances[last] - path.Distances[first]);

    private Point3 Aside(int i, int first, int last) =>
        path.Positions[i] - Point3.Between(path.Positions[first], path.Positions[last], ShareOfWay(i, first, last));

    private double OffProfile(int i, int first, int last)
    {
        double offMps = SpeedAt(i) - AnpPoint.RootBetween(SpeedAt(first), SpeedAt(last), ShareOfWay(i, first, last));
        double slackMps = SlackShareOfSpeed * Math.Max(2 * FlyingMps, SpeedAt(i));
        return Math.Max(Math.Abs(Aside(i, first, last).Z) / SlackAt(i), Math.Abs(offMps) / slackMps);
    }

    /// <summary>The simplified track, without the corners at which the aircraft has not moved.</summary>
    private List<int> Corners(Func<int, int, int, double> slacksOff)
    {
        var found = Simplification.Corners(path.Count, slacksOff);
        return
        [
            .. found.Where((i, k) => k == 0 || (path.Positions[i] - path.Positions[found[k - 1]]).GroundLength > 0),
        ];
    }
}
