using System.Buffers;
using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>One station's levels from one file, in the file's order, as a block of the store holds them.</summary>
internal sealed class LevelRun
{
    /// <summary>Levels in tenths of a decibel are kept so, and any others in thousandths.</summary>
    private const int Tenths = 10;
    private const int Thousandths = 1000;

    private readonly string file;
    private readonly double perDb;
    private readonly long[] seconds;
    private readonly long[] lines;
    private readonly long[] levels;

    public LevelRun(Unpacker from)
    {
        Station = from.Text();
        file = from.Text();
        Count = from.Count();
        perDb = from.Count();
        seconds = from.Series(Count);
        lines = from.Series(Count);
        levels = from.Series(Count);
    }

    public string Station { get; }

    public int Count { get; }

    public long SecondAt(int index) => seconds[index];

    public double LevelDbAt(int index) => levels[index] / perDb;

    public SourceLine SourceAt(int index) => new(file, (int)lines[index]);

    /// <param name="samples">Of one station and one file.</param>
    public static void Pack(ReadOnlySpan<LevelSample> samples, Packer to)
    {
        int perDb = AreTenths(samples) ? Tenths : Thousandths;
        long[] room = ArrayPool<long>.Shared.Rent(3 * samples.Length);
        var seconds = room.AsSpan(0, samples.Length);
        var lines = room.AsSpan(samples.Length, samples.Length);
        var levels = room.AsSpan(2 * samples.Length, samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            seconds[i] = samples[i].Second;
            lines[i] = samples[i].Source.Line;
            levels[i] = (long)Math.Round(samples[i].LevelDb * perDb);
        }

        to.Text(samples[0].Station).Text(samples[0].Source.File).Whole(samples.Length).Whole(perDb);
        to.Series(seconds).Series(lines).Series(levels);
        ArrayPool<long>.Shared.Return(room);
    }

    private static bool AreTenths(ReadOnlySpan<LevelSample> samples)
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
}
