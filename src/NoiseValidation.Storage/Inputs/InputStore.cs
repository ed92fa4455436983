using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Inputs;

[StoredIn("rejected_rows")]
internal sealed record StoredReject(long SourceId, int RowNo, string File, int Line, string Cause);

/// <summary>
/// The input files and their records. Changes belong inside a transaction that ends with <see cref="Reindex"/>.
/// </summary>
internal sealed class InputStore(Database database)
{
    private readonly HashSet<(string Kind, long Bucket)> touched = [];

    /// <summary>By kind, and then by path.</summary>
    public List<SourceFile> Sources()
    {
        var sources = database.Rows<SourceFile>("sources");
        sources.Sort(
            (a, b) => a.Kind == b.Kind ? string.CompareOrdinal(a.Path, b.Path) : string.CompareOrdinal(a.Kind, b.Kind)
        );
        return sources;
    }

    public bool HasSources() => database.Scalar<long?>("any source") is not null;

    /// <summary>The paths of a kind's files that are no longer among the inputs, in order.</summary>
    public List<string> Absent(InputCodec codec) => database.Values<string>("absent sources", new { codec.Kind });

    /// <summary>The keys of the files whose records all have a time, and all lie outside a period.</summary>
    public HashSet<long> SourcesOutside(Period period) =>
        [
            .. database.Values<long>(
                "sources outside",
                new
                {
                    period.Start,
                    period.End,
                    InputCodec.Timeless,
                    Events = InputCodecs.Events.Kind,
                }
            ),
        ];

    public InputIndex Index() => new(database.Rows<InputBucket>("buckets"));

    public List<RejectedRow> FirstRejectedRows(int perFile) =>
        database.Rows<RejectedRow>("first rejected rows", new { PerFile = perFile });

    /// <summary>
    /// The records of every bucket that <paramref name="period"/> touches, unpacked as they are used. Present files
    /// come before absent ones, and then by path, so whoever keeps the first of two rival records gets the same one in
    /// any order of runs.
    /// </summary>
    public IEnumerable<TRead> Records<TRecord, TRead>(InputCodec<TRecord, TRead> codec, Period period)
    {
        var (first, last) = codec.BucketsOf(period);
        return InBuckets(codec, first, last, presentOnly: false);
    }

    public List<T> Timeless<T>(InputCodec<T> codec, bool presentOnly = false) =>
        [.. InBuckets(codec, InputCodec.Timeless, InputCodec.Timeless, presentOnly)];

    public void Add(SourceFile source, IReadOnlyList<InputBlock> blocks, IEnumerable<RejectedRow> rejected)
    {
        database.Insert(RowSet.Of([source]));
        database.Insert(
            RowSet.Of(blocks.Select((block, i) => block with { SourceId = source.SourceId, BlockNo = i + 1 }))
        );
        touched.UnionWith(blocks.Select(block => (block.Kind, block.Bucket)));
        database.Insert(
            RowSet.Of(
                rejected.Select((row, i) => new StoredReject(source.SourceId, i + 1, row.File, row.Line, row.Cause))
            )
        );
    }

    public void Remove(SourceFile source)
    {
        Touch(source);
        database.Execute("delete source blocks", new { source.SourceId });
        database.Execute("delete source rejects", new { source.SourceId });
        database.Execute("delete source file", new { source.SourceId });
    }

    /// <summary>Records a file's presence and stamp, with its content unchanged.</summary>
    public void Update(SourceFile source)
    {
        Touch(source);
        database.Execute(
            "set present",
            new
            {
                source.SourceId,
                source.Stamp,
                Present = source.Present ? 1 : 0,
            }
        );
    }

    /// <summary>Renews the digests of the buckets that have changed.</summary>
    public void Reindex()
    {
        foreach (var kind in touched.GroupBy(bucket => bucket.Kind, bucket => bucket.Bucket))
        {
            // Neighbours are done together, since a file usually touches a run of them. Along a run, a bucket's number
            // and its place in the list rise together.
            var runs = kind.Order().Index().GroupBy(each => each.Item - each.Index, each => each.Item);
            foreach (var run in runs)
            {
                ReindexRun(kind.Key, run.First(), run.Last());
            }
        }

        touched.Clear();
    }

    private IEnumerable<TRead> InBuckets<T, TRead>(InputCodec<T, TRead> codec, long first, long last, bool presentOnly)
    {
        var wanted = new
        {
            codec.Kind,
            First = first,
            Last = last,
            Present = presentOnly ? 1 : 0,
        };
        return database.Values<byte[]>("blocks", wanted).SelectMany(blob => codec.Unpack(new(blob)));
    }

    private void ReindexRun(string kind, long first, long last)
    {
        var range = new
        {
            Kind = kind,
            First = first,
            Last = last,
        };
        database.Execute("delete buckets", range);
        var buckets = database
            .Rows<InputBucket>("block digests", range)
            .GroupBy(block => block.Bucket)
            .Select(blocks => new InputBucket
            {
                Kind = kind,
                Bucket = blocks.Key,
                FirstTime = blocks.Min(block => block.FirstTime),
                LastTime = blocks.Max(block => block.LastTime),
                Digest = Digest.Of(blocks.Select(block => block.Digest)),
            });
        database.Insert(RowSet.Of(buckets));
    }

    private void Touch(SourceFile source)
    {
        touched.UnionWith(
            database.Values<long>("buckets of source", new { source.SourceId }).Select(bucket => (source.Kind, bucket))
        );
    }
}
