namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>
/// A runway used for one operation, seen outward from the airport. An arrival is treated as a departure flown
/// backwards, so "outward" runs from the start of roll along the take-off, or from the threshold back along the
/// approach.
/// </summary>
internal sealed class RunwayUse
{
    /// <summary>Where a 3 degree glide that crosses the threshold at 50 ft meets the runway.</summary>
    private const double TouchdownM = 290;

    /// <summary>The share of the runway that a take-off is taken to use.</summary>
    private const double RollShare = 0.6;

    // The funnel in which an aircraft is lined up. It widens beyond the runway's end, and rises from its origin.
    private const double FunnelBehindM = 300;
    private const double FunnelBeyondM = 20_000;
    private const double HalfWidthM = 100;
    private const double Widening = 0.05;
    private const double CeilingM = 200;
    private const double SteepestApproach = 0.1;
    private const double SteepestClimb = 0.25;
    private const double MostOffHeadingDeg = 20;

    // The least slopes beyond the runway's end, up to the lowest height at which an aircraft levels off.
    private const double FlattestApproach = 0.04;
    private const double FlattestClimb = 0.05;
    private const double LowestLevelM = 450;

    /// <summary>
    /// On the centre line this share of those will do, so that a file whose metres were taken as feet still gets its
    /// runways, by which the check of heights names that mistake.
    /// </summary>
    private const double StraightFloorShare = 0.3;

    // The least room that a light aircraft needs: to take off, from entering the runway to its first turn, to land,
    // and for its final approach.
    private const double ShortestTakeOffM = 800;
    private const double ShortestToTurnM = 1200;
    private const double ShortestLandingM = 400;
    private const double ShortestFinalM = 1000;

    /// <summary>Airliners enter a runway within this share of its length.</summary>
    private const double UsualEntryShare = 0.4;

    /// <summary>The other end of a runway is this near its centre line, and a parallel runway is not.</summary>
    private const double SameStripM = 50;
    private const double ParallelWithinDeg = 3;

    private readonly double lastEntryM;

    public RunwayUse(Airport airport, Runway runway, Operation operation)
    {
        Runway = runway;
        IsArrival = operation == Operation.Arrival;
        var start = airport.Plane.ToLocal(runway.Start, airport.HeightOf(runway));
        var strip = airport.Plane.ToLocal(runway.End, start.Z) - start;
        if (IsArrival)
        {
            Origin = start + strip.GroundDirection * runway.DisplacedThresholdM;
            Outward = strip.GroundDirection * -1;
            PavedFromM = runway.DisplacedThresholdM - strip.GroundLength;
            PavedToM = runway.DisplacedThresholdM;
            PathFromM = -TouchdownM;
            AirborneFromM = -TouchdownM;
            lastEntryM = -ShortestLandingM;
            UsualEntriesToM = -ShortestLandingM;
        }
        else
        {
            Origin = start;
            Outward = strip.GroundDirection;
            PavedFromM = 0;
            PavedToM = strip.GroundLength;
            PathFromM = 0;
            AirborneFromM = RollShare * strip.GroundLength;
            lastEntryM = strip.GroundLength - ShortestTakeOffM;
            UsualEntriesToM = UsualEntryShare * strip.GroundLength;
        }
    }

    public Runway Runway { get; }

    public bool IsArrival { get; }

    /// <summary>The start of roll or the threshold, on the runway's surface.</summary>
    public Point3 Origin { get; }

    public Point3 Outward { get; }

    /// <summary>Like the distances below, it is outward from the origin.</summary>
    public double PavedFromM { get; }

    public double PavedToM { get; }

    /// <summary>Where a track that stops short is carried on to: the start of roll, or touchdown.</summary>
    public double PathFromM { get; }

    /// <summary>Where such a track is taken to leave the ground.</summary>
    public double AirborneFromM { get; }

    /// <summary>Departures usually enter the runway, and arrivals leave it, between its paved start and here.</summary>
    public double UsualEntriesToM { get; }

    public double Along(Point3 position) => (position - Origin).Dot(Outward);

    public double Across(Point3 position) => Math.Abs(Outward.Cross(position - Origin));

    public Point3 OnCentreLine(double alongM) => Origin + Outward * alongM;

    /// <summary>How far a position is past the pavement, outward; zero if it is not.</summary>
    public double Beyond(Point3 position) => Math.Max(0, Along(position) - PavedToM);

    public bool IsParallelTo(RunwayUse other) =>
        Outward.Dot(other.Outward) > Math.Cos(Units.Radians(ParallelWithinDeg));

    public bool IsOtherEndOf(RunwayUse other) =>
        Outward.Dot(other.Outward) < 0 && Across(other.Origin) < SameStripM && other.Across(Origin) < SameStripM;

    /// <summary>Where a departure can enter the runway, or an arrival leave it.</summary>
    public IEnumerable<double> EntriesM(double stepM)
    {
        int steps = (int)(Math.Max(0, lastEntryM - PavedFromM) / stepM);
        return Enumerable.Range(0, steps + 1).Select(step => PavedFromM + step * stepM);
    }

    public double EarliestTurnM(double entryM) => IsArrival ? ShortestFinalM : entryM + ShortestToTurnM;

    /// <summary>The highest z of an aircraft this far along the centre line.</summary>
    public double CeilingAt(double alongM) =>
        Origin.Z + CeilingM + (IsArrival ? SteepestApproach : SteepestClimb) * Math.Max(0, alongM);

    /// <summary>The lowest z of an aircraft this far along its path.</summary>
    public double FloorAt(double pathM) => Origin.Z + LeastHeightM(pathM);

    /// <summary>The lowest z of a fix this far along the centre line. Over the runway any will do.</summary>
    public double StraightFloorAt(double alongM) =>
        alongM > PavedToM ? Origin.Z + StraightFloorShare * LeastHeightM(alongM) : double.NegativeInfinity;

    /// <summary>Seen from above.</summary>
    public bool IsInFunnel(Point3 position, double leastHalfWidthM = HalfWidthM) =>
        Along(position) > PavedFromM - FunnelBehindM
        && Beyond(position) < FunnelBeyondM
        && Across(position) < leastHalfWidthM + Widening * Beyond(position);

    /// <summary>
    /// Whether an aircraft here, moving outward at <paramref name="velocity"/>, is on this runway's centre line at a
    /// plausible height.
    /// </summary>
    public bool IsLinedUp(Point3 position, Point3 velocity) =>
        IsInFunnel(position)
        && position.Z < CeilingAt(Along(position))
        && velocity.GroundDirection.Dot(Outward) > Math.Cos(Units.Radians(MostOffHeadingDeg));

    private double LeastHeightM(double pathM) =>
        Math.Clamp((IsArrival ? FlattestApproach : FlattestClimb) * (pathM - PavedToM), 0, LowestLevelM);
}
