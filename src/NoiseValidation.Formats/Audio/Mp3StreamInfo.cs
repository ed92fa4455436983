using System.Buffers.Binary;

namespace NoiseValidation.Formats.Audio;

/// <summary>What an encoder says of its stream in a first frame that holds no sound. A null is not said.</summary>
/// <param name="EncoderDelay">The samples that it put before the recording.</param>
/// <param name="Padding">The samples that it put after it.</param>
internal sealed record Mp3StreamInfo(int? FrameCount, int? EncoderDelay, int Padding)
{
    /// <summary>Fraunhofer's tag stands at a fixed place in the frame.</summary>
    private const int VbriOffset = 36;

    /// <summary>Xing's tag starts with its name and its flags.</summary>
    private const int XingHeaderBytes = 8;

    /// <summary>Where LAME's tag has the delay and the padding, of twelve bits each.</summary>
    private const int LameDelayOffset = 21;

    /// <summary>Which fields Xing's tag has, in this order. LAME's tag comes after them.</summary>
    [Flags]
    private enum XingFields
    {
        FrameCount = 1,
        ByteCount = 2,
        SeekTable = 4,
        Quality = 8,
    }

    /// <param name="sideInfoEnd">Where in the frame Xing's tag would stand.</param>
    /// <returns>Null for an ordinary frame.</returns>
    public static Mp3StreamInfo? Read(ReadOnlySpan<byte> frame, int sideInfoEnd)
    {
        var tag = frame[Math.Min(frame.Length, sideInfoEnd)..];
        if (tag.Length >= XingHeaderBytes + sizeof(int) && (tag.StartsWith("Xing"u8) || tag.StartsWith("Info"u8)))
        {
            return FromXing(tag);
        }

        bool isVbri = frame.Length > VbriOffset + "VBRI".Length && frame[VbriOffset..].StartsWith("VBRI"u8);
        return isVbri ? new(FrameCount: null, EncoderDelay: null, Padding: 0) : null;
    }

    private static Mp3StreamInfo FromXing(ReadOnlySpan<byte> tag)
    {
        var fields = (XingFields)tag[XingHeaderBytes - 1];
        int? frameCount = fields.HasFlag(XingFields.FrameCount)
            ? BinaryPrimitives.ReadInt32BigEndian(tag[XingHeaderBytes..])
            : null;

        int BytesOf(XingFields field, int bytes) => fields.HasFlag(field) ? bytes : 0;
        int lameStart =
            XingHeaderBytes
            + BytesOf(XingFields.FrameCount, 4)
            + BytesOf(XingFields.ByteCount, 4)
            + BytesOf(XingFields.SeekTable, 100)
            + BytesOf(XingFields.Quality, 4);
        bool hasLame = tag.Length >= lameStart + LameDelayOffset + 3 && char.IsAsciiLetter((char)tag[lameStart]);
        if (!hasLame)
        {
            return new(frameCount, EncoderDelay: null, Padding: 0);
        }

        var packed = tag[(lameStart + LameDelayOffset)..];
        return new(
            frameCount,
            EncoderDelay: packed[0] << 4 | packed[1] >> 4,
            Padding: (packed[1] & 0x0f) << 8 | packed[2]
        );
    }
}
