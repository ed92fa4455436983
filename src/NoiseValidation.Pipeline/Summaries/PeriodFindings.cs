using NoiseValidation.Analysis.Findings;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Summaries;

namespace NoiseValidation.Pipeline.Summaries;

internal static class PeriodFindings
{
    /// <summary>
    /// From the days' stored tallies, by way of each month's, which is kept so that a new day reads only its own
    /// month's days.
    /// </summary>
    /// <param name="days">They are up to date.</param>
    public static Conclusions Of(Study study, IReadOnlyList<DateOnly> days)
    {
        var stations = study
            .Airport.Sites.Where(site => days.Count == 0 || days.Any(site.HoldsOn))
            .Select(site => site.Name)
            .Distinct();
        var months = days.GroupBy(day => $"{day.Year:0000}-{day.Month:00}")
            .Select(month => MonthTally(study, month.Key, [.. month]));
        return new(
            AllFindings.Merge(months, days.Count),
            new(days, study.Settings.Models, [.. stations], study.Settings.Findings)
        );
    }

    private static Tally MonthTally(Study study, string month, List<DateOnly> days)
    {
        var stored = study.Store.Summary;
        var outputs = days.Select(day => day.ToIso() + study.Record(StageId.Tally, day)?.Output);
        return stored.MonthTally(month, Digest.Of(Product.Build, Digest.Of(outputs)), () =>
            AllFindings.Merge(DayTallies(stored, days), days.Count)
        );
    }

    /// <summary>Each is freed before the next is read.</summary>
    private static IEnumerable<Tally> DayTallies(SummaryStore stored, List<DateOnly> days)
    {
        var spent = new SpentMemory();
        foreach (var day in days)
        {
            spent.Collect();
            yield return stored.DayTally(day);
        }
    }
}
