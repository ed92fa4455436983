namespace NoiseValidation.Analysis.Statistics;

/// <summary>The count, sum and sum of squares of some values.</summary>
internal readonly record struct Moments(double N, double Sum, double Squares)
{
    public double? Mean => N > 0 ? Sum / N : null;

    /// <summary>The sum of squares about the mean.</summary>
    public double Scatter => N > 0 ? Math.Max(0, Squares - Sum * Sum / N) : 0;

    public double? Sd => N > 1 ? Math.Sqrt(Scatter / (N - 1)) : null;

    public double? Rms => N > 0 ? Math.Sqrt(Math.Max(0, Squares) / N) : null;

    public static Moments operator +(Moments a, Moments b) => new(a.N + b.N, a.Sum + b.Sum, a.Squares + b.Squares);

    /// <summary>The moments of one value. An unknown one adds nothing.</summary>
    public static Moments Of(double? value) => value is { } known ? new(1, known, known * known) : default;

    public static Moments Repeated(double value, double times) => new(times, times * value, times * value * value);

    public static Moments Of<T>(IEnumerable<T> items, Func<T, double?> valueOf)
    {
        Moments total = default;
        foreach (var item in items)
        {
            total += Of(valueOf(item));
        }

        return total;
    }

    /// <summary>The moments of the same values, each with <paramref name="offset"/> added.</summary>
    public Moments Shifted(double offset) => new(N, Sum + N * offset, Squares + 2 * offset * Sum + N * offset * offset);
}
