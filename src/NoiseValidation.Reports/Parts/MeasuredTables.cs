using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Analysis.Findings.LongTerm;

namespace NoiseValidation.Reports.Parts;

/// <summary>Columns that several views of the measurements share.</summary>
internal static class MeasuredTables
{
    public static Grid<MonitorLevel> WithLevels(this Grid<MonitorLevel> grid) =>
        grid.Count("Events", row => row.Events)
            .Percent("Uptime", row => row.UptimePct / 100)
            .FigureForEach(
                MonitorLevel.Metrics.Where(metric => !metric.IsCount),
                metric => $"{metric.Title} (dB)",
                (row, metric) => Show.Plain(row.Measured[metric]),
                WhyDash.NoLevel
            )
            .Number("Lden's 95 % margin (dB)", row => row.CiHighDb - row.MeasuredLdenDb, whyDash: "there is no Lden")
            .Sentence("Note", row => row.Note);

    public static Grid<LeagueRow> WithStanding(this Grid<LeagueRow> grid) =>
        grid.Operation(row => row.Operation)
            .Count("Flights", row => row.Flights)
            .Signed("SEL (dB)", row => row.SelDb)
            .Interval(row => row.CiLowDb, row => row.CiHighDb)
            .Signed("LAmax (dB)", row => row.LamaxDb, whyDash: "too few of its events have a measured LAmax")
            .Sentence("Finding", row => row.Note.Length > 0 ? row.Note : row.Finding.Word());
}
