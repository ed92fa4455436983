using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace NoiseValidation.Formats.Files;

/// <summary>A file, or a file inside an archive. It can be opened any number of times.</summary>
/// <param name="name">What messages call it.</param>
internal sealed class InputFile(string name, Func<Stream> open)
{
    private const int HeadBytes = 4096;
    private const int BufferBytes = 1 << 16;
    private const int BuffersForEncoding = 64;

    private byte[]? head;
    private bool? startsAsUtf8;

    public string Name => name;

    /// <summary>The name without its folder and its endings.</summary>
    public string Stem =>
        Path.GetFileNameWithoutExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name);

    /// <summary>The first 4 KB, from which a format is recognised.</summary>
    public ReadOnlySpan<byte> Head => head ??= ReadHead();

    /// <summary>Whether the first sign in its first 4 MB that is not ASCII, if there is one, is in UTF-8.</summary>
    public bool StartsAsUtf8 => startsAsUtf8 ??= ReadsAsUtf8();

    public static InputFile At(string path, string? name = null)
    {
        // A pipe can be read only once, so what it gives is kept.
        byte[]? piped = null;
        return new(name ?? path, OpenPath);

        Stream OpenPath()
        {
            if (piped is null)
            {
                var stream = new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    BufferBytes,
                    FileOptions.SequentialScan
                );
                if (stream.CanSeek)
                {
                    return stream;
                }

                piped = IntoMemory(stream).ToArray();
            }

            return new MemoryStream(piped);
        }
    }

    public SourceLine Line(int line = 0) => new(name, line);

    /// <summary>The error for a fault of the file as a whole, and not of one line.</summary>
    public InputException Refusal(string cause, string remedy, SettingRequest? request = null) =>
        new(Line(), cause, remedy, request);

    public Stream Open()
    {
        try
        {
            return open();
        }
        catch (Exception error) when (IsFailureToOpen(error))
        {
            string cause = error is FileNotFoundException or DirectoryNotFoundException
                ? "there is no such file"
                : $"it cannot be opened ({error.Message.TrimEnd('.')})";
            throw Refusal(cause, "Check the path, and that it is a file you may read.");
        }
    }

    /// <summary>All its bytes, in a stream that can be changed and can grow.</summary>
    public MemoryStream CopyInMemory() => IntoMemory(Open());

    public string Sha256()
    {
        using var stream = Open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>What the provenance says of a table that is read whole, and not stored.</summary>
    public SourceFile AsSource(string kind) =>
        new()
        {
            Kind = kind,
            Path = name,
            Sha256 = Sha256(),
        };

    /// <summary>
    /// Opens it for formats that are read from the end. A file inside an archive is unpacked into memory.
    /// </summary>
    public Stream OpenSeekable()
    {
        var stream = Open();
        return stream.CanSeek ? stream : IntoMemory(stream);
    }

    /// <inheritdoc cref="Archives.Unpack(InputFile)"/>
    public IEnumerable<InputFile> Unpacked() => Archives.Unpack(this);

    private static bool IsFailureToOpen(Exception error) =>
        error
            is IOException
                or UnauthorizedAccessException
                or InvalidDataException
                or NotSupportedException
                or ArgumentException;

    /// <summary>Reads the stream to its end, and closes it.</summary>
    private static MemoryStream IntoMemory(Stream stream)
    {
        using (stream)
        {
            var copy = new MemoryStream();
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private bool ReadsAsUtf8()
    {
        using var stream = Open();
        Span<byte> buffer = stackalloc byte[BufferBytes];
        for (int i = 0; i < BuffersForEncoding; i++)
        {
            var bytes = buffer[..stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
            int first = bytes.IndexOfAnyExceptInRange((byte)0, (byte)sbyte.MaxValue);
            if (first >= 0)
            {
                return Rune.DecodeFromUtf8(bytes[first..], out _, out _) != OperationStatus.InvalidData;
            }
        }

        return true;
    }

    private byte[] ReadHead()
    {
        using var reader = new BinaryReader(Open());
        return reader.ReadBytes(HeadBytes);
    }
}
