using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace NoiseValidation.Domain.Provenance;

/// <summary>
/// A <see cref="Digest"/> of many values, none of which is kept. Each is marked with its kind and length, so two
/// different series never give the same bytes.
/// </summary>
internal sealed class RunningDigest : IDisposable
{
    private readonly SHA256 hash = SHA256.Create();

    /// <summary>It is buffered, since each call into the hash costs more than a small value does.</summary>
    private readonly BinaryWriter writer;

    public RunningDigest() =>
        writer = new(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write), 8192));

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
        writer.Write(bytes);
    }

    /// <summary>Closes the stream, which completes the hash. Nothing can be added after this.</summary>
    public string Finish()
    {
        writer.Dispose();
        return Digest.Of(hash.Hash.AsSpan());
    }

    public void Dispose()
    {
        writer.Dispose();
        hash.Dispose();
    }

    private void Mark(Kind kind, long number)
    {
        writer.Write((byte)kind);
        writer.Write(number);
    }
}
