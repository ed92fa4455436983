namespace NoiseValidation.Formats.Monitors;

/// <summary>Shares levels over one interval out among whole seconds, and hands on each second once it is covered.</summary>
/// <param name="stampsEnd">Whether a level's time is the end of its interval, and not the start.</param>
internal sealed class WholeSeconds(double intervalS, bool stampsEnd, LevelBatcher batcher)
{
    /// <summary>An interval that reaches no further than this into a second does so by rounding.</summary>
    private const double RoundingS = 1e-4;

    /// <summary>Stamps are rounded, so a second is whole a little early, and a sliver of one is nothing.</summary>
    private const double WholeShare = 0.99;
    private const double SliverShare = 0.005;

    private readonly double stampAfterStartS = stampsEnd ? intervalS : 0;
    private readonly Dictionary<StationSecond, Covered> partial = [];

    /// <summary>How many seconds the levels so far cover only in part.</summary>
    public int Partial => partial.Count;

    public void Add(in StampedLevel level)
    {
        double start = level.Time - stampAfterStartS;
        if (intervalS == 1)
        {
            batcher.Add(level.Station, (long)Nearest(start), level.LevelDb, level.Source.Line);
        }
        else
        {
            Spread(level, double.IsInteger(intervalS) ? Nearest(start) : start);
        }
    }

    /// <summary>An interval of whole seconds starts on the nearest one, so that its level is not mixed.</summary>
    private static double Nearest(double time) => Math.Floor(time + 0.5);

    private void Spread(StampedLevel level, double start)
    {
        double end = start + intervalS;
        for (long second = (long)Math.Floor(start); second < end - RoundingS; second++)
        {
            double share = Math.Min(second + 1, end) - Math.Max(second, start);
            double? wholeDb = share >= 1 ? level.LevelDb : Cover(level, second, share);
            if (wholeDb is { } levelDb)
            {
                batcher.Add(level.Station, second, levelDb, level.Source.Line);
            }
        }
    }

    /// <returns>The second's level, once it is covered whole.</returns>
    private double? Cover(StampedLevel level, long second, double share)
    {
        var key = new StationSecond(level.Station, second);
        partial.Remove(key, out var before);
        var covered = new Covered(before.Energy + share * Decibels.ToEnergy(level.LevelDb), before.Share + share);
        if (covered.Share > WholeShare)
        {
            return Decibels.FromEnergy(covered.Energy / covered.Share);
        }

        if (covered.Share > SliverShare)
        {
            partial[key] = covered;
        }

        return null;
    }

    private readonly record struct StationSecond(string Station, long Second);

    private readonly record struct Covered(double Energy, double Share);
}
