using NoiseValidation.Analysis.Findings.Periods;

namespace NoiseValidation.Reports;

/// <summary>What a package's report has, and the store's does not.</summary>
/// <param name="DaysBefore">Those of the period before that have data.</param>
/// <param name="AnalystText">Null if there is none.</param>
internal sealed record PackagedPeriod(DateRange Dates, DateRange Before, int DaysBefore, string? AnalystText)
{
    /// <summary>It has no rows where the periods are not compared.</summary>
    public required PeriodChanges Changes { get; init; }

    /// <summary>What is wrong with the period before; null if they are compared.</summary>
    public string? WhyNotCompared { get; init; }
}
