using System.Runtime.CompilerServices;
using System.Text;

namespace NoiseValidation.Formats.Files;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    /// <summary>A file is opened several times, mostly for its first lines, and each time gets new buffers.</summary>
    private const int BufferBytes = 1 << 14;

    /// <summary>A byte-order mark, a zero-width space, the two marks of direction, and DOS's end of file.</summary>
    private const string Invisible = "\uFEFF\u200B\u200E\u200F\u001A";

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding? Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// A byte-order mark decides; then the setting; then UTF-16 by its zero bytes; else UTF-8, with bytes that are not
    /// read as Windows-1252.
    /// </summary>
    /// <param name="onLegacyByte">Called when that last rule is used.</param>
    public static TextReader Open(InputFile file, string? encodingName = null, Action? onLegacyByte = null)
    {
        var named = encodingName is null ? null : Named(encodingName);
        var encoding = named ?? Guess(file.Head, onLegacyByte);
        var reader = new StreamReader(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferBytes);
        return new LineLimitReader(reader, file.Name);
    }

    /// <summary>The whole of a small file.</summary>
    public static string ReadAll(InputFile file)
    {
        using var reader = Open(file);
        var text = new StringBuilder();
        char[] buffer = new char[1 << 14];
        for (int count = reader.Read(buffer); count > 0; count = reader.Read(buffer))
        {
            text.Append(buffer, 0, count);
            if (text.Length > InputLimits.SmallFileChars)
            {
                throw new InputException(
                    file.Line(),
                    $"it is over {InputLimits.SmallFileChars >> 20} MB, the limit for this kind of file",
                    "Check that it is the right file."
                );
            }
        }

        return text.ToString();
    }

    /// <summary>Without padding, including the invisible characters that copying from a page brings along.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.Length == 0 || (IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1])) ? text : TrimPadded(text);

    private static ReadOnlySpan<char> TrimPadded(ReadOnlySpan<char> text) => text.Trim().Trim(Invisible).Trim();

    private static bool IsVisibleAscii(char c) => c is > ' ' and <= '~';

    private static Encoding Guess(ReadOnlySpan<byte> head, Action? onLegacyByte)
    {
        // In UTF-16, one byte of each Latin letter is zero.
        int zerosFirst = 0;
        int zerosSecond = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            zerosFirst += head[i] == 0 ? 1 : 0;
            zerosSecond += head[i + 1] == 0 ? 1 : 0;
        }

        int manyZeros = head.Length / 3;
        if (zerosSecond > manyZeros && zerosFirst < zerosSecond / 8)
        {
            return Encoding.Unicode;
        }

        if (zerosFirst > manyZeros && zerosSecond < zerosFirst / 8)
        {
            return Encoding.BigEndianUnicode;
        }

        return Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new LegacyFallback(onLegacyByte));
    }

    /// <summary>Reads the bytes that are not UTF-8 as Windows-1252.</summary>
    private sealed class LegacyFallback(Action? onUse) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Pending(onUse);

        private sealed class Pending(Action? onUse) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                onUse?.Invoke();
                text = Encoding.GetEncoding(1252).GetString(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious()
            {
                if (next == 0)
                {
                    return false;
                }

                next--;
                return true;
            }
        }
    }
}
