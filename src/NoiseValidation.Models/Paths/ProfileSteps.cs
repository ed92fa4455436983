using System.Runtime.InteropServices;

namespace NoiseValidation.Models.Paths;

/// <summary>
/// Where and when a source stands as it steps along a profile, with a stop at each of the profile's own points. Time
/// counts from the first.
/// </summary>
internal sealed class ProfileSteps
{
    private const int UsualCount = 192;

    private readonly List<double> distancesM = new(UsualCount);
    private readonly List<double> timesS = new(UsualCount);

    /// <param name="fromM">It and <paramref name="toM"/> are cut to the part of the profile that is flown.</param>
    public ProfileSteps(IProfile profile, double fromM, double toM, double stepS)
    {
        double distanceM = Math.Max(fromM, profile.Extent.FromM);
        double endM = Math.Min(toM, profile.Extent.ToM);
        double breakM = double.NegativeInfinity;
        double time = 0;
        while (true)
        {
            distancesM.Add(distanceM);
            timesS.Add(time);
            if (distanceM >= endM)
            {
                return;
            }

            if (distanceM >= breakM)
            {
                breakM = Math.Min(profile.NextBreak(distanceM), endM);
            }

            double speedMps = profile.SpeedAt(distanceM);
            double nextM = Math.Min(distanceM + speedMps * stepS, breakM);
            time += (nextM - distanceM) / speedMps;
            distanceM = nextM;
        }
    }

    public ReadOnlySpan<double> DistancesM => CollectionsMarshal.AsSpan(distancesM);

    public ReadOnlySpan<double> TimesS => CollectionsMarshal.AsSpan(timesS);

    public double TimeAt(double distanceM)
    {
        var (i, fraction) = Interpolation.Locate(DistancesM, distanceM);
        return Interpolation.Between(timesS[i], timesS[i + 1], fraction);
    }
}
