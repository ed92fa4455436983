using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace NoiseValidation.Formats.Files;

/// <summary>Reads compressed data, and turns damage, truncation and runaway expansion into clear errors.</summary>
internal sealed class UnpackingStream(
    Stream inner,
    long limitBytes,
    SourceLine place,
    UnpackingStream.WholeCheck isWhole
) : ReadOnlyStream(inner)
{
    private const int GzipHeaderBytes = 10;
    private const int GzipTrailerBytes = 8;

    private readonly Crc32 crc = new();
    private long bytesRead;

    /// <summary>Whether all the data has come, going by how much did and its checksum.</summary>
    public delegate bool WholeCheck(long size, uint crc32);

    /// <summary>
    /// .NET ends a cut-off gzip stream without complaint. RFC 1952 closes each member with its size, so a file whose
    /// last four bytes are no size that the data could have is cut off.
    /// </summary>
    public static Stream ForGzip(Stream packed, long limitBytes, SourceLine place)
    {
        if (packed.Length < GzipHeaderBytes + GzipTrailerBytes)
        {
            packed.Dispose();
            throw Damaged(place);
        }

        uint lastSize = SizeOfLastMember(packed);
        bool IsWhole(long size, uint _) => (uint)size == lastSize || (lastSize <= size && HasSecondMember(packed));
        return new UnpackingStream(new GZipStream(packed, CompressionMode.Decompress), limitBytes, place, IsWhole);
    }

    /// <summary>.NET does not check an entry's CRC when it reads.</summary>
    public static Stream ForEntry(ZipArchiveEntry entry, SourceLine place)
    {
        bool IsWhole(long size, uint crc32) => size == entry.Length && crc32 == entry.Crc32;
        return new UnpackingStream(entry.Open(), entry.Length, place, IsWhole);
    }

    public static InputException Damaged(SourceLine place) =>
        new(place, "the archive is damaged or cut off", "Fetch it again.");

    public static InputException TooLarge(SourceLine place) =>
        new(
            place,
            $"the archive expands to more than {InputLimits.ExpansionRatio} times its size, "
                + $"or holds over {InputLimits.ArchiveEntries} files",
            "If it is genuine, unpack it first."
        );

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = Inner.Read(buffer);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged(place);
        }

        crc.Append(buffer[..count]);
        bytesRead += count;
        if (bytesRead > limitBytes)
        {
            throw TooLarge(place);
        }

        bool ended = count == 0 && buffer.Length > 0;
        if (ended && !isWhole(bytesRead, crc.GetCurrentHashAsUInt32()))
        {
            throw Damaged(place);
        }

        return count;
    }

    private static uint SizeOfLastMember(Stream packed)
    {
        Span<byte> size = stackalloc byte[sizeof(uint)];
        packed.Seek(-size.Length, SeekOrigin.End);
        packed.ReadExactly(size);
        packed.Position = 0;
        return BinaryPrimitives.ReadUInt32LittleEndian(size);
    }

    /// <summary>
    /// Whether gzip files were joined end to end, so that the last size covers only the last of them.
    /// </summary>
    private static bool HasSecondMember(Stream packed)
    {
        // A member starts with gzip's signature, the number of the deflate method, and its flags.
        const int memberStart = 0x1f8b_08_00;
        const int nameAndExtraFlags = 0x0c;
        packed.Position = GzipHeaderBytes;
        int lastFour = 0;
        for (int next = packed.ReadByte(); next >= 0; next = packed.ReadByte())
        {
            lastFour = (lastFour << 8) | next;
            if ((lastFour & ~nameAndExtraFlags) == memberStart)
            {
                return true;
            }
        }

        return false;
    }
}
