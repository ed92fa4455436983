using System.Buffers.Binary;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Asterix;

/// <param name="Category">Null if the block is cut off.</param>
/// <param name="Line">Its number, or that of its packet.</param>
/// <param name="Captured">When its packet was, if it came in one.</param>
internal sealed record DataBlock(int? Category, int Line, double? Captured)
{
    /// <summary>
    /// All of them or none, and none for another category. After a bad one the rest cannot be found, and those before
    /// it may have been split wrongly.
    /// </summary>
    public IReadOnlyList<Cat062Record> Records { get; init; } = [];

    /// <summary>Why it cannot be read, if so.</summary>
    public string? Fault { get; init; }
}

/// <summary>Finds ASTERIX data blocks, which stand end to end or in a packet capture.</summary>
internal static class DataBlocks
{
    public const int Category = 62;

    /// <summary>The category, and two octets for the length of the whole block.</summary>
    private const int HeaderOctets = 3;

    /// <summary>Those that radars, ADS-B, multilateration and trackers send.</summary>
    public static bool IsKnownCategory(int category) =>
        category is 1 or 2 or 4 or 8 or 10 or 11 or 19 or 20 or 21 or 23 or 34 or 48 or 62 or 63 or 65 or 247;

    /// <summary>Also ASTERIX that cannot be read, so that it is refused for what it is.</summary>
    public static bool Recognises(InputFile file)
    {
        var head = file.Head;
        bool isNamedSo = Path.GetExtension(file.Name).ToLowerInvariant() is ".ast" or ".asterix";
        if (PacketCapture.Recognises(head) || (isNamedSo && head.ContainsAnyInRange((byte)1, (byte)8)))
        {
            return true;
        }

        // Text has no octet under a tab's, and the high octet of a block's length nearly always is.
        if (head is not [> 0, < (byte)'\t', _, ..])
        {
            return false;
        }

        var categories = ChainedCategories(head);
        return categories.Contains(Category) || (categories.Count > 0 && categories.TrueForAll(IsKnownCategory));
    }

    /// <param name="captureLog">Is told of a capture's packets that hold no blocks.</param>
    public static IEnumerable<DataBlock> In(InputFile file, ReadLog captureLog) =>
        PacketCapture.Recognises(file.Head)
            ? PacketCapture
                .Packets(file, captureLog)
                .SelectMany(packet => Blocks(() => new MemoryStream(packet.Payload), packet))
            : Blocks(file.Open, packet: null);

    private static int BlockLength(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadUInt16BigEndian(header[1..]);

    /// <returns>Empty unless each block's length leads to another.</returns>
    private static List<int> ChainedCategories(ReadOnlySpan<byte> head)
    {
        List<int> categories = [];
        while (head.Length > HeaderOctets)
        {
            int length = BlockLength(head);
            if (length <= HeaderOctets)
            {
                return [];
            }

            categories.Add(head[0]);
            head = head[Math.Min(length, head.Length)..];
        }

        return categories;
    }

    private static IEnumerable<DataBlock> Blocks(Func<Stream> open, UdpPacket? packet)
    {
        using var reader = new BinaryReader(open());
        for (int number = 1; reader.ReadBytes(HeaderOctets) is [var category, ..] header; number++)
        {
            var block = new DataBlock(category, packet?.Number ?? number, packet?.Time);
            int bodyOctets = header.Length == HeaderOctets ? BlockLength(header) - HeaderOctets : 0;
            byte[] body = bodyOctets > 0 ? reader.ReadBytes(bodyOctets) : [];
            if (body.Length == 0 || body.Length < bodyOctets)
            {
                yield return block with
                {
                    Category = null,
                    Fault = "an ASTERIX data block is cut off or has a wrong length, so what follows it cannot be read",
                };
                yield break;
            }

            yield return block.Category == Category ? WithRecords(block, body) : block;
        }
    }

    private static DataBlock WithRecords(DataBlock block, byte[] body)
    {
        List<Cat062Record> records = [];
        try
        {
            for (int start = 0; start < body.Length; start += records[^1].Length)
            {
                records.Add(new(body.AsMemory(start)));
            }

            return block with
            {
                Records = records,
            };
        }
        catch (RowException bad)
        {
            return block with { Fault = bad.Message };
        }
    }
}
