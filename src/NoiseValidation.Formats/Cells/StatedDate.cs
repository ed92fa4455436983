using System.Text.RegularExpressions;
using NoiseValidation.Formats.Notation;
using Match = System.Text.RegularExpressions.Match;

namespace NoiseValidation.Formats.Cells;

/// <summary>The day of the measurement, as a file's title rows and its name give it.</summary>
internal static partial class StatedDate
{
    /// <param name="dayFirst">Null if it is not known.</param>
    /// <returns>Null unless there is just one day that every date in them can mean.</returns>
    public static DateOnly? In(IEnumerable<string> texts, bool? dayFirst)
    {
        bool[] orders = dayFirst is { } order ? [order] : [true, false];
        double[] Meanings(Match written) =>
            [.. orders.Select(each => TimeText.Parse(written.Value.Replace('_', '-'))?.Clock(each)).OfType<double>()];

        var dates = texts.SelectMany(text => Date().Matches(OfSomethingElse().Replace(text, "")));
        List<double[]> meanings = [.. dates.Select(Meanings).Where(days => days.Length > 0)];
        var agreed = meanings
            .SelectMany(days => days)
            .Distinct()
            .Where(day => meanings.TrueForAll(days => days.Contains(day)));
        return agreed.ToList() is [var only] ? DateOnly.FromDateTime(UnixTime.ToUtc(only)) : null;
    }

    [GeneratedRegex(
        @"(?<![0-9])([0-9]{4}[-/._][0-9]{1,2}[-/._][0-9]{1,2}|[0-9]{1,2}[-/. ]([0-9]{1,2}|[a-z]{3,9})[-/. ][0-9]{4}"
            + @"|20[0-9]{6}(?=([0-9]{4}|[0-9]{6})?(?![0-9])))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Date();

    /// <summary>A label for another date or number, and the rest of its row.</summary>
    [GeneratedRegex(
        @"([ck]alibr|export|print|creat|generat|download|saved|version|firmware|serial|\bsno|s/n).*",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OfSomethingElse();
}
