using NoiseValidation.Analysis.Findings.LongTerm;

namespace NoiseValidation.Reports.Wording;

/// <summary>What a model's error does to the levels and the contours that are regulated.</summary>
internal static class ExposureWords
{
    /// <summary>Null where nothing is counted.</summary>
    public static string? Of(ModelReport model) => OfContours(model.Contours) ?? AtMonitors(model);

    /// <summary>
    /// Of the middle contour that is whole both before and after a calibration. Null if there is none.
    /// </summary>
    public static string? OfContours(IReadOnlyList<ContourSet> sets)
    {
        if (sets is not [var before, var after])
        {
            return null;
        }

        var whole = before
            .Contours.Zip(after.Contours, Enumerable.Range(0, before.Contours.Count))
            .Where(pair => pair is ({ IsCutOff: false, AreaKm2: > 0 }, { IsCutOff: false }, _))
            .Where(pair => before.IsMeasurable(pair.First) && after.IsMeasurable(pair.Second))
            .ToList();
        if (whole.Count == 0)
        {
            return null;
        }

        var (from, to, level) = whole[(whole.Count - 1) / 2];
        var metric = before.Map.Metric;
        double change = to.AreaKm2 / from.AreaKm2 - 1;
        string bounds = after.ChangeKm2(before, level) is { } km2
            ? $" ({Show.Plain(from.AreaKm2 + km2.Low)} to {Show.Plain(from.AreaKm2 + km2.High)})"
            : "";
        return $"Corrected by the measurements, the area inside the {from.LevelDb} {metric.Unit} {metric.Title} contour {(change < 0 ? "shrinks" : "grows")} by {Show.Percent(Math.Abs(change))}, "
            + $"from {Show.Plain(from.AreaKm2)} to {Show.Plain(to.AreaKm2)} km²{bounds}.";
    }

    public static string? AtMonitors(ModelReport model)
    {
        double[] differences =
        [
            .. model
                .Rows<StationExposure>(row => row.Model)
                .Select(row => row.LdenDifferenceDb + (row.MissedDb ?? 0))
                .OfType<double>()
                .Order(),
        ];
        string level = $"the calculated long-term noise level (Lden) of these {ScopeWords.OfOperations(model)}";
        return differences switch
        {
            [] => null,
            [var only] => $"At the monitor, {level} is {Show.Error(only)}.",
            [var lowest, .., < -0.05 and var highest] =>
                $"At the monitors, {level} is {Show.Plain(-highest)} to {Show.Error(lowest)}.",
            [> 0.05 and var lowest, .., var highest] =>
                $"At the monitors, {level} is {Show.Plain(lowest)} to {Show.Error(highest)}.",
            [var lowest, .., var highest] =>
                $"At the monitors, {level} is from {Show.Error(lowest)} to {Show.Error(highest)}.",
        };
    }
}
