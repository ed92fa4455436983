using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>Passes of like loudness at one monitor.</summary>
/// <param name="Levels">The maxima of those that it heard, in dB.</param>
/// <param name="Missed">How many it did not hear; null where nothing tells.</param>
internal readonly record struct PassGroup(Moments Levels, double? Missed)
{
    public double HeardMeanDb => Levels.Sum / Levels.N;
}

/// <summary>What a monitor's threshold does to the levels of some like passes.</summary>
/// <param name="QuietShare">The share of them, from 0 to 1, that is too quiet to be heard.</param>
/// <param name="ShiftDb">How much louder the heard ones are than all of them, on average.</param>
/// <param name="LostVarianceShare">The share of their variance that the heard ones lack.</param>
/// <param name="CountInformation">
/// What the count of the missed ones tells of their mean, for each heard one. A level under no threshold tells 1.
/// </param>
internal readonly record struct Truncation(
    double QuietShare,
    double ShiftDb,
    double LostVarianceShare,
    double CountInformation
);

/// <summary>
/// Which passes a monitor hears. The levels of like passes scatter normally, and one of level L is heard with the
/// chance (1 − lost) Φ((L − threshold) / softness). Equation numbers are those of docs/methods/missed-passes.md.
/// </summary>
/// <param name="SoftnessDb">How much the threshold itself scatters, as it does with a changing background.</param>
/// <param name="LostShare">The share of the passes that give no event however loud they are.</param>
/// <param name="ScatterDb">The standard deviation of the levels of like passes, heard or not.</param>
internal sealed record DetectionCurve(double ThresholdDb, double SoftnessDb, double LostShare, double ScatterDb)
{
    /// <summary>
    /// A group's mean lies at most this many widths under the threshold. Without a count of the missed passes, levels
    /// that crowd against the threshold would send it to minus infinity.
    /// </summary>
    private const double DeepestCounted = 5;
    private const double DeepestUncounted = 1.5;

    private const double AccuracyDb = 1e-3;

    /// <summary>The scatter of a pass's level against the threshold.</summary>
    private double WidthDb => double.Hypot(ScatterDb, SoftnessDb);

    /// <summary>The likeliest mean level of all the group's passes, heard or not.</summary>
    /// <param name="expectedDb">What like groups suggest.</param>
    /// <param name="precision">Of that suggestion, in 1/dB². At 0 it counts for nothing.</param>
    public double MeanDb(PassGroup group, double expectedDb = 0, double precision = 0)
    {
        double widthDb = WidthDb;
        double Slope(double meanDb)
        {
            double clearance = (meanDb - ThresholdDb) / widthDb;
            double ofLevels = group.Levels.N * (group.HeardMeanDb - meanDb) / (ScatterDb * ScatterDb);
            double pull = group.Missed is { } missed
                ? missed * (1 - LostShare) / MissedShare(clearance)
                : group.Levels.N / Normal.CDF(0, 1, clearance);
            return ofLevels - pull * Normal.PDF(0, 1, clearance) / widthDb + precision * (expectedDb - meanDb);
        }

        double lowestDb = ThresholdDb - widthDb * (group.Missed is null ? DeepestUncounted : DeepestCounted);
        double highestDb = Math.Max(group.HeardMeanDb, expectedDb) + AccuracyDb;
        if (Slope(lowestDb) <= 0)
        {
            return Math.Min(lowestDb, group.HeardMeanDb);
        }

        return Brent.FindRoot(Slope, lowestDb, highestDb, AccuracyDb);
    }

    /// <summary>
    /// Equation 2 for one group at its likeliest mean, without the term of <see cref="LogChanceAt"/>.
    /// </summary>
    public double LogLikelihood(PassGroup group)
    {
        double meanDb = MeanDb(group);
        double clearance = (meanDb - ThresholdDb) / WidthDb;
        double squares = group.Levels.Shifted(-meanDb).Squares;

        // The group's mean takes one degree of freedom.
        double ofLevels = -(group.Levels.N - 1) * Math.Log(ScatterDb) - squares / (2 * ScatterDb * ScatterDb);
        return group.Missed is { } missed
            ? ofLevels + group.Levels.N * Math.Log(1 - LostShare) + missed * Math.Log(MissedShare(clearance))
            : ofLevels - group.Levels.N * LogCdf(clearance);
    }

    /// <summary>The logarithm of the chance that a pass of this level clears the threshold.</summary>
    public double LogChanceAt(double levelDb) => LogCdf((levelDb - ThresholdDb) / SoftnessDb);

    /// <summary>Equations 3 and 4, for passes of this mean level.</summary>
    /// <param name="isCounted">Whether the number of missed passes is known.</param>
    public Truncation At(double meanDb, bool isCounted)
    {
        double clearance = Math.Max(-DeepestCounted, (meanDb - ThresholdDb) / WidthDb);
        double sharpness = ScatterDb / WidthDb;
        double millsRatio = Normal.PDF(0, 1, clearance) / Normal.CDF(0, 1, clearance);
        double lostVariance = sharpness * sharpness * millsRatio * (millsRatio + clearance);

        return new(
            QuietShare: Normal.CDF(0, 1, -clearance),
            ShiftDb: ScatterDb * sharpness * millsRatio,
            lostVariance,
            CountInformation: isCounted ? Math.Pow(sharpness * millsRatio, 2) / MissedShare(clearance) : 0
        );
    }

    /// <summary>Far out Φ itself underflows, and its asymptote takes over.</summary>
    private static double LogCdf(double z) =>
        z > -30 ? Math.Log(Normal.CDF(0, 1, z)) : Normal.PDFLn(0, 1, z) - Math.Log(-z);

    private double MissedShare(double clearance) => LostShare + (1 - LostShare) * Normal.CDF(0, 1, -clearance);
}
