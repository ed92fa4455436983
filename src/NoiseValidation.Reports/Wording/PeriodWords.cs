using NoiseValidation.Analysis.Findings.Periods;

namespace NoiseValidation.Reports.Wording;

/// <summary>A package's period, and how it stands to the one before it, in plain sentences.</summary>
internal static class PeriodWords
{
    private const int MostGaps = 8;

    public static string OfCover(DateRange dates, IReadOnlyList<DateOnly> days)
    {
        var gaps = dates.Without(days).Select(gap => $"{gap}").ToList();
        return gaps.Count == 0
            ? "Every day of the period has data."
            : $"There is data on {Show.Count(days.Count)} of the period's {Show.Count(dates.Count, "day")}, and none on {Show.List(gaps, MostGaps, "or")}.";
    }

    public static string OfBefore(PackagedPeriod period) =>
        period.WhyNotCompared is { } cause
            ? $"The period before is {period.Before}. It is not compared, since {cause}."
            : $"The period before is {period.Before}{OfDaysBefore(period)}. "
                + "Its figures are worked out anew, with this package's settings and build.";

    private static string OfDaysBefore(PackagedPeriod period) =>
        period.DaysBefore < period.Before.Count
            ? $", with data on {Show.Count(period.DaysBefore)} of its {Show.Count(period.Before.Count, "day")}"
            : "";

    /// <summary>What the period before is, and how to read the changes in the errors where there are any.</summary>
    public static string AboveErrors(PackagedPeriod period) =>
        period.Changes.Errors.Count > 0 ? $"{OfBefore(period)} {OnTypes}" : OfBefore(period);

    private const string OnTypes =
        "The mean of all types also moves with the mix of types and stations. One type in twenty changes by more than its margin by chance.";

    /// <summary>Null where the model has no mean in both periods.</summary>
    public static string? OfErrors(PackagedPeriod period, ModelId model)
    {
        var changes = period
            .Changes.Errors.Where(row => row.Model == model && row is { Type: Pooled.All, ChangeDb: not null })
            .Select(OfMean)
            .ToList();
        return changes.Count > 0
            ? $"Against the period before, the mean error of {model} {string.Join("; it ", changes)}."
            : null;
    }

    private static string OfMean(ErrorChange mean)
    {
        string change =
            $"{Show.Signed(mean.ErrorBeforeDb)} to {Show.Signed(mean.ErrorDb)} dB for {mean.Operation.Word()}s";
        if (mean.MarginDb is not { } marginDb)
        {
            return $"goes from {change}, on too few flights to tell that from chance";
        }

        string sureness =
            Math.Abs(mean.ChangeDb ?? 0) > marginDb
                ? "more than chance and weather explain"
                : "which chance and weather can explain";
        return $"goes from {change}, {sureness} (± {Show.Plain(marginDb)})";
    }
}
