using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Reports;

/// <summary>How much a type's or a station's view may hold, so that a hub's report stays under 10 MB.</summary>
/// <param name="Views">How many of a model's types get a view, and how many of its stations a full one.</param>
/// <param name="Rows">Of a table.</param>
/// <param name="Bars">Of a chart of intervals.</param>
/// <param name="Dots">Of a plot of events.</param>
/// <param name="Events">The worst, each with a view of its own.</param>
internal sealed record PageBudget(int Views, int Rows, int Bars, int Dots, int Events)
{
    private const int ViewsOfFirstModel = 120;
    private const int ViewsOfOthersTogether = 150;

    /// <summary>The first model has half of the page, and the others share the rest.</summary>
    /// <param name="subjects">The model's types and stations.</param>
    public static PageBudget For(bool isFirst, int models, int subjects)
    {
        int sharers = isFirst ? 1 : models - 1;
        int views = isFirst ? ViewsOfFirstModel : ViewsOfOthersTogether / sharers;
        int Part(int ofHalf, int least, int most) =>
            Math.Clamp(ofHalf / Math.Max(1, sharers * Math.Min(subjects, 2 * views)), least, most);
        return new(
            views,
            Rows: Part(3000, 8, 200),
            Bars: Part(1000, 6, 20),
            Dots: Part(10_000, 40, FairSample.Size),
            Events: Part(400, 2, WorstEvents.Size)
        );
    }
}
