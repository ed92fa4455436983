using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Paths;

/// <param name="Power">In the unit of the aircraft's noise tables.</param>
internal readonly record struct AnpPoint(double DistanceM, double HeightM, double SpeedMps, double Power)
{
    /// <summary>An aircraft at rest is given this speed, by which a time can be divided.</summary>
    public const double AtRestMps = 0.01;

    /// <summary>
    /// Height is linear in distance. Speed and power are linear in time, under constant acceleration (Doc 29, 4-12 and
    /// 4-13).
    /// </summary>
    public static AnpPoint Between(AnpPoint a, AnpPoint b, double fraction) =>
        new(
            Interpolation.Between(a.DistanceM, b.DistanceM, fraction),
            Interpolation.Between(a.HeightM, b.HeightM, fraction),
            RootBetween(a.SpeedMps, b.SpeedMps, fraction),
            RootBetween(a.Power, b.Power, fraction)
        );

    /// <summary>Idle thrust can be negative, where the root of the squares needs its own forms.</summary>
    public static double RootBetween(double a, double b, double fraction)
    {
        double f = Math.Clamp(fraction, 0, 1);
        if (a < 0 && b >= 0)
        {
            return a + (b - a) * Math.Sqrt(f);
        }

        if (b < 0 && a >= 0)
        {
            return b + (a - b) * Math.Sqrt(1 - f);
        }

        double root = Math.Sqrt(a * a + f * (b * b - a * a));
        return a < 0 ? -root : root;
    }
}

/// <summary>
/// A flight profile of the ANP kind, with ground speeds. Past its outer end the last slope, speed and power hold.
/// </summary>
/// <param name="Points">In flight order, from the start of roll or the threshold; at least two.</param>
internal sealed record AnpProfile(string Name, bool IsArrival, AnpPoint[] Points) : IProfile
{
    public double[] DistancesM { get; } = [.. Points.Select(point => point.DistanceM)];

    /// <summary>The thrust by distance, where it also holds between the points and is not interpolated.</summary>
    public Func<double, double>? ExactThrust { get; init; }

    public double TopSpeedMps => Points.Max(point => point.SpeedMps);

    public AnpPoint At(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(DistancesM, distanceM);
        var point = AnpPoint.Between(Points[i], Points[i + 1], fraction);
        return point with { HeightM = Math.Max(0, point.HeightM) };
    }

    /// <summary>The same heights and speeds, with a calibration's thrust.</summary>
    public AnpProfile With(ThrustChange change, ILevelTable sel)
    {
        var allowed = new Extent(sel.Powers[0], sel.Powers[^1]);
        var points = Points
            .Concat(
                ProfileHeights
                    .NewPointsAt(this, change.HeightsM)
                    .Select(distanceM => At(distanceM) with { DistanceM = distanceM })
            )
            .OrderBy(point => point.DistanceM)
            .Select(point => point with { Power = change.Apply(sel, allowed, point.Power, point.HeightM) });
        return new(Name, IsArrival, [.. points]);
    }

    public double HeightAt(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(DistancesM, distanceM);
        return Math.Max(0, Interpolation.Between(Points[i].HeightM, Points[i + 1].HeightM, fraction));
    }

    public double ThrustAt(double distanceM) => ExactThrust?.Invoke(distanceM) ?? At(distanceM).Power;

    /// <summary>Half a second on, so that a roll from rest gets going.</summary>
    public double SpeedAt(double distanceM)
    {
        const double leastAheadM = 0.25;
        const double leastMps = 1;
        double aheadM = Math.Max(leastAheadM, At(distanceM).SpeedMps / 2);
        return Math.Max(leastMps, At(distanceM + aheadM).SpeedMps);
    }
}
