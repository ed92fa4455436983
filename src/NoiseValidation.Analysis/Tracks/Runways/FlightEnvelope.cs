namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>
/// What an aircraft near a runway can do at the most. The limits are generous, since a runway that they rule out is
/// taken not to have been used.
/// </summary>
internal static class FlightEnvelope
{
    /// <summary>How far a fix can be from where it is said to be.</summary>
    public const double PositionErrorM = 100;

    /// <summary>A light aircraft's, at 45 m/s and 20 degrees of bank.</summary>
    public const double TightestTurnM = 550;

    /// <summary>A turn at 35 degrees of bank.</summary>
    private const double TurnMps2 = 7;

    private const double StampErrorS = 1.5;

    /// <summary>250 knots with a gale behind them.</summary>
    private const double FastestMps = 170;

    // From the runway, the mean speed over a time rises from the fastest lift-off.
    private const double LiftOffMps = 100;
    private const double MeanGainMps2 = 0.3;

    private const double SpeedStepMps = 5;

    /// <summary>The highest mean speed over this long from the runway.</summary>
    public static double FastestFromRunwayMps(double seconds) =>
        Math.Min(FastestMps, LiftOffMps + MeanGainMps2 * seconds);

    /// <summary>
    /// Whether an aircraft on a centre line, heading along it, can be at the next fix in time. The faster it must
    /// fly for that, the wider it turns.
    /// </summary>
    /// <param name="straightM">How far it must go on before it can turn.</param>
    public static bool CanReach(LocalFix from, Point3 heading, double straightM, LocalFix next, bool fromRunway)
    {
        var move = next.Position - from.Position;
        double aheadM = move.Dot(heading);
        double asideM = Math.Abs(heading.Cross(move));
        if (aheadM > 0 && asideM < 2 * PositionErrorM)
        {
            return true;
        }

        double seconds = next.Time - from.Time + StampErrorS;
        double fastestMps = fromRunway ? FastestFromRunwayMps(seconds) : FastestMps;
        for (double speedMps = move.GroundLength / seconds; speedMps <= fastestMps; speedMps += SpeedStepMps)
        {
            double radiusM = Math.Max(TightestTurnM, speedMps * speedMps / TurnMps2);
            if (straightM + ShortestPathM(aheadM - straightM, asideM, radiusM) <= speedMps * seconds + PositionErrorM)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The length of the shortest path to a point ahead (negative behind) and to one side: a turn towards it, and then
    /// the tangent.
    /// </summary>
    public static double ShortestPathM(double aheadM, double asideM, double radiusM)
    {
        double fromCentreM = double.Hypot(aheadM, asideM - radiusM);
        if (fromCentreM < radiusM - PositionErrorM)
        {
            // A point inside the turn is reached only by going most of the way round.
            return 1.5 * Math.PI * radiusM;
        }

        double tangentM = Math.Sqrt(Math.Max(0, fromCentreM * fromCentreM - radiusM * radiusM));
        double roundToPoint = Math.Atan2(aheadM, radiusM - asideM);
        if (roundToPoint < 0)
        {
            roundToPoint += Math.Tau;
        }

        return radiusM * (roundToPoint - Math.Atan2(tangentM, radiusM)) + tangentM;
    }
}
