namespace NoiseValidation.Models.Paths;

/// <summary>Looks a profile up by height.</summary>
internal static class ProfileHeights
{
    /// <summary>A profile's outermost slope is carried on to here.</summary>
    private const double FarthestM = 200_000;

    /// <summary>The slope is taken over this distance either way.</summary>
    private const double SlopeSpanM = 1;

    /// <summary>
    /// The place nearest the runway at which the profile has a height; its far end if it stays lower.
    /// </summary>
    public static double DistanceAt(IProfile profile, double heightM)
    {
        List<double> knots = [Math.Max(-FarthestM, profile.Extent.FromM)];
        double endM = Math.Min(FarthestM, profile.Extent.ToM);
        while (knots[^1] < endM)
        {
            knots.Add(Math.Min(endM, profile.NextBreak(knots[^1])));
        }

        if (profile.IsArrival)
        {
            knots.Reverse();
        }

        foreach (var (innerM, outerM) in knots.Zip(knots.Skip(1)))
        {
            double lowM = profile.HeightAt(innerM);
            double highM = profile.HeightAt(outerM);
            if (highM >= heightM && highM > lowM)
            {
                return Interpolation.Between(innerM, outerM, Math.Max(0, (heightM - lowM) / (highM - lowM)));
            }
        }

        return knots[^1];
    }

    /// <summary>The distances at which a profile has some heights, where it has no point yet.</summary>
    public static IEnumerable<double> NewPointsAt(IProfile profile, IEnumerable<double> heightsM)
    {
        const double nearM = 1;

        return from heightM in heightsM
            let distanceM = DistanceAt(profile, heightM)
            where Math.Abs(profile.HeightAt(distanceM) - heightM) < nearM
            where !profile.DistancesM.Any(own => Math.Abs(own - distanceM) < nearM)
            select distanceM;
    }

    /// <summary>The slope in radians, and positive in a climb.</summary>
    public static double SlopeAt(IProfile profile, double distanceM) =>
        Math.Atan2(profile.HeightAt(distanceM + SlopeSpanM) - profile.HeightAt(distanceM - SlopeSpanM), 2 * SlopeSpanM);
}
