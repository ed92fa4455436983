using System.Collections.Concurrent;

namespace NoiseValidation.Results.Threads;

/// <summary>
/// Works through a list with a thread for each core. A thread takes more when it is free, so items of unequal size keep
/// all busy. PLINQ gives each a fixed share of a list, and has much to compile for every new type.
/// </summary>
internal static class SideBySide
{
    /// <summary>A long list is taken in about this many portions for each core.</summary>
    private const int PortionsPerCore = 32;

    /// <returns>In the order of the items.</returns>
    public static List<TResult> Select<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> work) =>
        Select(items.Count, index => work(items[index]));

    /// <returns>In the order of the indices.</returns>
    public static List<TResult> Select<TResult>(int count, Func<int, TResult> work)
    {
        var results = new TResult[count];
        For(count, index => results[index] = work(index));
        return [.. results];
    }

    /// <summary>Hands on each result as soon as those before it have been, so that few are held at once.</summary>
    /// <param name="take">Gets the results in the order of the items, one at a time.</param>
    public static void InOrder<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, TResult> work,
        Action<TResult> take
    )
    {
        Dictionary<int, TResult> waiting = [];
        int next = 0;
        For(items.Count, index =>
        {
            var result = work(items[index]);
            lock (waiting)
            {
                waiting[index] = result;
                for (; waiting.Remove(next, out var ready); next++)
                {
                    take(ready);
                }
            }
        });
    }

    /// <param name="mostAtOnce">If fewer than the cores.</param>
    /// <exception cref="AggregateException">With what the work threw.</exception>
    public static void For(int count, Action<int> work, int mostAtOnce = int.MaxValue)
    {
        if (count == 0)
        {
            return;
        }

        int threads = Math.Min(mostAtOnce, Environment.ProcessorCount);
        var portions = Partitioner.Create(0, count, rangeSize: Math.Max(1, count / (threads * PortionsPerCore)));
        Parallel.ForEach(portions, new() { MaxDegreeOfParallelism = threads }, portion =>
        {
            var (first, end) = portion;
            for (int index = first; index < end; index++)
            {
                work(index);
            }
        });
    }
}
