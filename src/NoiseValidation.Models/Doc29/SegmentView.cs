using NoiseValidation.Models.Segments;

namespace NoiseValidation.Models.Doc29;

/// <summary>What a segment's SEL is calculated with.</summary>
/// <param name="DistanceM">Enters the NPD tables.</param>
/// <param name="ElevationRad">Beta, in the lateral attenuation.</param>
/// <param name="LateralM">The distance in the lateral attenuation.</param>
/// <param name="DepressionRad">Phi, in the engine installation, before the bank is added.</param>
/// <param name="AlongM">q, in the finite-segment correction.</param>
internal readonly record struct ExposureGeometry(
    double DistanceM,
    double ElevationRad,
    double LateralM,
    double DepressionRad,
    double AlongM
);

/// <summary>A segment as one observer sees it (Doc 29, chapter 4).</summary>
internal readonly struct SegmentView
{
    private readonly SegmentKind kind;
    private readonly double cosClimb;

    /// <summary>The distance from the segment's start to the foot of the perpendicular: negative behind it.</summary>
    private readonly double q;

    /// <summary>The distance from the observer to the extended ground track.</summary>
    private readonly double lateralM;

    /// <summary>
    /// The perpendicular's part in the path's vertical plane: negative if its foot is below the observer.
    /// </summary>
    private readonly double riseM;

    public SegmentView(Segment segment, Point3 observer)
    {
        var start = segment.Start.Position - observer;
        var end = segment.End.Position - observer;
        var span = end - start;
        var heading = span.GroundDirection;
        double toPortM = -heading.Cross(start);

        kind = segment.Kind;
        LengthM = span.Length;
        cosClimb = span.GroundLength / LengthM;
        q = -start.Dot(span) / LengthM;
        lateralM = Math.Abs(toPortM);
        riseM = start.Z * cosClimb - start.Dot(heading) * span.Z / LengthM;
        IsToPort = toPortM > 0;
        Fraction = Math.Clamp(q / LengthM, 0, 1);
        Nearest = Point3.Between(start, end, Fraction);
    }

    public double LengthM { get; }

    /// <summary>The vector from the observer to the segment's nearest point.</summary>
    public Point3 Nearest { get; }

    /// <summary>How far along the segment that point lies, from 0 to 1.</summary>
    public double Fraction { get; }

    /// <summary>Whether the observer is on the left of the direction of flight.</summary>
    public bool IsToPort { get; }

    public bool IsBehindTakeOffRoll => kind == SegmentKind.TakeOffRoll && q < 0;

    /// <summary>Psi: from the heading to the observer, at the segment's start.</summary>
    public double AzimuthDeg => Units.Degrees(Math.Atan2(lateralM, q));

    public ExposureGeometry ForExposure()
    {
        if (IsBehindTakeOffRoll)
        {
            return AtNearestPoint(depressionRad: Nearest.Elevation, alongM: 0);
        }

        double perpendicularRad = Math.Atan2(riseM, lateralM);
        if (kind == SegmentKind.LandingRoll && q > LengthM)
        {
            return AtNearestPoint(depressionRad: perpendicularRad, alongM: LengthM);
        }

        // Behind or ahead, the ground attenuates as it would for a level flight at the nearer end's height.
        bool behindOrAhead = q < 0 || q > LengthM;
        return new(
            DistanceM: double.Hypot(lateralM, riseM),
            ElevationRad: behindOrAhead ? Math.Atan2(Nearest.Z / cosClimb, lateralM) : perpendicularRad,
            LateralM: lateralM,
            DepressionRad: perpendicularRad,
            AlongM: q
        );
    }

    private ExposureGeometry AtNearestPoint(double depressionRad, double alongM) =>
        new(
            DistanceM: Nearest.Length,
            ElevationRad: Nearest.Elevation,
            LateralM: Nearest.GroundLength,
            DepressionRad: depressionRad,
            AlongM: alongM
        );
}
