namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>
/// The usual arrival crosses the threshold at 15 m on a 3 degree glide, and the usual departure climbs 10 % after its
/// roll. Distances are outward, from the threshold or the start of roll.
/// </summary>
internal static class UsualPath
{
    private const double ThresholdHeightM = 15;
    private const double GlideSlope = 0.0524;
    private const double RollM = 2000;
    private const double ClimbSlope = 0.1;

    public static double HeightAt(double distanceM, bool isArrival) =>
        isArrival ? ThresholdHeightM + GlideSlope * distanceM : ClimbSlope * (distanceM - RollM);

    public static double DistanceAt(double heightM, bool isArrival) =>
        isArrival ? (heightM - ThresholdHeightM) / GlideSlope : RollM + heightM / ClimbSlope;
}
