namespace NoiseValidation.Storage.Inputs;

/// <summary>Some of one file's records from one bucket of time, packed.</summary>
[StoredIn("input_blocks")]
internal sealed record InputBlock
{
    public long SourceId { get; init; }

    public int BlockNo { get; init; }

    public string Kind { get; init; } = "";

    public long Bucket { get; init; }

    public double FirstTime { get; init; }

    public double LastTime { get; init; }

    public string Digest { get; init; } = "";

    public byte[] Data { get; init; } = [];

    /// <summary>Streams a file's records into blocks.</summary>
    public static IEnumerable<InputBlock> Pack<T, TRead>(InputCodec<T, TRead> codec, IEnumerable<T> records)
    {
        var buffer = new BlockBuffer<T, TRead>(codec);
        foreach (var record in records)
        {
            buffer.Add(record);
            while (buffer.Finished.TryDequeue(out var block))
            {
                yield return block;
            }
        }

        foreach (var block in buffer.Rest())
        {
            yield return block;
        }
    }
}
