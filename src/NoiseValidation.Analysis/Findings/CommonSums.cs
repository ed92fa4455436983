using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings;

/// <summary>How often something occurs.</summary>
internal readonly record struct Occurrences(double N);

/// <summary>Something for each of the two levels by which a model is judged.</summary>
internal readonly record struct ByMetric<T>(T Sel, T Lamax)
{
    public T In(Metric metric) =>
        metric switch
        {
            Metric.Sel => Sel,
            Metric.Lamax => Lamax,
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
}

internal static class ByMetric
{
    public static ByMetric<T> Of<T>(Func<Metric, T> make) => new(make(Metric.Sel), make(Metric.Lamax));
}

/// <summary>The errors of some events, in both metrics.</summary>
internal readonly record struct ErrorSums(Moments Sel, Moments Lamax)
{
    public static ErrorSums Of(ComparisonRow row) => new(Moments.Of(row.ErrorDb), Moments.Of(row.LamaxErrorDb));

    public static ErrorSums Of(IEnumerable<ComparisonRow> rows) =>
        rows.Aggregate(default(ErrorSums), (sum, row) => sum + Of(row));

    public static ErrorSums operator +(ErrorSums a, ErrorSums b) => new(a.Sel + b.Sel, a.Lamax + b.Lamax);

    public Moments In(Metric metric) => new ByMetric<Moments>(Sel, Lamax).In(metric);

    /// <summary>The same errors, each with the allowance for missed passes.</summary>
    public ErrorSums With(ByMetric<Allowance> allowance) =>
        new(Sel.Shifted(allowance.Sel.Db), Lamax.Shifted(allowance.Lamax.Db));
}
