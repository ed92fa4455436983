using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Monitors;

namespace NoiseValidation.Reports.Wording;

/// <summary>Which monitors are dead, faulty or unchecked, by name.</summary>
internal static class MonitorWords
{
    private const int MostNamed = 3;

    /// <summary>A monitor that worked for less of the time is named.</summary>
    private const double LeastUptimePct = 90;

    /// <summary>The monitors that have a warning, those without any event first.</summary>
    public static List<StationCheck> Warned(Conclusions found) =>
        [.. found.Rows<StationCheck>().Where(check => check.Warnings.Length > 0).OrderBy(check => check.Events > 0)];

    /// <summary>Null where no monitor has a warning.</summary>
    public static string? OfWarnings(Conclusions found)
    {
        var named = Warned(found)
            .ConvertAll(check => check.Events == 0 ? $"{check.Station} (no event)" : check.Station);
        return named.Count > 0 ? $"There are warnings about {Monitors(named)}." : null;
    }

    /// <summary>Null where every check could be made at every monitor.</summary>
    public static string? OfUnchecked(Conclusions found)
    {
        var checks = found.Rows<StationCheck>();
        var named = checks.FindAll(check => check.NotChecked.Length > 0).ConvertAll(check => check.Station);
        string where = named.Count > 1 && named.Count == checks.Count ? "every monitor" : Monitors(named);
        return named.Count > 0 ? $"At {where} some things were not checked, and the table below says why." : null;
    }

    /// <summary>Null where every monitor worked for nearly all of the time.</summary>
    public static string? OfUptime(Conclusions found)
    {
        var down = MeasuredWords
            .Whole(found)
            .Where(row => row.UptimePct < LeastUptimePct || row.Events == 0)
            .OrderBy(row => row.Events > 0)
            .ThenBy(row => row.UptimePct)
            .ToList();
        var named = down.Select(row =>
            row.Events == 0 ? $"{row.Station} (no event)" : $"{row.Station} (up {Show.Percent(row.UptimePct / 100)})"
        );
        return down.Count > 0 ? $"Not every monitor worked throughout: {Show.List(named, MostNamed)}." : null;
    }

    private static string Monitors(List<string> names) =>
        $"{(names.Count == 1 ? "monitor" : "monitors")} {Show.List(names, MostNamed)}";
}
