using System.Collections.Concurrent;
using NoiseValidation.Acoustics.Waves;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>Keeps the tables of the sound field in memory and on disk. The folder may be deleted at any time.</summary>
/// <param name="folder">Null to keep them in memory only.</param>
/// <param name="progress">Is told of the marching, in steps.</param>
internal sealed class FieldTableCache(string? folder, IRunProgress? progress = null) : IFieldTables
{
    /// <summary>A table takes 0.3 MB on average, and 2 MB at most.</summary>
    private const int MostInMemory = 400;

    /// <summary>
    /// What a first round lacks can hide what else is needed. After the second, that is marched on the spot.
    /// </summary>
    private const int PlannedRounds = 2;

    /// <summary>Models that are calculated at the same time share these threads.</summary>
    private readonly ParallelOptions onePerCore = new()
    {
        TaskScheduler = new ConcurrentExclusiveSchedulerPair(
            TaskScheduler.Default,
            Environment.ProcessorCount
        ).ConcurrentScheduler,
    };

    private readonly ConcurrentDictionary<FieldKey, FieldTable> tables = [];
    private readonly FieldTableFiles? files = folder is null ? null : new(folder);

    public FieldTable Of(FieldKey key) =>
        tables.TryGetValue(key, out var table) ? table : tables.GetOrAdd(key, Load(key));

    public void Fill(FieldTable table, SheetOrder order)
    {
        March(table, order);
        files?.Save(table);
    }

    /// <summary>
    /// Calculates side by side. Whatever lacked a sheet is calculated again, once all those sheets are marched.
    /// </summary>
    /// <param name="calculate">It must have no other effect than its result.</param>
    public TResult[] Calculate<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, FieldOrders?, TResult> calculate)
    {
        if (tables.Count > MostInMemory)
        {
            tables.Clear();
        }

        var results = new TResult[items.Count];
        List<int> pending = [.. Enumerable.Range(0, items.Count)];
        for (int round = 0; pending.Count > 0; round++)
        {
            bool isPlanned = round < PlannedRounds;
            var wanted = new FieldOrders();
            List<int> again = [];
            var gate = new Lock();
            Parallel.ForEach(pending, onePerCore, i =>
            {
                var orders = isPlanned ? new FieldOrders() : null;
                results[i] = calculate(items[i], orders);
                if (orders is { All.Count: > 0 })
                {
                    using var alone = gate.EnterScope();
                    again.Add(i);
                    wanted.Add(orders);
                }
            });
            FillAll(wanted.All);
            pending = [.. again.Order()];
        }

        return results;
    }

    private FieldTable Load(FieldKey key)
    {
        var table = new FieldTable(key);
        files?.Load(table);
        return table;
    }

    private static void March(FieldTable table, SheetOrder order)
    {
        // Another model of the same day may have been first.
        if (table.Sheets[order.Group].Ranges < order.Ranges)
        {
            table.Keep(order.Group, WaveSheet.March(order.Key, order.Group, order.Ranges));
        }
    }

    private void FillAll(IReadOnlyCollection<SheetOrder> orders)
    {
        if (orders.Count == 0)
        {
            return;
        }

        const string task = "Marching the sound field";
        var longestFirst = orders
            .Select(order => (Order: order, Table: Of(order.Key), Steps: WaveSheet.Work(order.Group, order.Ranges)))
            .OrderByDescending(job => job.Steps)
            .ToList();
        int total = longestFirst.Sum(job => job.Steps);
        int done = 0;
        progress?.Advance(task, done, total);
        Parallel.ForEach(Partitioner.Create(longestFirst, EnumerablePartitionerOptions.NoBuffering), onePerCore, job =>
        {
            March(job.Table, job.Order);
            progress?.Advance(task, Interlocked.Add(ref done, job.Steps), total);
        });
        Parallel.ForEach(longestFirst.Select(job => job.Table).Distinct(), onePerCore, table => files?.Save(table));
    }
}
