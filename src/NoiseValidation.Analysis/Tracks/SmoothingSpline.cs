namespace NoiseValidation.Analysis.Tracks;

/// <summary>
/// A Whittaker smoother on a 1 s grid: the curve that best trades its distance to the observations against the size of
/// its second or third differences. Third differences (jerk) cost nothing in a steady acceleration and next to nothing
/// in a steady turn, which is why it does not cut corners as a moving average does.
/// </summary>
internal sealed class SmoothingSpline
{
    private readonly double[] times;
    private readonly double[] difference;
    private readonly double noiseM;
    private readonly double roughness;
    private readonly int count;

    private readonly BandedEquations normal;

    /// <param name="times">
    /// Of the observations, in seconds from the grid's first point; at least <paramref name="order"/> of them.
    /// </param>
    /// <param name="count">Grid points.</param>
    /// <param name="noiseM">The observations' standard deviation.</param>
    /// <param name="roughness">The variance of the differences.</param>
    public SmoothingSpline(double[] times, int count, int order, double noiseM, double roughness)
    {
        this.times = times;
        this.count = count;
        this.noiseM = noiseM;
        this.roughness = roughness;
        difference = order == 3 ? [-1, 3, -3, 1] : [1, -2, 1];
        normal = BandedEquations.AlongDiagonal(count, difference, 1 / roughness);
        foreach (double time in times)
        {
            var (i, fraction) = Cell(time);
            normal.AddOuterProduct(i, [1 - fraction, fraction], 1 / (noiseM * noiseM));
        }

        normal.Factorise();
    }

    public double[] Fit(ReadOnlySpan<double> values)
    {
        // Solving for the departure from the first value keeps rounding small.
        double[] curve = new double[count];
        for (int fix = 0; fix < times.Length; fix++)
        {
            var (i, fraction) = Cell(times[fix]);
            double pull = (values[fix] - values[0]) / (noiseM * noiseM);
            curve[i] += (1 - fraction) * pull;
            curve[i + 1] += fraction * pull;
        }

        normal.Solve(curve);
        for (int i = 0; i < count; i++)
        {
            curve[i] += values[0];
        }

        return curve;
    }

    /// <summary>
    /// Minus twice the restricted log-likelihood, up to a constant: lowest for the data's own noise and roughness.
    /// </summary>
    public double Deviance(ReadOnlySpan<double> values, double[] fit)
    {
        int differences = count - difference.Length + 1;
        double total = times.Length * Math.Log(noiseM * noiseM) + differences * Math.Log(roughness);
        for (int fix = 0; fix < times.Length; fix++)
        {
            var (i, fraction) = Cell(times[fix]);
            double miss = (values[fix] - Interpolation.Between(fit[i], fit[i + 1], fraction)) / noiseM;
            total += miss * miss;
        }

        double squaredDifferences = 0;
        for (int first = 0; first + difference.Length <= count; first++)
        {
            double rough = 0;
            for (int k = 0; k < difference.Length; k++)
            {
                rough += difference[k] * fit[first + k];
            }

            squaredDifferences += rough * rough;
        }

        return total + squaredDifferences / roughness + normal.LogDeterminant();
    }

    private (int Index, double Fraction) Cell(double time)
    {
        int index = Math.Clamp((int)time, 0, count - 2);
        return (index, time - index);
    }
}
