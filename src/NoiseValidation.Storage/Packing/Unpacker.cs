using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using NoiseValidation.Storage.Databases;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Whole()
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[at++];
            value |= (ulong)(next & 0x7f) << shift;
            if (next < 0x80)
            {
                return (long)(value >> 1) ^ -(long)(value & 1);
            }
        }
    }

    public int Count() => (int)Whole();

    /// <summary>Passes over so many whole numbers. Each ends with a byte under 0x80.</summary>
    public void SkipWholes(int count)
    {
        int next = at;
        for (int left = count; left > 0; next++)
        {
            left -= 1 - (bytes[next] >> 7);
        }

        at = next;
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

    /// <summary>As many as there is room for.</summary>
    public void Series(Span<long> values, int order = 1)
    {
        long last = 0;
        long lastStep = 0;
        for (int i = 0; i < values.Length; i++)
        {
            long step = Whole() + lastStep;
            last += step;
            lastStep = order == 2 ? step : 0;
            values[i] = last;
        }
    }

    private static StoreException Damaged() =>
        new("The store holds a damaged block of data. Restore it from a backup, or run the pipeline into a new one.");
}
