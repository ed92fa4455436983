using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using NoiseValidation.Storage.Errors;

namespace NoiseValidation.Storage.Packing;

/// <summary>Reads what a <see cref="Packer"/> wrote, in the same order.</summary>
internal sealed class Unpacker
{
    private readonly byte[] bytes;
    private readonly List<string> strings = [];
    private int at;

    public Unpacker(byte[] blob)
    {
        Version = blob.Length >= Packer.HeadBytes ? blob[0] & ~Packer.AsItIs : 0;
        int length = Version is >= 1 and <= Packer.Version
            ? BinaryPrimitives.ReadInt32LittleEndian(blob.AsSpan(1))
            : -1;
        if (length < 0)
        {
            throw Damaged();
        }

        if ((blob[0] & Packer.AsItIs) != 0)
        {
            bytes = blob.Length == Packer.HeadBytes + length ? blob : throw Damaged();
            at = Packer.HeadBytes;
            return;
        }

        bytes = new byte[Math.Min(length, 1 << 30)];
        if (!BrotliDecoder.TryDecompress(blob.AsSpan(Packer.HeadBytes), bytes, out int count) || count != length)
        {
            throw Damaged();
        }
    }

    /// <summary>That the blob was written with. A field that came later is read only from its version on.</summary>
    public int Version { get; }

    public long Whole() => WholeAt(bytes, ref at);

    public int Count() => (int)Whole();

    /// <summary>Passes over so many whole numbers. Each ends with a byte under 0x80.</summary>
    public void SkipWholes(int count)
    {
        // Each number takes a byte at least, so a stretch of one byte for each never passes the last of them.
        for (int left = count; left > 0; )
        {
            var stretch = bytes.AsSpan(at, left);
            at += stretch.Length;
            left = CountUnfinished(stretch);
        }
    }

    /// <summary>Another reader of the numbers from here on, which does not move this one.</summary>
    public Unpacker Bookmark() => (Unpacker)MemberwiseClone();

    public double Number()
    {
        double value = BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(at));
        at += sizeof(double);
        return value;
    }

    public double? OptionalNumber()
    {
        double value = Number();
        return double.IsNaN(value) ? null : value;
    }

    /// <summary>An optional number that earlier blobs do not have.</summary>
    public double? NumberSince(int version) => Version >= version ? OptionalNumber() : null;

    public string Text()
    {
        int code = Count();
        if (code >= 0)
        {
            return strings[code];
        }

        int length = -1 - code;
        strings.Add(Encoding.UTF8.GetString(bytes, at, length));
        at += length;
        return strings[^1];
    }

    public SourceLine Place() => new(Text(), Count());

    public GeoPoint Position() => new(Number(), Number());

    public long[] Series(int count, int order = 1)
    {
        long[] values = new long[count];
        Series(values, order);
        return values;
    }

    /// <summary>Reads a series of as many as there is room for.</summary>
    public void Series(Span<long> values, int order = 1)
    {
        byte[] from = bytes;
        int next = at;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = WholeAt(from, ref next);
        }

        at = next;
        for (int round = 0; round < order; round++)
        {
            Accumulate(values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long WholeAt(byte[] bytes, ref int at)
    {
        byte next = bytes[at++];
        ulong value = next & 0x7fu;
        for (int shift = 7; next >= 0x80; shift += 7)
        {
            next = bytes[at++];
            value |= (ulong)(next & 0x7f) << shift;
        }

        return (long)(value >> 1) ^ -(long)(value & 1);
    }

    /// <summary>The bytes that do not end a number. They are few in the long series.</summary>
    private static int CountUnfinished(ReadOnlySpan<byte> stretch)
    {
        int count = 0;
        while (stretch.IndexOfAnyInRange<byte>(0x80, 0xff) is >= 0 and var found)
        {
            count++;
            stretch = stretch[(found + 1)..];
        }

        return count;
    }

    /// <summary>Replaces steps by their running total.</summary>
    private static void Accumulate(Span<long> steps)
    {
        long total = 0;
        foreach (ref long step in steps)
        {
            total += step;
            step = total;
        }
    }

    private static StoreException Damaged() =>
        new("The store holds a damaged block of data. Restore it from a backup, or run the pipeline into a new one.");
}
