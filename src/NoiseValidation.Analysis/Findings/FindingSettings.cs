using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings;

/// <summary>The pipeline file's [report].</summary>
internal sealed record FindingSettings
{
    public double ToleranceDb { get; init; } = 1;

    /// <summary>
    /// A maximum is one second's level, which gusts and the air move more than they do a whole event's.
    /// </summary>
    public double LamaxToleranceDb { get; init; } = 1.5;

    /// <summary>
    /// The standard uncertainty of one monitor's level that does not average out: calibration, microphone and siting.
    /// </summary>
    public double MonitorUncertaintyDb { get; init; } = 0.7;

    /// <summary>The defaults are those of a month of real events at Bogotá's 24 monitors.</summary>
    public AssumedDays Days { get; init; } = new(NetworkDb: 0.3, StationDb: 1, Correlation: 0.5);

    /// <summary>Local hours. The defaults are those of Directive 2002/49/EC.</summary>
    public int DayStarts { get; init; } = 7;

    public int EveningStarts { get; init; } = 19;

    public int NightStarts { get; init; } = 23;

    public ByMetric<double> TolerancesDb => new(ToleranceDb, LamaxToleranceDb);

    public DayPeriods Periods => new(DayStarts, EveningStarts, NightStarts);

    /// <summary>The days before the last one that the nightly report holds it against.</summary>
    public int TrailingDays { get; init; } = 28;
}
