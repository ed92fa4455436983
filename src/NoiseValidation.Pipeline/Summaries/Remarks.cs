using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Census;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Reports;
using NoiseValidation.Reports.Wording;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>
/// What <c>run</c> and <c>check</c> say of the inputs, so that nobody must open the report to learn it.
/// </summary>
/// <param name="Warnings">What may make a result wrong or incomplete, the gravest first.</param>
/// <param name="Notes">What is usual with real data: the cleaning of tracks, and what the readers assumed.</param>
internal sealed record Remarks(List<string> Warnings, List<string> Notes)
{
    /// <summary>
    /// The most remarks of each sort that are shown. The report and the exported tables have them all.
    /// </summary>
    private const int MostShown = 6;

    /// <param name="others">The warnings that do not come from the days' results.</param>
    public static Remarks Of(
        Study study,
        IReadOnlyList<Notice> notices,
        IReadOnlyList<string> others,
        Conclusions found
    )
    {
        var ofCleaning = study.Store.Summary.Notices(StageId.Flights.Name).Select(notice => notice.Message).ToHashSet();
        var dropped = notices
            .Where(notice => !notice.IsMistake)
            .ToLookup(notice => ofCleaning.Contains(notice.Message), Describe);
        var mistakes = notices
            .Where(notice => notice.IsMistake)
            .Select(notice => $"{notice.Example}: {notice.Message}");
        var ofStations = MonitorWords.Warned(found).Select(check => $"station {check.Station}: {check.Warnings}");

        return new(
            Warnings:
            [
                .. Few(mistakes, "notices"),
                .. others,
                .. Few(dropped[false], "notices"),
                .. Few(ofStations, "stations"),
            ],
            Notes: [.. Few(dropped[true], "notices"), .. TypesWithoutAnswer(found)]
        );
    }

    /// <summary>Each note of the readers once, with the first file that has it.</summary>
    public static IEnumerable<string> OfReaders(IEnumerable<SourceFile> sources)
    {
        var filesByNote = from source in sources from note in Reasons.Split(source.Notes) group source.Path by note;
        return Few(filesByNote.Select(files => $"{Files([.. files])}: {files.Key}"), "inputs");
    }

    /// <summary>So that a run ends with a screenful at most.</summary>
    public static List<string> Few(IEnumerable<string> lines, int most) =>
        Cut([.. lines], most, spare: 1, "are in the report, under Evidence and Monitors");

    private static string Files(List<string> paths) =>
        paths.Count == 1 ? paths[0] : $"{paths[0]} and {paths.Count - 1} more";

    private static string Describe(Notice notice) =>
        $"{notice.Message} ({Show.Count(notice.Occurrences)}, first at {notice.Example})";

    private static IEnumerable<string> TypesWithoutAnswer(Conclusions found)
    {
        var byTypes = found
            .Rows<ModelProblem>()
            .GroupBy(problem => problem.Model)
            .GroupBy(CommonestTypes, problems => problems.Key);
        return byTypes.Select(models =>
            $"no level from {string.Join(", ", models)} for flights of {models.Key}. The report says why"
        );
    }

    private static string CommonestTypes(IEnumerable<ModelProblem> problems)
    {
        var types = problems
            .GroupBy(problem => problem.Type)
            .OrderByDescending(type => type.Sum(problem => problem.Flights))
            .Select(type => type.Key)
            .ToList();
        string named = string.Join(", ", types.Take(MostShown).Select(type => type.Length > 0 ? type : "unknown type"));
        return types.Count > MostShown ? $"{named} and {Show.Count(types.Count - MostShown, "other type")}" : named;
    }

    private static List<string> Few(IEnumerable<string> lines, string table) =>
        Cut([.. lines], MostShown, spare: 0, $"of this sort are in 'noiseval export PIPELINE {table}'");

    /// <param name="spare">How many lines too many are let through.</param>
    private static List<string> Cut(List<string> lines, int most, int spare, string whereTheRestIs) =>
        lines.Count <= most + spare ? lines : [.. lines.Take(most), $"{lines.Count - most} more {whereTheRestIs}"];
}
