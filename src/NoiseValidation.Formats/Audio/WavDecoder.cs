using System.Buffers.Binary;
using NAudio.Wave;

namespace NoiseValidation.Formats.Audio;

/// <summary>
/// Reads PCM and floating-point WAV through NAudio. RF64 and BW64 are the same with 64-bit sizes in a "ds64" chunk.
/// </summary>
internal static class WavDecoder
{
    /// <summary>"RIFF", the size of the rest, and "WAVE".</summary>
    private const int FileHeaderBytes = 12;

    /// <summary>A chunk's name, and the size of its content.</summary>
    private const int ChunkHeaderBytes = 8;

    /// <summary>The size that a recorder writes to a stream, where it cannot go back to fill in the true one.</summary>
    private const uint UnknownSize = uint.MaxValue;

    /// <summary>Where the sub-format of WAVE_FORMAT_EXTENSIBLE stands, from the start of the "fmt " chunk.</summary>
    private const int SubFormatOffset = 32;

    /// <summary>
    /// Where the size of the sound stands, from the start of the "ds64" chunk: after that of the file.
    /// </summary>
    private const int LongSizeOffset = 16;

    private const int MostChannels = 32;
    private const int BlockSamples = 4096;

    /// <summary>Full scale is 1, so anything past this is damage.</summary>
    private const double LargestSample = 1e6;

    public static bool Recognises(ReadOnlySpan<byte> file) =>
        file.Length >= FileHeaderBytes
        && (file.StartsWith("RIFF"u8) || HasLongSizes(file))
        && file[ChunkHeaderBytes..].StartsWith("WAVE"u8);

    /// <exception cref="FormatException">It is not a WAV that can be read.</exception>
    /// <exception cref="AudioException">It is past a limit.</exception>
    public static AudioSignal Decode(byte[] file)
    {
        bool truncated = MendSizes(file);
        using var reader = new WaveFileReader(new MemoryStream(file));
        var format = reader.WaveFormat;
        bool uncompressed = format.BlockAlign != 0 && format.BlockAlign == format.Channels * format.BitsPerSample / 8;
        if (format.Channels is < 1 or > MostChannels || !uncompressed)
        {
            throw UnknownEncoding();
        }

        long count = reader.Length / format.BlockAlign;
        AudioFile.RequireWithinLimits(format.SampleRate, count);

        using var plain = new RawSourceWaveStream(reader, PlainFormat(format, file));
        var mix = ChannelMix.Of(ReadChannels(plain.ToSampleProvider(), format.Channels, count));
        var signal = new AudioSignal(
            mix.Samples,
            format.SampleRate,
            Gaps: [],
            Notes: truncated ? [AudioFile.TruncatedNote, .. mix.Notes] : mix.Notes
        )
        {
            IsTruncated = truncated,
        };
        return format is { Channels: 1, BitsPerSample: 16 }
            ? LeftOutSilence.Restore(signal, file, soundAt: FindChunk(file, "data"u8) + ChunkHeaderBytes)
            : signal;
    }

    private static bool HasLongSizes(ReadOnlySpan<byte> file) => file.StartsWith("RF64"u8) || file.StartsWith("BW64"u8);

    /// <summary>The format as PCM or floating point, also where the file calls it WAVE_FORMAT_EXTENSIBLE.</summary>
    private static WaveFormat PlainFormat(WaveFormat format, ReadOnlySpan<byte> file)
    {
        var encoding = format.Encoding;
        if (encoding == WaveFormatEncoding.Extensible)
        {
            // The sub-format begins with the plain format's number.
            var subFormat = file[(FindChunk(file, "fmt "u8) + SubFormatOffset)..];
            encoding = (WaveFormatEncoding)BinaryPrimitives.ReadUInt16LittleEndian(subFormat);
        }

        if (encoding is not (WaveFormatEncoding.Pcm or WaveFormatEncoding.IeeeFloat))
        {
            throw UnknownEncoding();
        }

        return WaveFormat.CreateCustomFormat(
            encoding,
            format.SampleRate,
            format.Channels,
            format.AverageBytesPerSecond,
            format.BlockAlign,
            format.BitsPerSample
        );
    }

    private static float[][] ReadChannels(ISampleProvider provider, int channels, long count)
    {
        float[][] samples = [.. Enumerable.Range(0, channels).Select(_ => new float[count])];
        float[] block = new float[BlockSamples * channels];
        int done = 0;
        while (done < count)
        {
            int wanted = (int)Math.Min(BlockSamples, count - done) * channels;
            int read = provider.Read(block.AsSpan(0, wanted));
            if (read <= 0)
            {
                break;
            }

            for (int i = 0; i < read; i++)
            {
                bool isNumber = Math.Abs(block[i]) < LargestSample;
                if (!isNumber)
                {
                    throw new FormatException("it has samples that are not numbers");
                }

                samples[i % channels][done + i / channels] = block[i];
            }

            done += read / channels;
        }

        return samples;
    }

    /// <summary>A recorder that was cut off leaves sizes that run past the file's end, or are still zero.</summary>
    /// <returns>Whether the file has less sound than it declares.</returns>
    private static bool MendSizes(Span<byte> file)
    {
        int start = FindChunk(file, "data"u8);
        var chunk = file[start..];
        ulong declared = SizeOf(chunk);
        if (declared == UnknownSize)
        {
            declared = HasLongSizes(file) ? LongSizeOfSound(file) : 0;
        }

        int present = chunk.Length - ChunkHeaderBytes;
        bool isCutOff = declared > (ulong)present;
        int size = isCutOff || declared == 0 ? present : (int)declared;

        // The whole file is a chunk too. It is made to end with the sound.
        SetSize(chunk, size);
        SetSize(file, start + size);
        "RIFF"u8.CopyTo(file);
        return isCutOff;
    }

    private static ulong LongSizeOfSound(ReadOnlySpan<byte> file) =>
        BinaryPrimitives.ReadUInt64LittleEndian(file[(FindChunk(file, "ds64"u8) + LongSizeOffset)..]);

    private static int FindChunk(ReadOnlySpan<byte> file, ReadOnlySpan<byte> name)
    {
        long start = FileHeaderBytes;
        while (start + ChunkHeaderBytes <= file.Length)
        {
            var chunk = file[(int)start..];
            if (chunk.StartsWith(name))
            {
                return (int)start;
            }

            // A chunk is padded to an even size.
            long size = SizeOf(chunk);
            start += ChunkHeaderBytes + size + (size & 1);
        }

        throw new FormatException("it ends before its sound begins");
    }

    private static uint SizeOf(ReadOnlySpan<byte> chunk) => BinaryPrimitives.ReadUInt32LittleEndian(chunk[4..]);

    private static void SetSize(Span<byte> chunk, int size) =>
        BinaryPrimitives.WriteInt32LittleEndian(chunk[4..], size);

    private static FormatException UnknownEncoding() =>
        new("its encoding is not PCM or floating point: convert it to PCM");
}
