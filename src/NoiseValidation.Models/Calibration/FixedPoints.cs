using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Calibration;

/// <summary>Turns a profile into the fixed points that ANP's table holds.</summary>
internal static class FixedPoints
{
    /// <summary>
    /// Appendix B gives a steep or slowing descent a negative thrust, where ANP's fixed points have this.
    /// </summary>
    private const double LeastPower = 1;

    /// <summary>In still air, where a profile's ground speeds are the airspeeds that fixed points have.</summary>
    public static FlightConditions StillAir { get; } = FlightConditions.Reference with { HeadwindMps = 0 };

    /// <summary>An arrival's distances count from touchdown.</summary>
    public static List<AnpPoint> Of(AnpProfile profile)
    {
        double originM = profile.IsArrival ? Array.Find(profile.Points, point => point.HeightM <= 0).DistanceM : 0;
        return
        [
            .. profile.Points.Select(point =>
                point with
                {
                    DistanceM = point.DistanceM - originM,
                    Power = Math.Max(LeastPower, point.Power),
                }
            ),
        ];
    }
}
