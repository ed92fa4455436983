namespace NoiseValidation.Pipeline.Days;

/// <summary>
/// Frees the data of days and clips that are done. Some of it has lived long enough to count as permanent, so the
/// runtime would let it pile up first, and a long run would take more memory than a short one.
/// </summary>
internal sealed class MemoryCollector
{
    /// <summary>More than many small days leave behind, and less than one of a hub.</summary>
    private const long WorthCollectingBytes = 12 << 20;

    private readonly Lock gate = new();
    private long inUseBytes = SurvivingBytes();

    /// <summary>
    /// Collects garbage if enough has piled up. It is called between two days or clips, from any thread.
    /// </summary>
    public void Collect()
    {
        using var alone = gate.EnterScope();
        if (SurvivingBytes() - inUseBytes > WorthCollectingBytes)
        {
            GC.Collect();
            inUseBytes = SurvivingBytes();
        }
    }

    /// <summary>What the last collection, of whichever generation, left.</summary>
    private static long SurvivingBytes()
    {
        var last = GC.GetGCMemoryInfo();
        return last.HeapSizeBytes - last.FragmentedBytes;
    }
}
