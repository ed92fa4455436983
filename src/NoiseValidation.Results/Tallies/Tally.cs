using System.Runtime.InteropServices;

namespace NoiseValidation.Results.Tallies;

/// <summary>
/// Sums under keys, by topic. Every figure of the summary is computed from one, and those of two days add up to that
/// of both, so a new day never needs the events of the old ones.
/// </summary>
internal sealed class Tally
{
    /// <summary>
    /// The same arrays as in <see cref="Packed"/>. A key comes again and again, and is made text only once.
    /// </summary>
    private readonly Dictionary<TopicKey, double[]> totalsByKey = [];

    /// <summary>
    /// The sums as the store keeps them: by topic, then by the key's text. Findings go through a topic.
    /// </summary>
    public SortedDictionary<string, Dictionary<string, double[]>> Packed { get; } = new(StringComparer.Ordinal);

    public void Add<TKey, TSums>(Topic<TKey, TSums> topic, TKey key, TSums sums)
        where TKey : class
        where TSums : unmanaged
    {
        var fields = Entries.FieldsOf(in sums);
        ref double[]? total = ref CollectionsMarshal.GetValueRefOrAddDefault(totalsByKey, new(topic, key), out _);
        total ??= TotalUnder(EntriesOf(topic.Name), topic.TextOf(key), fields.Length);
        Entries.AddTo(total, fields);
    }

    /// <param name="other">It is used up: a topic that only it has is taken over, and not copied.</param>
    public void Absorb(Tally other)
    {
        foreach (var (topic, theirs) in other.Packed)
        {
            if (Packed.TryAdd(topic, theirs))
            {
                continue;
            }

            var ours = Packed[topic];
            foreach (var (key, sums) in theirs)
            {
                Entries.AddTo(TotalUnder(ours, key, sums.Length), sums);
            }
        }
    }

    /// <summary>
    /// A topic's entries in the order of their keys' text, so that no result depends on how they came together.
    /// </summary>
    public List<Entry<TKey, TSums>> Read<TKey, TSums>(Topic<TKey, TSums> topic)
        where TKey : class
        where TSums : unmanaged
    {
        var packed = Packed.GetValueOrDefault(topic.Name) ?? [];
        List<Entry<TKey, TSums>> entries = new(packed.Count);
        foreach (string key in packed.Keys.Order(StringComparer.Ordinal))
        {
            var sums = MemoryMarshal.Cast<double, TSums>((ReadOnlySpan<double>)packed[key])[0];
            entries.Add(new(topic.KeyOf(key), sums));
        }

        return entries;
    }

    /// <summary>A row for each of a topic's entries, in the same order.</summary>
    public IEnumerable<TRow> Read<TKey, TSums, TRow>(Topic<TKey, TSums> topic, Func<TKey, TSums, TRow> rowOf)
        where TKey : class
        where TSums : unmanaged => Read(topic).Select(entry => rowOf(entry.Key, entry.Sums));

    /// <summary>Leaves the topic with these entries alone.</summary>
    public void Replace<TKey, TSums>(Topic<TKey, TSums> topic, IReadOnlyList<Entry<TKey, TSums>> entries)
        where TKey : class
        where TSums : unmanaged
    {
        Packed.Remove(topic.Name);
        totalsByKey.Clear();
        foreach (var entry in entries)
        {
            Add(topic, entry.Key, entry.Sums);
        }
    }

    private static double[] TotalUnder(Dictionary<string, double[]> entries, string key, int fields) =>
        CollectionsMarshal.GetValueRefOrAddDefault(entries, key, out _) ??= new double[fields];

    private Dictionary<string, double[]> EntriesOf(string topic)
    {
        if (!Packed.TryGetValue(topic, out var entries))
        {
            entries = [];
            Packed[topic] = entries;
        }

        return entries;
    }

    private readonly record struct TopicKey(object Topic, object Key);
}
