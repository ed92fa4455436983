using System.Numerics.Tensors;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>One value of a series.</summary>
/// <param name="Time">In days.</param>
/// <param name="Noise">The variance that it has from its own events.</param>
/// <param name="Kind">Only values of one kind are compared, since each kind has a level of its own.</param>
internal sealed record SeriesPoint(double Time, int DayNumber, double Value, double Noise, int Kind = 0);

/// <summary>What the days do to a series that does not change.</summary>
/// <param name="DegreesOfFreedom">That the variance rests on.</param>
internal sealed record DayEffects(double Variance, double DegreesOfFreedom, DayCorrelation Correlation);

/// <param name="StepTime">The time of the first value after a step; null for a drift.</param>
/// <param name="Size">Of the step, or of a drift over the whole series.</param>
internal sealed record Change(double? StepTime, double Size);

/// <summary>
/// Looks for one step or a straight drift in a series of means, by generalised least squares. Besides its own noise,
/// each value has its day's effect, and a run of like days must not pass for a change.
/// </summary>
internal sealed class ChangeSearch
{
    public const int FewestTimes = 6;

    /// <summary>A step has at least this many times on either side.</summary>
    private const int FewestBesideStep = 2;

    /// <summary>Of a shape that the kinds' own levels explain, no more than this share is left by rounding.</summary>
    private const double NegligibleShare = 1e-9;

    /// <summary>The standard normal quantile at 80 %.</summary>
    private const double ZPower = 0.84;

    private readonly IReadOnlyList<SeriesPoint> series;
    private readonly double[] times;

    /// <summary>The first time of each day.</summary>
    private readonly double[] dayStarts;
    private readonly double dayFreedom;
    private readonly FilterStep[] filter;

    /// <summary>The kinds' levels, whitened, at right angles to each other, and of length 1.</summary>
    private readonly List<double[]> levels = [];
    private readonly double[] values;

    /// <param name="series">In order of time.</param>
    public ChangeSearch(IReadOnlyList<SeriesPoint> series, DayEffects days)
    {
        this.series = series;
        times = [.. series.Select(point => point.Time).Distinct()];
        dayStarts = [.. series.DistinctBy(point => point.DayNumber).Select(point => point.Time)];
        dayFreedom = days.DegreesOfFreedom;
        filter = Kalman(series, days.Variance, days.Correlation);
        foreach (int kind in series.Select(point => point.Kind).Distinct())
        {
            double[] level = LessLevels(Whitened(point => point.Kind == kind ? 1 : 0));
            TensorPrimitives.Divide(level, TensorPrimitives.Norm<double>(level), level);
            levels.Add(level);
        }

        values = LessLevels(Whitened(point => point.Value));
    }

    public bool HasEnoughValues => times.Length >= FewestTimes && Freedom >= FewestTimes - 2;

    private int Freedom => series.Count - levels.Count - 1;

    /// <param name="risk">Of finding one in a steady series. It is shared out over the changes that are tried.</param>
    /// <returns>The one that fits best, if it is significant.</returns>
    public Change? Find(double risk)
    {
        if (!HasEnoughValues)
        {
            return null;
        }

        double?[] tried = [null, .. times[FewestBesideStep..^(FewestBesideStep - 1)].Cast<double?>()];
        double withinDay = Critical(risk, isBetweenDays: false);
        double betweenDays = Critical(risk, isBetweenDays: true);
        double squares = TensorPrimitives.SumOfSquares<double>(values);
        bool IsSignificant(Candidate candidate)
        {
            // A series that scatters more than it should is held to that, and one that scatters less gains nothing.
            double residualVariance = Math.Max(1, (squares - candidate.Explained) / Freedom);
            double critical = IsBetweenDays(candidate.Change) ? betweenDays : withinDay;
            return candidate.Explained > critical * critical * residualVariance;
        }

        return tried
            .Select(Fitted)
            .OfType<Candidate>()
            .Where(IsSignificant)
            .MaxBy(candidate => candidate.Explained)
            ?.Change;
    }

    /// <summary>The size of a change of this shape, significant or not. Null if the series cannot show it.</summary>
    public double? SizeOf(Change shape) => HasEnoughValues ? Fitted(shape.StepTime)?.Change.Size : null;

    /// <summary>
    /// The least step halfway that would be found four times in five. It is taken between two days where there are
    /// several, since that is where their own effects hide it best. Null if no step there would be found.
    /// </summary>
    public double? LeastStep(double risk)
    {
        if (!HasEnoughValues)
        {
            return null;
        }

        double halfway = dayStarts.Length > 1 ? dayStarts[dayStarts.Length / 2] : times[times.Length / 2];
        return Fitted(halfway) is { } step
            ? (Critical(risk, IsBetweenDays(step.Change)) + ZPower) / Math.Sqrt(step.Precision)
            : null;
    }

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
            double kept = i == 0 ? 0 : correlation.Over(DaysBetween(series[i - 1], series[i]));
            unknown = kept * kept * unknown + (1 - kept * kept) * dayVariance;
            double innovation = Math.Max(1e-9, unknown + series[i].Noise);
            steps[i] = new(kept, Gain: unknown / innovation, Scale: 1 / Math.Sqrt(innovation));
            unknown *= 1 - steps[i].Gain;
        }

        return steps;
    }

    /// <summary>
    /// The weather also moves within a day, and a night may change it by as much as a whole day does.
    /// </summary>
    private static double DaysBetween(SeriesPoint earlier, SeriesPoint later) =>
        Math.Max(later.Time - earlier.Time, later.DayNumber - earlier.DayNumber);

    /// <summary>A drift is counted with the steps between two days.</summary>
    private bool IsBetweenDays(Change change) =>
        change.StepTime is not { } time || Array.BinarySearch(dayStarts, time) >= 0;

    /// <summary>
    /// Of a two-sided t test. The changes between days are few and hard to see, so in a series by the hour they have
    /// half of the risk to themselves.
    /// </summary>
    private double Critical(double risk, bool isBetweenDays)
    {
        int withinDays = times.Length - dayStarts.Length;
        int tried = withinDays == 0 ? times.Length - 2 : 2 * (isBetweenDays ? dayStarts.Length : withinDays);
        return Student.Quantile(1 - risk / 2 / tried, Math.Min(Freedom, dayFreedom));
    }

    /// <returns>Null if no kind has values on both sides of it.</returns>
    private Candidate? Fitted(double? stepTime)
    {
        double span = times[^1] - times[0];
        double[] shape = stepTime is null
            ? Whitened(point => (point.Time - times[0]) / span)
            : Whitened(point => point.Time >= stepTime ? 1 : 0);
        double whole = TensorPrimitives.SumOfSquares<double>(shape);
        double precision = TensorPrimitives.SumOfSquares<double>(LessLevels(shape));
        return precision > NegligibleShare * whole
            ? new(new(stepTime, Size: TensorPrimitives.Dot<double>(shape, values) / precision), precision)
            : null;
    }

    /// <summary>Takes off what the kinds' own levels explain, in place.</summary>
    private double[] LessLevels(double[] white)
    {
        foreach (double[] level in levels)
        {
            TensorPrimitives.MultiplyAdd(level, -TensorPrimitives.Dot<double>(white, level), white, white);
        }

        return white;
    }

    private double[] Whitened(Func<SeriesPoint, double> valueOf)
    {
        double[] white = new double[series.Count];
        double dayEffect = 0;
        for (int i = 0; i < white.Length; i++)
        {
            dayEffect *= filter[i].Kept;
            double innovation = valueOf(series[i]) - dayEffect;
            white[i] = innovation * filter[i].Scale;
            dayEffect += filter[i].Gain * innovation;
        }

        return white;
    }

    /// <param name="Kept">How much of the last value's day effect is left at this one.</param>
    private readonly record struct FilterStep(double Kept, double Gain, double Scale);

    /// <param name="Precision">One over the variance of its size.</param>
    private sealed record Candidate(Change Change, double Precision)
    {
        /// <summary>By how much it lowers the whitened sum of squares.</summary>
        public double Explained => Change.Size * Change.Size * Precision;
    }
}
