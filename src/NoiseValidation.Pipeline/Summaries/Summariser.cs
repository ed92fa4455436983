using NoiseValidation.Analysis.Statistics;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Stages;
using NoiseValidation.Reports;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>Turns the days that are up to date into the stored statistics and the report's contents.</summary>
internal sealed class Summariser(Study study, IReadOnlyList<Model> models)
{
    private const string FingerprintFact = "summary";

    public ReportData Run(IReadOnlyList<DateOnly> days)
    {
        var stored = study.Store.Summary;
        List<ComparisonRow> rows = [.. days.SelectMany(day => models.SelectMany(model => stored.Comparisons(day, model.Name)))];
        var statistics = ErrorStatistics.Summarise(rows);
        string fingerprint = Digest.Of([.. days.Select(day => day.ToIso()), .. models.Select(model => model.Name), .. statistics]);
        if (study.Store.Fact(FingerprintFact) != fingerprint)
        {
            study.Store.InTransaction(() =>
            {
                stored.Replace(days, models.Select(model => model.Name), statistics);
                study.Store.SetFact(FingerprintFact, fingerprint);
            });
        }

        List<ThrustReading> readings = [.. days.SelectMany(study.Store.Days.Thrust)];
        return new()
        {
            Name = study.Settings.Name,
            Simulated = study.Settings.Simulated,
            Version = Product.Version,
            Days = days,
            DaysLeftOut = study.Days.Count - days.Count,
            Models = [.. models.Select(model => model.Name)],
            Caveats = [.. models.SelectMany(model => model.Method.Caveats).Distinct()],
            Counts = days.Select(stored.Counts).Aggregate(new DayCounts(), (a, b) => a + b),
            PassStatuses = Merged(days.SelectMany(stored.PassStatuses)),
            Notices = Merged(days.SelectMany(stored.Notices)),
            Comparisons = rows,
            Thrust = readings,
            Procedures = stored.Procedures(),
            Examples = new ClipExamples(study).Of(readings),
            Statistics = statistics,
            Sources = [.. study.Store.Inputs.Sources(), .. models.SelectMany(model => model.Method.Sources).Distinct()],
            Rejected = study.Store.Inputs.FirstRejectedRows(perFile: 10, most: 200),
        };
    }

    private static List<Notice> Merged(IEnumerable<Notice> notices) =>
    [
        .. notices.GroupBy(notice => notice.Message)
            .Select(same => same.First() with { Occurrences = same.Sum(notice => notice.Occurrences) })
            .OrderByDescending(notice => notice.Occurrences).ThenBy(notice => notice.Message, StringComparer.Ordinal),
    ];
}
