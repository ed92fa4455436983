using System.Runtime.CompilerServices;

namespace NoiseValidation.Domain.Quantities;

internal static class Interpolation
{
    /// <summary>
    /// The pair of ascending <paramref name="knots"/> around <paramref name="x"/>, and how far along it x lies.
    /// Beyond either end this is the outermost pair, with a fraction below 0 or above 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Index, double Fraction) Locate(ReadOnlySpan<double> knots, double x)
    {
        int index = Math.Clamp(CountUpTo(knots, x) - 1, 0, knots.Length - 2);
        double width = knots[index + 1] - knots[index];
        return (index, width > 0 ? (x - knots[index]) / width : 0);
    }

    /// <summary>The first of the ascending <paramref name="knots"/> beyond <paramref name="x"/>, or infinity.</summary>
    public static double NextKnot(ReadOnlySpan<double> knots, double x)
    {
        int next = CountUpTo(knots, x);
        return next < knots.Length ? knots[next] : double.PositiveInfinity;
    }

    /// <summary>How many of the ascending <paramref name="knots"/> are at or under <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountUpTo(ReadOnlySpan<double> knots, double x)
    {
        int low = 0;
        int high = knots.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (knots[middle] <= x)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    public static double Between(double a, double b, double fraction) => a + (b - a) * fraction;

    /// <summary>Linear between the values at ascending <paramref name="knots"/>. Beyond either end, its value holds.</summary>
    public static double Clamped(ReadOnlySpan<double> knots, ReadOnlySpan<double> values, double x)
    {
        var (i, fraction) = Locate(knots, x);
        return Between(values[i], values[i + 1], Math.Clamp(fraction, 0, 1));
    }

    /// <summary>
    /// The value that the share <paramref name="p"/> (0 to 1) of the values does not exceed; NaN without values.
    /// </summary>
    public static double Quantile(IEnumerable<double> values, double p)
    {
        double[] all = [.. values];
        Array.Sort(all);
        if (all.Length == 0)
        {
            return double.NaN;
        }

        double position = p * (all.Length - 1);
        int below = (int)position;
        return Between(all[below], all[Math.Min(below + 1, all.Length - 1)], position - below);
    }

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);
}
