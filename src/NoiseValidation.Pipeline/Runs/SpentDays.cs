namespace NoiseValidation.Pipeline.Runs;

/// <summary>
/// Frees the data of days that are done. It has lived long enough to count as permanent, so the runtime would let
/// several large days pile up first, and a long run would take more memory than a short one.
/// </summary>
internal sealed class SpentDays
{
    /// <summary>More than many small days leave behind, and less than one of a hub.</summary>
    private const long WorthCollectingBytes = 32 << 20;

    private long inUseBytes = SurvivingBytes();

    /// <summary>To be called between two days, when least is in use.</summary>
    public void Collect()
    {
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
