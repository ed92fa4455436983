namespace NoiseValidation.Models.Segments;

internal enum SegmentKind
{
    Airborne,
    TakeOffRoll,
    LandingRoll,
}

/// <param name="BankRad">Positive with the starboard wing up.</param>
internal readonly record struct SegmentEnd(Point3 Position, double SpeedMps, double Power, double BankRad);

/// <summary>A straight piece of flight path. Its ends are not above each other.</summary>
internal readonly record struct Segment(SegmentEnd Start, SegmentEnd End, SegmentKind Kind)
{
    /// <summary>A source is at least this high.</summary>
    public const double LowestM = 1;

    public static SegmentKind KindOf(bool onRunway, bool arrival)
    {
        if (!onRunway)
        {
            return SegmentKind.Airborne;
        }

        return arrival ? SegmentKind.LandingRoll : SegmentKind.TakeOffRoll;
    }
}
