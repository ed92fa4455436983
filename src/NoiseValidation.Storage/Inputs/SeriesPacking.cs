using System.Runtime.InteropServices;
using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>Packs the two large inputs column by column, as differences. A level then takes about a byte.</summary>
internal static class SeriesPacking
{
    /// <summary>A ten-millionth of a degree is about a centimetre.</summary>
    private const double PerDegree = 1e7;

    public static void PackLevels(List<LevelBatch> batches, Packer to)
    {
        to.Whole(batches.Sum(batch => batch.Levels.Length));
        foreach (var group in Grouped(batches, batch => (batch.Station, batch.File)))
        {
            LevelRun.Pack(group.Count == 1 ? group[0] : Joined(group), to);
        }
    }

    public static LevelRun[] UnpackLevels(Unpacker from)
    {
        List<LevelRun> runs = [];
        for (int left = from.Count(); left > 0; left -= runs[^1].Count)
        {
            runs.Add(new(from));
        }

        return [.. runs];
    }

    public static void PackFixes(List<TrackFix> fixes, Packer to)
    {
        to.Whole(fixes.Count);
        foreach (var group in Grouped(fixes, fix => (fix.Flight, fix.Source.File)))
        {
            ReadOnlySpan<TrackFix> run = CollectionsMarshal.AsSpan(group);
            to.Text(run[0].Flight)
                .Text(run[0].Source.File)
                .Whole(run.Length)
                .Series(run, fix => UnixTime.ToMilliseconds(fix.Time))
                .Series(run, fix => fix.Source.Line)
                .Series(run, fix => (long)Math.Round(fix.Position.Lat * PerDegree), order: 2)
                .Series(run, fix => (long)Math.Round(fix.Position.Lon * PerDegree), order: 2)
                .Series(run, fix => (long)Math.Round(fix.AltitudeM * 100));
            foreach (var fix in run)
            {
                to.Whole((long)fix.Reference).Text(fix.Type).Text(fix.Callsign).Text(fix.Address);
            }
        }
    }

    public static TrackFix[] UnpackFixes(Unpacker from)
    {
        var fixes = new TrackFix[from.Count()];
        for (int at = 0; at < fixes.Length; )
        {
            string flight = from.Text();
            string file = from.Text();
            int count = from.Count();
            long[] times = from.Series(count);
            long[] lines = from.Series(count);
            long[] lats = from.Series(count, order: 2);
            long[] lons = from.Series(count, order: 2);
            long[] altitudes = from.Series(count);
            for (int i = 0; i < count; i++)
            {
                fixes[at++] = new(
                    flight,
                    times[i] / 1000.0,
                    new(lats[i] / PerDegree, lons[i] / PerDegree),
                    altitudes[i] / 100.0,
                    Reference: (AltitudeReference)from.Whole(),
                    Type: from.Text(),
                    Callsign: from.Text(),
                    new(file, (int)lines[i])
                )
                {
                    Address = from.Text(),
                };
            }
        }

        return fixes;
    }

    /// <summary>
    /// In order of first appearance. Neighbouring rows mostly share their key, which spares the look-up.
    /// </summary>
    public static List<List<T>> Grouped<T>(List<T> rows, Func<T, (string, string)> keyOf)
    {
        Dictionary<(string, string), List<T>> byKey = [];
        List<List<T>> groups = [];
        (string, string) lastKey = default;
        List<T>? group = null;
        foreach (var row in rows)
        {
            var key = keyOf(row);
            if (group is null || key != lastKey)
            {
                lastKey = key;
                if (!byKey.TryGetValue(key, out group))
                {
                    group = [];
                    byKey[key] = group;
                    groups.Add(group);
                }
            }

            group.Add(row);
        }

        return groups;
    }

    private static LevelBatch Joined(List<LevelBatch> batches)
    {
        var joined = new LevelBatch(batches[0].Station, batches[0].File);
        foreach (var batch in batches)
        {
            foreach (var level in batch.Levels)
            {
                joined.Add(level.Second, level.LevelDb, level.Line);
            }
        }

        return joined;
    }
}
