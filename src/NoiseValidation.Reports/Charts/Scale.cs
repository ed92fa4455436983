namespace NoiseValidation.Reports.Charts;

/// <summary>An axis whose ends are round numbers.</summary>
internal readonly record struct Scale(double Low, double High, double Step)
{
    public IEnumerable<double> Ticks
    {
        get
        {
            var (low, step) = (Low, Step);
            return Enumerable
                .Range(0, 1 + (int)Math.Round((High - Low) / Step))
                .Select(i => Math.Round(low + i * step, 6));
        }
    }

    /// <summary>A scale with about so many steps, each 1, 2 or 5 times a power of ten.</summary>
    public static Scale Over(IEnumerable<double> values, int steps)
    {
        double low = values.Min();
        double high = Math.Max(values.Max(), low + 1);
        double power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / steps)));
        double step = power * ((double[])[1, 2, 5, 10]).First(factor => factor * power * steps >= high - low - 1e-9);
        return new(step * Math.Floor(low / step), step * Math.Ceiling(high / step), step);
    }

    /// <summary>A value's place on the scale, from 0 to 1. A value beyond an end lies on it.</summary>
    public double ShareOf(double value) => Math.Clamp((value - Low) / (High - Low), 0, 1);
}
