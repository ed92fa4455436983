using System.Runtime.InteropServices;

namespace NoiseValidation.Results.Tallies;

/// <summary>What a <see cref="Tally"/> has summed under one key.</summary>
internal sealed record Entry<TKey, TSums>(TKey Key, TSums Sums)
    where TSums : unmanaged;

internal static class Entries
{
    /// <summary>Their sums added field by field; zeros if there are none.</summary>
    public static TSums Total<TKey, TSums>(this IEnumerable<Entry<TKey, TSums>> entries)
        where TSums : unmanaged
    {
        TSums total = default;
        var fields = MemoryMarshal.Cast<TSums, double>(new Span<TSums>(ref total));
        foreach (var entry in entries)
        {
            var sums = entry.Sums;
            AddTo(fields, FieldsOf(in sums));
        }

        return total;
    }

    /// <summary>
    /// The struct seen as its doubles. <see cref="Topic{TKey, TSums}"/> checks that it holds no more.
    /// </summary>
    public static ReadOnlySpan<double> FieldsOf<TSums>(ref readonly TSums sums)
        where TSums : unmanaged => MemoryMarshal.Cast<TSums, double>(new ReadOnlySpan<TSums>(in sums));

    public static void AddTo(Span<double> total, ReadOnlySpan<double> more)
    {
        for (int i = 0; i < total.Length; i++)
        {
            total[i] += more[i];
        }
    }
}
