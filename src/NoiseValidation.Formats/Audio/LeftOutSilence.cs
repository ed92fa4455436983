using System.Runtime.InteropServices;

namespace NoiseValidation.Formats.Audio;

/// <summary>
/// Puts back the silences that a triggered AudioMoth leaves out. In the place of each it writes a block of 512 bytes:
/// 32 samples of plus or minus one, the lowest bit first, that count the blocks which it stands for, and then zeros.
/// </summary>
internal static class LeftOutSilence
{
    private const int BlockBytes = 512;
    private const int BlockSamples = BlockBytes / sizeof(short);
    private const int CountBits = 32;

    /// <param name="file">A WAV of 16 bits and one channel, whose blocks count from its first byte.</param>
    /// <param name="soundAt">Where the signal's first sample stands in it.</param>
    public static AudioSignal Restore(AudioSignal signal, byte[] file, int soundAt)
    {
        List<Mark> marks = [];
        int end = soundAt + signal.Samples.Length * sizeof(short);
        for (int at = (soundAt + BlockBytes - 1) / BlockBytes * BlockBytes; at + BlockBytes <= end; at += BlockBytes)
        {
            if (Blocks(MemoryMarshal.Cast<byte, short>(file.AsSpan(at, BlockBytes))) is > 0 and var blocks)
            {
                marks.Add(new(Sample: (at - soundAt) / sizeof(short), StandsFor: blocks * BlockSamples));
            }
        }

        return marks.Count == 0 ? signal : Expanded(signal, marks);
    }

    /// <returns>0 for a block of sound.</returns>
    private static long Blocks(ReadOnlySpan<short> block)
    {
        if (block[..CountBits].ContainsAnyExcept((short)1, (short)-1) || block[CountBits..].ContainsAnyExcept((short)0))
        {
            return 0;
        }

        long count = 0;
        for (int bit = 0; bit < CountBits; bit++)
        {
            count |= block[bit] > 0 ? 1L << bit : 0;
        }

        return count;
    }

    private static AudioSignal Expanded(AudioSignal signal, List<Mark> marks)
    {
        long length = signal.Samples.Length + marks.Sum(mark => mark.StandsFor - BlockSamples);
        AudioFile.RequireWithinLimits(signal.RateHz, length);
        float[] samples = new float[length];
        List<Period> gaps = [];
        int read = 0;
        int written = 0;
        foreach (var mark in marks)
        {
            signal.Samples[read..mark.Sample].CopyTo(samples.AsMemory(written));
            written += mark.Sample - read;
            gaps.Add(new((double)written / signal.RateHz, (double)(written + mark.StandsFor) / signal.RateHz));
            written += (int)mark.StandsFor;
            read = mark.Sample + BlockSamples;
        }

        signal.Samples[read..].CopyTo(samples.AsMemory(written));
        string note =
            $"the recorder left out {gaps.Sum(gap => gap.End - gap.Start):0.0} s of silence, which was put back";
        return signal with { Samples = samples, Gaps = gaps, Notes = [.. signal.Notes, note] };
    }

    /// <param name="StandsFor">So many samples.</param>
    private sealed record Mark(int Sample, long StandsFor);
}
