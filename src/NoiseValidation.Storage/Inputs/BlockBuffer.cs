using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>Holds a file's records by bucket of time until they are worth packing, in bounded memory.</summary>
internal sealed class BlockBuffer<T, TRead>(InputCodec<T, TRead> codec)
{
    /// <summary>The most rows that are held unpacked.</summary>
    private const int MostBuffered = 300_000;
    private const int WorthABlock = 3000;

    private readonly SortedDictionary<long, Bucket> buckets = [];
    private Bucket? current;
    private int buffered;

    /// <summary>The blocks that have been packed and not yet taken.</summary>
    public Queue<InputBlock> Finished { get; } = [];

    public void Add(in T record)
    {
        double? time = codec.TimeOf(record);
        long number = time is { } known ? codec.BucketOf(known) : InputCodec.Timeless;
        if (current is null || number != current.Number)
        {
            current = Enter(number);
        }

        var extent = codec.ExtentOf?.Invoke(record) ?? new(Rows: 1, LastTime: time ?? 0);
        current.Add(record, time ?? 0, extent);
        buffered += extent.Rows;
        if (buffered >= MostBuffered)
        {
            MakeRoom(current);
        }
    }

    /// <summary>What is still held when the file ends.</summary>
    public IEnumerable<InputBlock> Rest() => buckets.Values.Select(Packed);

    /// <summary>
    /// A file in order of time is done with a bucket when it leaves it, and the list can serve again.
    /// </summary>
    private Bucket Enter(long number)
    {
        List<T>? spare = null;
        if (current is { Rows: >= WorthABlock })
        {
            Finish(current);
            spare = current.Records;
            spare.Clear();
        }

        if (!buckets.TryGetValue(number, out var bucket))
        {
            bucket = new(number, spare ?? []);
            buckets[number] = bucket;
        }

        return bucket;
    }

    /// <summary>
    /// The bucket being filled stays, if it can, so that a file in order of time gives the same blocks wherever it is
    /// edited.
    /// </summary>
    private void MakeRoom(Bucket filling)
    {
        bool keepFilling = filling.Rows < MostBuffered / 2;
        foreach (var bucket in buckets.Values.Where(bucket => !keepFilling || bucket != filling).ToList())
        {
            Finish(bucket);
        }

        current = null;
    }

    private void Finish(Bucket bucket)
    {
        Finished.Enqueue(Packed(bucket));
        buffered -= bucket.Rows;
        buckets.Remove(bucket.Number);
    }

    private InputBlock Packed(Bucket bucket)
    {
        var packer = new Packer();
        codec.Pack(bucket.Records, packer);
        return new()
        {
            Kind = codec.Kind,
            Bucket = bucket.Number,
            FirstTime = bucket.FirstTime,
            LastTime = bucket.LastTime,
            Digest = Digest.Of(packer.Written),
            Data = packer.ToBlob(),
        };
    }

    private sealed class Bucket(long number, List<T> records)
    {
        public long Number => number;

        public List<T> Records => records;

        public int Rows { get; private set; }

        public double FirstTime { get; private set; } = double.PositiveInfinity;

        public double LastTime { get; private set; } = double.NegativeInfinity;

        public void Add(in T record, double time, BatchExtent extent)
        {
            records.Add(record);
            Rows += extent.Rows;
            FirstTime = double.MinNative(FirstTime, time);
            LastTime = double.MaxNative(LastTime, extent.LastTime);
        }
    }
}
