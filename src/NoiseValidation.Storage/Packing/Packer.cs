using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace NoiseValidation.Storage.Packing;

/// <summary>
/// Writes the store's blobs: a version byte and a length, then variable-length integers, doubles and strings, which
/// Brotli compresses if they are many. What has been written this way must stay readable, so a change of layout takes a
/// new version.
/// </summary>
internal sealed class Packer
{
    /// <summary>Stores of format 3 hold blobs of version 1, and those of format 9 also of version 2.</summary>
    public const byte Version = 4;

    /// <summary>This bit beside the version says that the content is not compressed.</summary>
    public const byte AsItIs = 0x80;

    /// <summary>The version, and the length of the content before compression.</summary>
    public const int HeadBytes = 1 + sizeof(int);

    /// <summary>On less, such as one event's levels, Brotli takes long to set up and saves next to nothing.</summary>
    private const int WorthCompressing = 512;

    private const int LongestWhole = 10;
    private const int ValuesAtOnce = 64;

    private readonly ArrayBufferWriter<byte> bytes = new(WorthCompressing);
    private readonly Dictionary<string, int> strings = [];
    private string? lastText;
    private int lastIndex;

    public ReadOnlySpan<byte> Written => bytes.WrittenSpan;

    public Packer Whole(long value)
    {
        bytes.Advance(Write(value, bytes.GetSpan(LongestWhole), at: 0));
        return this;
    }

    /// <summary>A null is kept as NaN.</summary>
    public Packer Number(double? value)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(bytes.GetSpan(8), value ?? double.NaN);
        bytes.Advance(8);
        return this;
    }

    /// <summary>A string that was written before takes only its number.</summary>
    public Packer Text(string value)
    {
        if (ReferenceEquals(value, lastText) || strings.TryGetValue(value, out lastIndex))
        {
            lastText = value;
            return Whole(lastIndex);
        }

        lastText = null;

        byte[] utf8 = Encoding.UTF8.GetBytes(value);
        strings.Add(value, strings.Count);
        Whole(-1 - utf8.Length);
        bytes.Write(utf8);
        return this;
    }

    public Packer Place(SourceLine place) => Text(place.File).Whole(place.Line);

    public Packer Position(GeoPoint point) => Number(point.Lat).Number(point.Lon);

    /// <summary>A column of whole numbers as differences, of the first or second order.</summary>
    public Packer Series(ReadOnlySpan<long> values, int order = 1)
    {
        Span<long> differences = stackalloc long[ValuesAtOnce];
        long last = 0;
        long lastStep = 0;
        for (; !values.IsEmpty; values = values[Math.Min(ValuesAtOnce, values.Length)..])
        {
            var some = values[..Math.Min(ValuesAtOnce, values.Length)];
            var steps = differences[..some.Length];
            last = Differentiate(some, last, steps);
            if (order == 2)
            {
                lastStep = Differentiate(steps, lastStep, steps);
            }

            bytes.Advance(Write(steps, bytes.GetSpan(steps.Length * LongestWhole)));
        }

        return this;
    }

    /// <summary>The same for a number that each item has.</summary>
    public Packer Series<T>(ReadOnlySpan<T> items, Func<T, long> value, int order = 1)
    {
        long[] values = ArrayPool<long>.Shared.Rent(items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            values[i] = value(items[i]);
        }

        Series(values.AsSpan(0, items.Length), order);
        ArrayPool<long>.Shared.Return(values);
        return this;
    }

    public byte[] ToBlob() => bytes.WrittenCount < WorthCompressing ? Blob(Version | AsItIs, Written) : Compressed();

    /// <param name="before">The value that came before these.</param>
    /// <param name="steps">Gets each value less the one before it. It may be the values themselves.</param>
    /// <returns>The last value.</returns>
    private static long Differentiate(ReadOnlySpan<long> values, long before, Span<long> steps)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            long value = values[i];
            steps[i] = value - before;
            before = value;
        }

        return before;
    }

    /// <returns>How many bytes they took.</returns>
    private static int Write(ReadOnlySpan<long> values, Span<byte> to)
    {
        int filled = 0;
        foreach (long value in values)
        {
            filled = Write(value, to, filled);
        }

        return filled;
    }

    /// <summary>Zigzag, so that a small number of either sign takes one byte.</summary>
    /// <returns>Where the next one goes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(long value, Span<byte> to, int at)
    {
        ulong rest = (ulong)((value << 1) ^ (value >> 63));
        for (; rest >= 0x80; rest >>= 7)
        {
            to[at++] = (byte)(rest | 0x80);
        }

        to[at] = (byte)rest;
        return at + 1;
    }

    private byte[] Compressed()
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(bytes.WrittenCount));
        byte[] blob = BrotliEncoder.TryCompress(Written, buffer, out int count, quality: 1, window: 18)
            ? Blob(Version, buffer.AsSpan(0, count))
            : throw new InvalidOperationException("Brotli needed more than its own stated bound.");
        ArrayPool<byte>.Shared.Return(buffer);
        return blob;
    }

    private byte[] Blob(byte first, ReadOnlySpan<byte> content)
    {
        byte[] blob = new byte[HeadBytes + content.Length];
        blob[0] = first;
        BinaryPrimitives.WriteInt32LittleEndian(blob.AsSpan(1), bytes.WrittenCount);
        content.CopyTo(blob.AsSpan(HeadBytes));
        return blob;
    }
}
