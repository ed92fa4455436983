namespace NoiseValidation.Models.Estimated;

/// <summary>
/// Estimates an aircraft's weight, as a share of the one that its prescribed profile has. A track shows only thrust
/// over weight, so this is what the estimate's size rests on.
/// </summary>
internal static class Weighing
{
    // Standard deviations of the weight's logarithm, before the track is seen.
    private const double ListedSd = 0.02;
    private const double ByDestinationSd = 0.07;
    private const double UnknownSd = 0.1;

    /// <summary>Crews fly this much over ANP's speed for the weight, which is that of lift-off or of landing.</summary>
    private const double SpeedMargin = 1.04;

    /// <summary>Of that speed's logarithm, for the flaps, the margin and the wind.</summary>
    private const double SpeedSd = 0.05;

    /// <summary>A take-off is seldom derated to under this share of its rating.</summary>
    private const double LeastShare = 0.72;

    /// <summary>
    /// Most cutbacks keep this share of the climb rating. A lower share has these odds against one of those.
    /// </summary>
    private const double LeastClimbShare = 0.92;
    private const double DeepCutbackOdds = 0.1;

    /// <summary>How far an engine's true rating may lie from ANP's, as a share.</summary>
    private const double RatingSd = 0.03;

    /// <summary>
    /// In a climb, an error in the wind or in ANP's drag scales the thrust as one in the weight does, by about this
    /// much. The ratings bound all three together.
    /// </summary>
    private const double ClimbScaleSd = 0.04;

    // The logarithm is tried in so many steps of this size, either way.
    private const int Steps = 40;
    private const double Step = 0.01;

    /// <param name="isListed">Whether the usual weight is the flight list's own.</param>
    /// <param name="climbOut">Null for an arrival, and where the ratings are not known.</param>
    /// <returns>The share, and the standard deviation of its logarithm.</returns>
    public static Uncertain ShareOfUsual(FlightDetails flight, bool isListed, Flaps flaps, ClimbOut? climbOut)
    {
        double unlistedSd = flaps.IsArrival || flight.DestinationKm is not null ? ByDestinationSd : UnknownSd;
        double usualSd = double.Hypot(isListed ? ListedSd : unlistedSd, climbOut is null ? 0 : ClimbScaleSd);
        double Likelihood(double logShare)
        {
            double ofSpeed = isListed ? 0 : OfSpeed(logShare, flaps);
            double ofRatings = climbOut is null ? 0 : OfRatings(logShare, climbOut, flight.TakeoffThrustPct / 100);
            return Math.Exp(-(Math.Pow(logShare / usualSd, 2) + ofSpeed + ofRatings) / 2);
        }

        double[] logShares = [.. Enumerable.Range(-Steps, 2 * Steps + 1).Select(i => i * Step)];
        double[] likelihoods = Array.ConvertAll(logShares, Likelihood);
        double total = likelihoods.Sum();
        if (!(total > 0))
        {
            return new(1, usualSd);
        }

        double mean = Balance.Dot(logShares, likelihoods) / total;
        double variance =
            Balance.Dot(Array.ConvertAll(logShares, each => Math.Pow(each - mean, 2)), likelihoods) / total;
        return new(Math.Exp(mean), Math.Sqrt(variance));
    }

    /// <summary>The speed near the runway goes as the root of the weight.</summary>
    private static double OfSpeed(double logShare, Flaps flaps)
    {
        bool hasCoefficient = (flaps.IsArrival ? flaps.Out.D : flaps.Out.C) is not null;
        return hasCoefficient && flaps.RunwayKt is { } flownKt
            ? Math.Pow((Math.Log(flownKt / (SpeedMargin * flaps.UsualKt)) - logShare / 2) / SpeedSd, 2)
            : 0;
    }

    /// <summary>
    /// No thrust is over its rating. After a cutback it is near the climb rating; without one it may lie well under
    /// that, as a derated take-off's does.
    /// </summary>
    private static double OfRatings(double logShare, ClimbOut climbOut, double? listedShare)
    {
        double Outside(Uncertain share, double least, double most)
        {
            double positive = Math.Max(0.1, share.Value);
            double flown = Math.Log(positive) + logShare;
            double beyond = flown - Math.Clamp(flown, Math.Log(least), Math.Log(most));
            return Math.Pow(beyond / double.Hypot(share.Sd / positive, RatingSd), 2);
        }

        double ofTakeOff = Outside(climbOut.TakeOffShare, listedShare ?? LeastShare, listedShare ?? 1);
        double ofAnyClimb = Outside(climbOut.ClimbShare, LeastShare, most: 1);
        double ofUsualClimb = Outside(climbOut.ClimbShare, LeastClimbShare, most: 1);
        return ofTakeOff
            + (climbOut.ShowsCutback ? Math.Min(ofUsualClimb, ofAnyClimb - 2 * Math.Log(DeepCutbackOdds)) : ofAnyClimb);
    }
}
