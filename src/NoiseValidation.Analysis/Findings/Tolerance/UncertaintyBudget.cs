namespace NoiseValidation.Analysis.Findings.Tolerance;

/// <summary>What makes a model's mean error in SEL uncertain. The parts are standard uncertainties.</summary>
/// <param name="MeanDb">The mean of all counted events, as in the statistics.</param>
internal sealed record UncertaintyBudget(ModelId Model, Operation Operation, double MeanDb)
{
    /// <summary>The scatter of the events, the flights and the airframes, and the allowance for missed passes.</summary>
    public double? FlightsDb { get; init; }

    /// <summary>What a day's weather does to all stations, and to each.</summary>
    public double? DaysDb { get; init; }

    /// <summary>The monitors' own errors, which no number of flights reduces. Each counts by its share of the events.</summary>
    public double MonitorsDb { get; init; }

    public double? CombinedDb { get; init; }

    /// <summary>What is added to the margin where monitors missed most of some passes.</summary>
    public double HiddenDb { get; init; }

    /// <summary>Half of the 95 % interval, with all of these in it.</summary>
    public double? MarginDb { get; init; }

    /// <summary>One for each model and operation.</summary>
    public static IEnumerable<UncertaintyBudget> AllOf(Conclusions known) =>
        from model in known.Scope.Models
        join fit in known.Fits(Metric.Sel).OrderBy(fit => fit.Operation) on model equals fit.Model
        select Of(fit, known.Scope);

    private static UncertaintyBudget Of(MemberFit fit, Scope scope)
    {
        var cells = fit.Errors.Fit.Cells;
        var mean = fit.Errors.MeanOf([.. Enumerable.Range(0, cells.Count)]);
        double events = cells.Sum(cell => cell.Errors.N);
        double ofMonitors = cells
            .GroupBy(cell => fit.Stations[cell.Station], cell => cell.Errors.N)
            .Sum(station => Math.Pow(station.Sum() / events * scope.UncertaintyDb(station.Key), 2));
        var combined = mean.Plus(ofMonitors, double.PositiveInfinity);
        return new(fit.Model, fit.Operation, mean.Value)
        {
            FlightsDb = mean.StandardError is { } all ? Math.Sqrt(Math.Max(0, all * all - mean.DayVariance)) : null,
            DaysDb = mean.StandardError is null ? null : Math.Sqrt(mean.DayVariance),
            MonitorsDb = Math.Sqrt(ofMonitors),
            CombinedDb = combined.StandardError,
            HiddenDb = mean.DoubtDb,
            MarginDb = combined.BoundsWithMissed(ToleranceTest.IntervalRisk)?.High - mean.Value,
        };
    }
}
