using NoiseValidation.Acoustics.Propagation;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>What the doubt about a rebuilt height does to the level at a station.</summary>
internal static class HeightDoubt
{
    /// <summary>An event whose level is this uncertain is not counted.</summary>
    public const double MostDb = 1;

    /// <summary>
    /// The change in level by spreading and lateral attenuation, were the aircraft as much lower or higher as it may
    /// have been.
    /// </summary>
    public static double LevelDb(Flight flight, Match match)
    {
        double doubtM = flight.HeightDoubtM(match.ClosestTime);
        if (doubtM == 0)
        {
            return 0;
        }

        var (sine, cosine) = Math.SinCos(Units.Radians(match.ElevationDeg));
        double asideM = match.DistanceM * cosine;
        double aboveM = match.DistanceM * sine;

        double LossDb(double heightM) =>
            20 * Math.Log10(Math.Max(1, double.Hypot(asideM, heightM)))
            + SidelineAttenuation.Db(double.RadiansToDegrees(Math.Atan2(heightM, asideM)), asideM);

        double[] others = [Math.Max(Math.Min(0, aboveM), aboveM - doubtM), aboveM + doubtM];
        return others.Max(heightM => Math.Abs(LossDb(heightM) - LossDb(aboveM)));
    }
}
