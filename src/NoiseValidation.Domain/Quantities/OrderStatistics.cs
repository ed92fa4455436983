using System.Numerics;

namespace NoiseValidation.Domain;

/// <summary>Finds the values at a rank without sorting the others (Hoare's selection).</summary>
internal static class OrderStatistics
{
    /// <summary>Up to this many are sorted, which is then as quick.</summary>
    private const int Few = 8;

    /// <summary>What sorting would put at an index, and after it. After the last comes the last again.</summary>
    /// <param name="values">They are left in another order. A NaN comes first, as in sorting.</param>
    public static (double At, double After) AtAndAfter(Span<double> values, int index)
    {
        int next = Math.Min(index + 1, values.Length - 1);
        int from = 0;
        int end = values.Length;

        // Where the pivots keep turning out badly, the rest is sorted.
        int roundsLeft = values.Contains(double.NaN) ? 0 : 3 * BitOperations.Log2((uint)values.Length);
        for (; roundsLeft > 0 && end - from > Few; roundsLeft--)
        {
            int split = from + Partition(values[from..end]);
            if (next < split)
            {
                end = split;
            }
            else if (index >= split)
            {
                from = split;
            }
            else
            {
                return (Highest(values[from..split]), Lowest(values[split..end]));
            }
        }

        values[from..end].Sort();
        return (values[index], values[next]);
    }

    /// <returns>A place, not at either end, before which no value is higher than any from there on.</returns>
    private static int Partition(Span<double> values)
    {
        double pivot = values[(values.Length - 1) / 2];
        int left = -1;
        int right = values.Length;
        while (true)
        {
            do
            {
                left++;
            } while (values[left] < pivot);

            do
            {
                right--;
            } while (values[right] > pivot);

            if (left >= right)
            {
                return right + 1;
            }

            (values[left], values[right]) = (values[right], values[left]);
        }
    }

    private static double Highest(ReadOnlySpan<double> values)
    {
        double highest = values[0];
        foreach (double value in values)
        {
            highest = Math.Max(highest, value);
        }

        return highest;
    }

    private static double Lowest(ReadOnlySpan<double> values)
    {
        double lowest = values[0];
        foreach (double value in values)
        {
            lowest = Math.Min(lowest, value);
        }

        return lowest;
    }
}
