using System.Runtime.InteropServices;

namespace NoiseValidation.Domain.Events;

/// <summary>A <see cref="LevelSample"/> without its station and its file.</summary>
internal readonly record struct BatchedLevel(long Second, double LevelDb, int Line);

/// <summary>
/// Some of one station's levels from one file, in the file's order, and all of one hour of UTC. A day has millions,
/// which are too many to hand on one by one.
/// </summary>
/// <param name="expected">About how many it will get.</param>
internal sealed class LevelBatch(string station, string file, int expected = 0)
{
    public const int HourS = 3600;

    private readonly List<BatchedLevel> levels = new(expected);
    private long first = long.MaxValue;
    private long last = long.MinValue;

    public string Station => station;

    public string File => file;

    public ReadOnlySpan<BatchedLevel> Levels => CollectionsMarshal.AsSpan(levels);

    /// <summary>From the earliest of its seconds to the latest.</summary>
    public Period Seconds => new(first, last);

    public IEnumerable<LevelSample> Samples =>
        levels.Select(level => new LevelSample(station, level.Second, level.LevelDb, new(file, level.Line)));

    public void Add(long second, double levelDb, int line)
    {
        levels.Add(new(second, levelDb, line));
        first = Math.Min(first, second);
        last = Math.Max(last, second);
    }
}
