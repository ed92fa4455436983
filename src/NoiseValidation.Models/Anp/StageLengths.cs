namespace NoiseValidation.Models.Anp;

/// <summary>ANP's stage lengths, which class a departure by the length of its trip.</summary>
internal static class StageLengths
{
    public const int Longest = 9;

    private const double KmPerNauticalMile = 1.852;

    /// <summary>Every stage length reaches at least this far back from its limit.</summary>
    private const double InsideNm = 250;

    /// <summary>The longest trip of each stage length, in nautical miles. The last has no limit in ANP.</summary>
    private static readonly double[] LimitsNm = [500, 1000, 1500, 2500, 3500, 4500, 5500, 6500, 7500];

    public static int Of(double destinationKm) =>
        Math.Min(Longest, 1 + LimitsNm.Count(limit => destinationKm / KmPerNauticalMile > limit));

    /// <summary>A trip of this stage length.</summary>
    public static double TripKm(int stage) => (LimitsNm[stage - 1] - InsideNm) * KmPerNauticalMile;
}
