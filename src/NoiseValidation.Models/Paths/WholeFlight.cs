namespace NoiseValidation.Models.Paths;

/// <summary>
/// A finished flight from the runway outwards, as a map and <c>predict</c> take it: its heights, speeds and thrust along
/// a route. Positions count from the start of roll or the threshold.
/// </summary>
internal sealed record WholeFlight(IProfile Profile, Route Route)
{
    /// <summary>A whole flight is calculated at least this far from the runway.</summary>
    public const double LeastLengthM = 50_000;

    /// <summary>The profile as the straight pieces that Doc 29 cuts into segments.</summary>
    public AnpProfile Points =>
        Profile as AnpProfile
        ?? throw new InvalidOperationException($"The profile {Profile.Name} is not one of points.");

    public FlightPath InSteps(double stepS)
    {
        double fromM = Math.Min(-LeastLengthM, Route.FirstDistanceM);
        double toM = Math.Max(LeastLengthM, Route.LastDistanceM);
        var steps = new ProfileSteps(Profile, fromM, toM, stepS);
        List<PathNode> nodes = new(steps.DistancesM.Length);
        for (int i = 0; i < steps.DistancesM.Length; i++)
        {
            double distanceM = steps.DistancesM[i];
            double speedMps = Profile.SpeedAt(distanceM);
            var position = Route.At(distanceM) + new Point3(0, 0, Profile.HeightAt(distanceM));
            double bankRad = Banking.Angle(speedMps, speedMps * Route.CurvatureAt(distanceM));
            nodes.Add(new(steps.TimesS[i], position, Profile.ThrustAt(distanceM), Coverage.Observed, bankRad));
        }

        return new(nodes);
    }
}
