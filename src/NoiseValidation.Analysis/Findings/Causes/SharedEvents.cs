namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>Models are fair to compare only on the same events.</summary>
internal static class SharedEvents
{
    /// <summary>The rows of <paramref name="models"/> for those of the day's events that they all count.</summary>
    public static IEnumerable<ComparisonRow> Of(DayFacts day, IReadOnlyCollection<ModelId> models) =>
        day
            .Counted.Where(row => models.Contains(row.Model))
            .GroupBy(row => (row.Station, row.EventTime))
            .Where(match => match.Count() == models.Count)
            .SelectMany(match => match);
}
