namespace NoiseValidation.Domain.Quantities;

/// <summary>A quantity at some moments. It is linear between them, and holds beyond the first and the last.</summary>
/// <param name="Times">Ascending; at least two.</param>
internal sealed record TimeSeries(double[] Times, double[] Values)
{
    public double At(double time) => Interpolation.Clamped(Times, Values, time);

    /// <summary>Whether a time lies between two of its moments that are no more than so far apart.</summary>
    public bool Covers(double time, double longestGapS)
    {
        var (i, fraction) = Interpolation.Locate(Times, time);
        return fraction is >= 0 and <= 1 && Times[i + 1] - Times[i] <= longestGapS;
    }
}
