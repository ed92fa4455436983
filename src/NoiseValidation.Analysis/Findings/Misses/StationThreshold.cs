using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>What tells how many passes a monitor missed.</summary>
internal enum MissEvidence
{
    /// <summary>It has too few events, and no other station lists its flights.</summary>
    [Word("not checked")]
    None,

    [Word("tracks")]
    Tracks,

    [Word("other stations")]
    OtherStations,

    [Word("its levels alone")]
    Levels,
}

/// <summary>What a threshold cuts off one type's passes in one band of <see cref="Loudness"/>.</summary>
/// <param name="GroupNo">The same for the bands whose missed passes were counted together.</param>
/// <param name="Truncation">Of that group.</param>
/// <param name="LouderDb">How much louder this band is by its geometry than the group's heard passes are.</param>
internal sealed record CutBand(int GroupNo, Truncation Truncation, double LouderDb);

/// <summary>
/// Which of one operation's passes a monitor is too deaf for. The figures are null if it shows no threshold.
/// </summary>
/// <param name="N">The clean events that this rests on.</param>
[SummaryTable("thresholds")]
internal sealed record StationThreshold(string Station, Operation Operation, Basis Basis, MissEvidence Evidence, int N)
{
    public double? ThresholdDb => Fitted?.Curve.ThresholdDb;
    public double? SoftnessDb => Fitted?.Curve.SoftnessDb;
    public double? ScatterDb => Fitted?.Curve.ScatterDb;

    /// <summary>The share that gives no event however loud it is.</summary>
    public double? LostPct => 100 * Fitted?.Curve.LostShare;

    /// <summary>The share that is too quiet, among passes like the heard ones.</summary>
    public double? QuietPct { get; init; }

    [NotAColumn]
    public FittedDetection? Fitted { get; init; }

    /// <summary>The standard deviation of the heard levels of like passes.</summary>
    [NotAColumn]
    public double HeardScatterDb { get; init; }

    /// <summary>Empty if it shows no threshold.</summary>
    [NotAColumn]
    public IReadOnlyDictionary<PassKey, CutBand> Bands { get; init; } = new Dictionary<PassKey, CutBand>();
}
