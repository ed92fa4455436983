using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Reports.Wording;

/// <summary>
/// A model's result in at most four plain sentences: how wrong it is, for which aircraft, why, and what that does to
/// exposure.
/// </summary>
internal static class Headlines
{
    public static IEnumerable<string> Of(ModelReport model) =>
        model.Overall.Count == 0
            ? [HowWrong(model)]
            : new[]
            {
                HowWrong(model),
                VerdictWords.OfTypes(model),
                CauseWords.Of(model),
                ExposureWords.Of(model),
            }.OfType<string>();

    /// <summary>The model's error on one line.</summary>
    public static string InBrief(ModelReport model) =>
        model.Overall.Count == 0
            ? $"{model.Id}: no comparison is counted."
            : $"{model.Id}: {Show.List(model.Overall.Select(OnAverage))}.";

    private static string HowWrong(ModelReport model) =>
        model.Overall.Count == 0
            ? $"No comparison is counted for {model.Id}, and the report's evidence shows where they were lost."
            : $"On average, the model {model.Id} is {Show.List(model.Overall.Select(OnAverage))}.";

    private static string OnAverage(Statistic all)
    {
        // A margin that rounds to nothing would claim certainty.
        const double leastShownDb = 0.1;
        string margin = all.CiHighDb is { } high ? $" (± {Show.Plain(Math.Max(leastShownDb, high - all.MeanDb))})" : "";
        return $"{Show.Error(all.MeanDb)}{margin} for {all.Operation.Word()}s";
    }
}
