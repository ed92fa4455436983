namespace NoiseValidation.Formats.Monitors;

/// <summary>Gathers a file's levels into a batch for each station, for as long as its rows keep to one hour.</summary>
internal sealed class LevelBatcher(string file)
{
    /// <summary>The most levels that are held.</summary>
    private const int MostOpen = 300_000;

    private readonly OrderedDictionary<string, LevelBatch> open = [];
    private LevelBatch? latest;
    private long hourStart;
    private int held;

    /// <summary>How many levels the last hour's only station had. The next hour is likely to be the same.</summary>
    private int expected;

    /// <summary>The batches that are whole, and have not yet been taken.</summary>
    public Queue<LevelBatch> Finished { get; } = [];

    public void Add(string station, long second, double levelDb, int line)
    {
        if (second < hourStart || second >= hourStart + LevelBatch.HourS || held >= MostOpen)
        {
            Finish();
            hourStart = (long)Math.Floor((double)second / LevelBatch.HourS) * LevelBatch.HourS;
        }

        if (latest is null || latest.Station != station)
        {
            latest = BatchOf(station);
        }

        latest.Add(second, levelDb, line);
        held++;
    }

    /// <summary>Closes those that are open, in the order of their first levels.</summary>
    public void Finish()
    {
        foreach (var batch in open.Values)
        {
            Finished.Enqueue(batch);
        }

        expected = open.Count == 1 ? held : 0;
        open.Clear();
        latest = null;
        held = 0;
    }

    private LevelBatch BatchOf(string station)
    {
        if (!open.TryGetValue(station, out var batch))
        {
            batch = new(station, file, open.Count == 0 ? expected : 0);
            open.Add(station, batch);
        }

        return batch;
    }
}
