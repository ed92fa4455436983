using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Summaries;

/// <summary>A tally as a blob. It is read only by the build that wrote it, since any other computes it again.</summary>
internal static class TallyPacking
{
    /// <summary>It stands before a sum that is packed as a double.</summary>
    private const long NoCount = -1;

    public static byte[] Pack(Tally tally)
    {
        var packer = new Packer().Whole(tally.Packed.Count);
        foreach (var (topic, entries) in tally.Packed)
        {
            packer.Text(topic).Whole(entries.Count);
            foreach (string key in entries.Keys.Order(StringComparer.Ordinal))
            {
                double[] sums = entries[key];
                packer.Text(key).Whole(sums.Length);
                foreach (double sum in sums)
                {
                    PackSum(sum, packer);
                }
            }
        }

        return packer.ToBlob();
    }

    public static Tally Unpack(byte[] blob)
    {
        var unpacker = new Unpacker(blob);
        var tally = new Tally();
        for (int topicsLeft = unpacker.Count(); topicsLeft > 0; topicsLeft--)
        {
            string topic = unpacker.Text();
            tally.Packed[topic] = UnpackEntries(unpacker);
        }

        return tally;
    }

    /// <summary>Half of the sums are counts or zero, which take a byte or two where a double takes eight.</summary>
    private static void PackSum(double sum, Packer packer)
    {
        if (double.IsInteger(sum) && !double.IsNegative(sum) && sum <= int.MaxValue)
        {
            packer.Whole((long)sum);
        }
        else
        {
            packer.Whole(NoCount).Number(sum);
        }
    }

    private static Dictionary<string, double[]> UnpackEntries(Unpacker unpacker)
    {
        Dictionary<string, double[]> entries = [];
        for (int left = unpacker.Count(); left > 0; left--)
        {
            string key = unpacker.Text();
            double[] sums = new double[unpacker.Count()];
            for (int i = 0; i < sums.Length; i++)
            {
                long code = unpacker.Whole();
                sums[i] = code == NoCount ? unpacker.Number() : code;
            }

            entries[key] = sums;
        }

        return entries;
    }
}
