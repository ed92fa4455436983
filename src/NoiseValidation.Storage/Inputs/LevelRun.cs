using System.Buffers;
using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>One station's levels from one file, in the file's order, as a block of the store holds them.</summary>
internal sealed class LevelRun
{
    /// <summary>Levels in tenths of a decibel are kept so, and any others in thousandths.</summary>
    private const int Tenths = 10;
    private const int Thousandths = 1000;

    /// <summary>The seconds, the lines and the levels.</summary>
    private const int Columns = 3;

    private readonly string file;
    private readonly double perDb;

    /// <summary>
    /// Where its three columns start. They are unpacked only when they are used, so a day's levels stay small.
    /// </summary>
    private readonly Unpacker columns;

    public LevelRun(Unpacker from)
    {
        Station = from.Text();
        file = from.Text();
        Count = from.Count();
        perDb = from.Count();
        columns = from.Bookmark();
        from.SkipWholes(Columns * Count);
    }

    public string Station { get; }

    public int Count { get; }

    public Enumerator GetEnumerator() => new(this);

    public static void Pack(LevelBatch batch, Packer to)
    {
        var samples = batch.Levels;
        int perDb = AreTenths(samples) ? Tenths : Thousandths;
        long[] room = ArrayPool<long>.Shared.Rent(Columns * samples.Length);
        var seconds = room.AsSpan(0, samples.Length);
        var lines = room.AsSpan(samples.Length, samples.Length);
        var levels = room.AsSpan(2 * samples.Length, samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            seconds[i] = samples[i].Second;
            lines[i] = samples[i].Line;
            levels[i] = (long)Math.Round(samples[i].LevelDb * perDb);
        }

        to.Text(batch.Station).Text(batch.File).Whole(samples.Length).Whole(perDb);
        to.Series(seconds).Series(lines).Series(levels);
        ArrayPool<long>.Shared.Return(room);
    }

    private static bool AreTenths(ReadOnlySpan<BatchedLevel> samples)
    {
        foreach (ref readonly var sample in samples)
        {
            double tenths = sample.LevelDb * Tenths;
            if (!(Math.Abs(tenths - Math.Round(tenths)) < 1e-6))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Goes through the samples, in a borrowed array.</summary>
    public struct Enumerator : IDisposable
    {
        private readonly LevelRun run;
        private readonly long[] values;
        private int index = -1;

        public Enumerator(LevelRun run)
        {
            this.run = run;
            values = ArrayPool<long>.Shared.Rent(Columns * run.Count);
            var from = run.columns.Bookmark();
            for (int column = 0; column < Columns; column++)
            {
                from.Series(values.AsSpan(column * run.Count, run.Count));
            }
        }

        public readonly LevelSample Current =>
            new(
                run.Station,
                Second: values[index],
                LevelDb: values[2 * run.Count + index] / run.perDb,
                Source: new(run.file, Line: (int)values[run.Count + index])
            );

        public bool MoveNext() => ++index < run.Count;

        public readonly void Dispose() => ArrayPool<long>.Shared.Return(values);
    }
}
