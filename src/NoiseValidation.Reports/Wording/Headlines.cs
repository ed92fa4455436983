using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Tolerance;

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

    /// <summary>
    /// What stands beside those: its other means, how much it speaks for, and the choices it hangs on.
    /// </summary>
    public static IEnumerable<string> Asides(ModelReport model) =>
        model.Overall.Count == 0
            ? []
            : new[]
            {
                OtherMeans(model),
                ScopeWords.OfCoverage(model),
                MonitorWords.OfUptime(model.Data.Found),
                ScopeWords.OfAllowance(model),
                ScopeWords.OfFlips(model),
            }.OfType<string>();

    /// <summary>The model's error on one line.</summary>
    public static string InBrief(ModelReport model) =>
        model.Overall.Count == 0
            ? $"{model.Id}: no comparison is counted."
            : $"{model.Id}: {Show.List(model.Overall.Select(OnAverage))}.";

    /// <summary>
    /// What follows a mean's margin. It is empty unless the interval holds zero, so that not even the direction is sure.
    /// </summary>
    public static string OnChance(Statistic mean) =>
        mean is { CiLowDb: <= 0, CiHighDb: >= 0 } && Math.Round(mean.MeanDb, 1) != 0 ? ", perhaps by chance" : "";

    private static string HowWrong(ModelReport model) =>
        model.Overall.Count == 0
            ? $"No comparison is counted for {model.Id}, and the report's evidence shows where they were lost."
            : $"On average, the model {model.Id} is {Show.List(model.Overall.Select(OnAverage))}.";

    private static string OtherMeans(ModelReport model)
    {
        string ForEach(Func<Statistic, double?> errorDb) =>
            Show.List(
                model
                    .Overall.Where(all => errorDb(all) is not null)
                    .Select(all => $"{Show.Error(errorDb(all) ?? 0)} for {all.Operation.Word()}s")
            );
        string ofEnergy = $"In summed energy, as in a contour, the model is {ForEach(all => all.EnergyMeanDb)}.";
        return ForEach(all => all.LamaxMeanDb) is { Length: > 0 } ofMaxima
            ? $"{ofEnergy} Its maximum level (LAmax) is {ofMaxima}{WorstMaximum(model)}."
            : ofEnergy;
    }

    /// <summary>Empty unless the worst monitor's lies more than the tolerance from the mean.</summary>
    private static string WorstMaximum(ModelReport model)
    {
        var worst = model
            .AtStations.Where(cell => cell.N >= Verdicts.FewestFlights)
            .MaxBy(cell => Math.Abs(cell.LamaxMeanDb ?? 0));
        double? overallDb = model.Overall.Find(all => all.Operation == worst?.Operation)?.LamaxMeanDb;
        return worst is { LamaxMeanDb: { } errorDb } && Math.Abs(errorDb - overallDb ?? 0) > model.LamaxToleranceDb
            ? $"; at {worst.Station}, {worst.Operation.Word()}s come out {Show.Error(errorDb)}"
            : "";
    }

    private static string OnAverage(Statistic all)
    {
        // A margin that rounds to nothing would claim certainty.
        const double leastShownDb = 0.1;
        string margin = all.CiHighDb is { } high
            ? $" (± {Show.Plain(Math.Max(leastShownDb, high - all.MeanDb))}{OnChance(all)})"
            : "";
        return $"{Show.Error(all.MeanDb)}{margin} for {all.Operation.Word()}s";
    }
}
