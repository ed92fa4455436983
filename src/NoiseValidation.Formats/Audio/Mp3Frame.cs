using System.Buffers.Binary;
using NLayer;

namespace NoiseValidation.Formats.Audio;

/// <summary>What a frame's side information tells before the frame is decoded.</summary>
/// <param name="IsIntact">Whether it is possible, and passes its checksum.</param>
internal readonly record struct Mp3SideInfo(bool IsIntact, bool HasShortBlocks);

/// <summary>One MPEG audio layer III frame (ISO 11172-3 and 13818-3), as NLayer's decoder reads it.</summary>
internal sealed class Mp3Frame(byte[] file, int offset) : IMpegFrame
{
    /// <summary>The most samples in a frame, for each channel.</summary>
    public const int MostSamples = 2 * GranuleSamples;

    private const int GranuleSamples = 576;
    private const int HeaderBytes = 4;
    private const int ChecksumBytes = 2;

    private static readonly int[] Mpeg1Kbps = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
    private static readonly int[] Mpeg2Kbps = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
    private static readonly int[] Mpeg1Hz = [44_100, 48_000, 32_000];

    /// <summary>The frame's first 32 bits.</summary>
    private readonly uint header = BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(offset));

    /// <summary>The next to be read, counted from the file's start.</summary>
    private int bit;

    /// <summary>It is kept, since each read of bits asks for it.</summary>
    private int? frameLength;

    public int Offset => offset;

    public int End => Offset + FrameLength;

    public int SampleRate =>
        Version switch
        {
            MpegVersion.Version1 => Mpeg1Hz[SampleRateIndex],
            MpegVersion.Version2 => Mpeg1Hz[SampleRateIndex] / 2,
            _ => Mpeg1Hz[SampleRateIndex] / 4,
        };

    public int BitRate => 1000 * (IsMpeg1 ? Mpeg1Kbps : Mpeg2Kbps)[BitRateIndex];

    public int FrameLength => frameLength ??= SampleCount / 8 * BitRate / SampleRate + PaddingBytes;

    public int SampleRateIndex => Field(shift: 10, bits: 2);

    public int BitRateIndex => Field(shift: 12, bits: 4);

    public MpegVersion Version =>
        Field(shift: 19, bits: 2) switch
        {
            3 => MpegVersion.Version1,
            2 => MpegVersion.Version2,
            0 => MpegVersion.Version25,
            _ => MpegVersion.Unknown,
        };

    public MpegLayer Layer => MpegLayer.LayerIII;

    public MpegChannelMode ChannelMode => (MpegChannelMode)Field(shift: 6, bits: 2);

    public int ChannelModeExtension => Field(shift: 4, bits: 2);

    public int SampleCount => Granules * GranuleSamples;

    public bool IsCopyrighted => Field(shift: 3, bits: 1) == 1;

    public bool HasCrc => Field(shift: 16, bits: 1) == 0;

    public bool IsCorrupted => false;

    public int Channels => IsMono ? 1 : 2;

    /// <summary>Bit rate 0 is the free format, whose frames do not give their length.</summary>
    private bool IsOfLayer3 =>
        HasSyncWord
        && Version != MpegVersion.Unknown
        && LayerNumber == 3
        && BitRateIndex > 0
        && BitRateIndex < Mpeg1Kbps.Length
        && SampleRateIndex < Mpeg1Hz.Length;

    private bool HasSyncWord => Field(shift: 21, bits: 11) == 0x7ff;

    private int LayerNumber => 4 - Field(shift: 17, bits: 2);

    private int PaddingBytes => Field(shift: 9, bits: 1);

    private bool IsMono => ChannelMode == MpegChannelMode.Mono;

    private bool IsMpeg1 => Version == MpegVersion.Version1;

    private int Granules => IsMpeg1 ? 2 : 1;

    private int SideInfoStart => Offset + HeaderBytes + (HasCrc ? ChecksumBytes : 0);

    private int SideInfoBytes =>
        IsMpeg1 switch
        {
            true => IsMono ? 17 : 32,
            false => IsMono ? 9 : 17,
        };

    /// <summary>
    /// The frame whose header is at <paramref name="offset"/>, or null if there is none. It may run past the file's
    /// end.
    /// </summary>
    public static Mp3Frame? At(byte[] file, int offset)
    {
        if (offset + HeaderBytes > file.Length || file[offset] != 0xff)
        {
            return null;
        }

        var frame = new Mp3Frame(file, offset);
        return frame.IsOfLayer3 ? frame : null;
    }

    public bool IsOfSameStream(Mp3Frame other) => SampleRate == other.SampleRate && Channels == other.Channels;

    /// <returns>Null for an ordinary frame.</returns>
    public Mp3StreamInfo? StreamInfo() =>
        Mp3StreamInfo.Read(file.AsSpan(Offset, FrameLength), HeaderBytes + SideInfoBytes);

    /// <summary>Reads the side information. The comments name the fields as the standard does.</summary>
    public Mp3SideInfo Inspect()
    {
        const int normalBlock = 0;
        const int shortBlock = 2;
        int ownDataBytes = End - SideInfoStart - SideInfoBytes;
        bool intact = ownDataBytes >= 0 && (!HasCrc || ChecksumHolds());
        bool hasShortBlocks = false;

        Reset();
        int borrowedBytes = ReadBits(IsMpeg1 ? 9 : 8); // main_data_begin
        int bitsAtHand = 8 * (borrowedBytes + ownDataBytes);
        int mpeg1SkippedBits = IsMono ? 9 : 11; // private_bits and scfsi
        bit += IsMpeg1 ? mpeg1SkippedBits : Channels;
        for (int granule = 0; intact && granule < Granules * Channels; granule++)
        {
            bitsAtHand -= ReadBits(12); // part2_3_length
            int valuePairs = ReadBits(9); // big_values
            bit += IsMpeg1 ? 12 : 17; // global_gain and scalefac_compress
            bool switchesWindow = ReadBits(1) == 1;
            int blockType = ReadBits(2);
            bit += IsMpeg1 ? 23 : 22; // the rest of the granule's fields
            intact =
                bitsAtHand >= 0 && valuePairs <= GranuleSamples / 2 && !(switchesWindow && blockType == normalBlock);
            hasShortBlocks |= switchesWindow && blockType == shortBlock;
        }

        Reset();
        return new(intact, hasShortBlocks);
    }

    public void Reset() => bit = 8 * SideInfoStart;

    /// <returns>-1 past the frame's end.</returns>
    public int ReadBits(int bitCount)
    {
        if (bit + bitCount > 8 * End)
        {
            return -1;
        }

        long window = 0;
        int endByte = (bit + bitCount + 7) >> 3;
        for (int i = bit >> 3; i < endByte; i++)
        {
            window = window << 8 | file[i];
        }

        bit += bitCount;
        int bitsToSpare = 8 * endByte - bit;
        return (int)(window >> bitsToSpare & ((1L << bitCount) - 1));
    }

    /// <summary>The checksum covers the header's last two bytes and the side information.</summary>
    private bool ChecksumHolds()
    {
        int crc = Crc16(0xffff, file.AsSpan(Offset + 2, 2));
        crc = Crc16(crc, file.AsSpan(SideInfoStart, SideInfoBytes));
        return crc == BinaryPrimitives.ReadUInt16BigEndian(file.AsSpan(Offset + HeaderBytes));
    }

    private static int Crc16(int crc, ReadOnlySpan<byte> bytes)
    {
        const int polynomial = 0x8005;
        foreach (byte next in bytes)
        {
            crc ^= next << 8;
            for (int i = 0; i < 8; i++)
            {
                bool carries = (crc & 0x8000) != 0;
                crc = (crc << 1 ^ (carries ? polynomial : 0)) & 0xffff;
            }
        }

        return crc;
    }

    private int Field(int shift, int bits) => (int)(header >> shift) & ((1 << bits) - 1);
}
