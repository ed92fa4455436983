using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>One value of a series.</summary>
/// <param name="Noise">The variance that it has from its own events.</param>
internal sealed record SeriesPoint(double Time, int DayNumber, double Value, double Noise);

/// <param name="At">The index of the first value after a step.</param>
/// <param name="Size">Of the step, or of a drift over the whole series.</param>
internal sealed record Change(bool IsStep, int At, double Size);

/// <summary>
/// Looks for one step or a straight drift in a series of means, by generalised least squares. Besides its own noise,
/// each value has its day's effect, and a run of like days must not pass for a change.
/// </summary>
internal sealed class ChangeSearch
{
    public const int FewestValues = 6;

    /// <summary>A step has at least this many values on either side.</summary>
    private const int FewestBesideStep = 2;

    private readonly IReadOnlyList<SeriesPoint> series;
    private readonly FilterStep[] filter;
    private readonly double[] constant;
    private readonly double[] values;

    private ChangeSearch(IReadOnlyList<SeriesPoint> series, double dayVariance, DayCorrelation correlation)
    {
        this.series = series;
        filter = Kalman(series, dayVariance, correlation);
        constant = Whitened(_ => 1);
        values = Centred(i => series[i].Value);
    }

    /// <param name="risk">Of finding one in a steady series. It is shared out over the changes that are tried.</param>
    /// <returns>The one that fits best, if it is significant.</returns>
    public static Change? Find(
        IReadOnlyList<SeriesPoint> series,
        double dayVariance,
        DayCorrelation correlation,
        double risk
    ) => series.Count < FewestValues ? null : new ChangeSearch(series, dayVariance, correlation).Best(risk);

    /// <summary>
    /// The Kalman filter of the days' effect. Its innovations are independent, and of equal variance.
    /// </summary>
    private static FilterStep[] Kalman(
        IReadOnlyList<SeriesPoint> series,
        double dayVariance,
        DayCorrelation correlation
    )
    {
        var steps = new FilterStep[series.Count];
        double unknown = dayVariance;
        for (int i = 0; i < steps.Length; i++)
        {
            double kept = i == 0 ? 0 : correlation.Over(series[i].DayNumber - series[i - 1].DayNumber);
            unknown = kept * kept * unknown + (1 - kept * kept) * dayVariance;
            double innovation = Math.Max(1e-9, unknown + series[i].Noise);
            steps[i] = new(kept, Gain: unknown / innovation, Scale: 1 / Math.Sqrt(innovation));
            unknown *= 1 - steps[i].Gain;
        }

        return steps;
    }

    private Change? Best(double risk)
    {
        double span = series[^1].Time - series[0].Time;
        var best = Fitted(isStep: false, at: 0, i => (series[i].Time - series[0].Time) / span);
        for (int at = FewestBesideStep; at <= series.Count - FewestBesideStep; at++)
        {
            var step = Fitted(isStep: true, at, i => i >= at ? 1 : 0);
            best = step.Explained > best.Explained ? step : best;
        }

        // Equation 13 of docs/methods/statistics.md: a two-sided t test. There are n − 3 steps and one drift.
        int freedom = series.Count - 2;
        int tried = series.Count - 2;
        double residualVariance =
            Math.Max(1e-9, TensorPrimitives.SumOfSquares<double>(values) - best.Explained) / freedom;
        double critical = Student.Quantile(1 - risk / 2 / tried, freedom);
        return best.Explained > critical * critical * residualVariance ? best.Change : null;
    }

    private Candidate Fitted(bool isStep, int at, Func<int, double> shapeAt)
    {
        double[] shape = Centred(shapeAt);
        double overlap = TensorPrimitives.Dot<double>(shape, values);
        double size = overlap / TensorPrimitives.SumOfSquares<double>(shape);
        return new(new(isStep, at, size), Explained: size * overlap);
    }

    /// <summary>Whitened, and less what a constant explains.</summary>
    private double[] Centred(Func<int, double> valueAt)
    {
        double[] white = Whitened(valueAt);
        double level = TensorPrimitives.Dot<double>(white, constant) / TensorPrimitives.SumOfSquares<double>(constant);
        TensorPrimitives.MultiplyAdd(constant, -level, white, white);
        return white;
    }

    private double[] Whitened(Func<int, double> valueAt)
    {
        double[] white = new double[series.Count];
        double dayEffect = 0;
        for (int i = 0; i < white.Length; i++)
        {
            dayEffect *= filter[i].Kept;
            double innovation = valueAt(i) - dayEffect;
            white[i] = innovation * filter[i].Scale;
            dayEffect += filter[i].Gain * innovation;
        }

        return white;
    }

    /// <param name="Kept">How much of the last value's day effect is left at this one.</param>
    private readonly record struct FilterStep(double Kept, double Gain, double Scale);

    /// <param name="Explained">By how much it lowers the whitened sum of squares.</param>
    private sealed record Candidate(Change Change, double Explained);
}
