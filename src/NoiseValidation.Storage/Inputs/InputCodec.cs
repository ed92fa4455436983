using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>How one kind of input is cut into buckets of time.</summary>
/// <param name="BucketS">The length of a bucket.</param>
internal abstract record InputCodec(string Kind, int BucketS)
{
    /// <summary>The bucket of records that hold for all time.</summary>
    public const long Timeless = -1;

    public long BucketOf(double time) => (long)Math.Floor(time / BucketS);

    public (long First, long Last) BucketsOf(Period period) => (BucketOf(period.Start), BucketOf(period.End - 0.001));
}

/// <summary>How its records are packed into blocks, and what a block is read back as.</summary>
/// <param name="TimeOf">Null for a record that holds for all time.</param>
internal record InputCodec<TRecord, TRead>(
    string Kind,
    int BucketS,
    Func<TRecord, double?> TimeOf,
    Action<List<TRecord>, Packer> Pack,
    Func<Unpacker, TRead[]> Unpack
) : InputCodec(Kind, BucketS)
{
    /// <summary>The extent, for a record that is a batch of rows, all in the bucket of its time.</summary>
    public Func<TRecord, BatchExtent>? ExtentOf { get; init; }
}

internal readonly record struct BatchExtent(int Rows, double LastTime);

/// <summary>The usual kind, whose records come back as they went in.</summary>
internal sealed record InputCodec<T>(
    string Kind,
    int BucketS,
    Func<T, double?> TimeOf,
    Action<List<T>, Packer> Pack,
    Func<Unpacker, T[]> Unpack
) : InputCodec<T, T>(Kind, BucketS, TimeOf, Pack, Unpack);
