namespace NoiseValidation.Reports;

/// <summary>Everything the report shows.</summary>
internal sealed record ReportData
{
    public required string Name { get; init; }

    public required bool Simulated { get; init; }

    public required string Version { get; init; }

    public required IReadOnlyList<DateOnly> Days { get; init; }

    /// <summary>Days that have data but are not up to date.</summary>
    public required int DaysLeftOut { get; init; }

    public required IReadOnlyList<string> Models { get; init; }

    public required IReadOnlyList<string> Caveats { get; init; }

    public required DayCounts Counts { get; init; }

    public required IReadOnlyList<Notice> PassStatuses { get; init; }

    public required IReadOnlyList<Notice> Notices { get; init; }

    public required IReadOnlyList<ComparisonRow> Comparisons { get; init; }

    public required IReadOnlyList<ThrustReading> Thrust { get; init; }

    public required IReadOnlyList<(ThrustReading Reading, Analysis.FanTone.FanToneResult Analysis)> Examples { get; init; }

    public required IReadOnlyList<ProcedureCount> Procedures { get; init; }

    public required IReadOnlyList<Statistic> Statistics { get; init; }

    public required IReadOnlyList<SourceFile> Sources { get; init; }

    public required IReadOnlyList<RejectedRow> Rejected { get; init; }

    /// <summary>For each type and for all together, with the stations pooled.</summary>
    public IEnumerable<Statistic> ByType => Statistics.Where(cell => cell.Station == Statistic.All);
}
