using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace NoiseValidation.Domain.Provenance;

/// <summary>
/// A <see cref="Digest"/> of many values, none of which is kept. Each is marked with its kind and length, so two
/// different series never give the same bytes.
/// </summary>
internal sealed class RunningDigest : IDisposable
{
    private const int MarkBytes = 1 + sizeof(long);

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Each call into the hash costs more than a small value does.</summary>
    private readonly byte[] waiting = new byte[8192];

    private int filled;

    private enum Kind : byte
    {
        Nothing,
        Number,
        Bytes,
    }

    public void AddNothing() => Mark(Kind.Nothing, 0);

    public void Add(long number) => Mark(Kind.Number, number);

    public void Add(string text) => Add(MemoryMarshal.AsBytes(text.AsSpan()));

    public void Add(ReadOnlySpan<byte> bytes)
    {
        Mark(Kind.Bytes, bytes.Length);
        if (bytes.TryCopyTo(waiting.AsSpan(filled)))
        {
            filled += bytes.Length;
        }
        else
        {
            Flush();
            hash.AppendData(bytes);
        }
    }

    public string Finish()
    {
        Flush();
        return Digest.Of(hash.GetHashAndReset());
    }

    public void Dispose() => hash.Dispose();

    private void Mark(Kind kind, long number)
    {
        if (filled + MarkBytes > waiting.Length)
        {
            Flush();
        }

        waiting[filled] = (byte)kind;
        BinaryPrimitives.WriteInt64LittleEndian(waiting.AsSpan(filled + 1), number);
        filled += MarkBytes;
    }

    private void Flush()
    {
        hash.AppendData(waiting, 0, filled);
        filled = 0;
    }
}
