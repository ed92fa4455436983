using NoiseValidation.Analysis.Findings.Census;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Nightly;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>What closes a run. It is stored, so that a run with nothing new can say the same without work.</summary>
internal sealed record Outline
{
    public required string Name { get; init; }

    public required bool Simulated { get; init; }

    public required int Days { get; init; }

    /// <summary>Days that have data but are not up to date.</summary>
    public required int DaysLeftOut { get; init; }

    public required DayCounts Counts { get; init; }

    /// <summary>Whether flights are looked for at all. A list that no model is run on has only events.</summary>
    public bool HasFlights { get; init; } = true;

    /// <summary>How many of the passes are matched.</summary>
    public required int Matched { get; init; }

    /// <summary>Input rows that were set aside.</summary>
    public required long Rejected { get; init; }

    /// <summary>The report's first screen.</summary>
    public required List<string> Headlines { get; init; }

    /// <summary>How wrong each of the other models is.</summary>
    public required List<string> OtherModels { get; init; }

    public required Remarks Remarks { get; init; }

    /// <summary>The limits that the last full day passes.</summary>
    public required List<string> Alerts { get; init; }

    /// <param name="lastDay">The day to hold against the limits, where the user names one.</param>
    public static Outline Of(ReportData report, Study study, DateOnly? lastDay) =>
        new()
        {
            Name = report.Name,
            Simulated = report.Simulated,
            Days = report.Days.Count,
            DaysLeftOut = report.DaysLeftOut,
            Counts = report.Totals,
            HasFlights = study.Settings.UsesTracks || study.Settings.UsesList,
            Matched = report.Found.Rows<PassStatusCount>().Find(count => count.Status == MatchStatus.Matched)?.N ?? 0,
            Rejected = report.RowsRejected,
            Headlines = report.Models is [var first, ..]
                ? FirstScreen(new(report, first))
                : [.. Reports.Wording.MeasuredWords.Headlines(report.Found)],
            OtherModels =
            [
                .. report.Models.Skip(1).Select(model => Reports.Wording.Headlines.InBrief(new(report, model))),
            ],
            Remarks = Remarks.Of(
                study,
                report.Notices,
                [.. report.Unused, .. report.Contours.Select(map => map.Refusal).OfType<string>()],
                report.Found
            ),
            Alerts = (lastDay ?? report.MappedDay) is { } day
                ? [.. NightFigures.Of(report, study.Settings.Limits, day).Alerts]
                : [],
        };

    private static List<string> FirstScreen(ModelReport model) =>
        [.. Reports.Wording.Headlines.Of(model), .. Reports.Wording.Headlines.Asides(model)];
}
