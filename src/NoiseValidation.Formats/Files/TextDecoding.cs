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

    private const int ExcelCodePage = 1252;

    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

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

    /// <summary>A byte-order mark decides, and then the setting. Else it is UTF-8, or Excel's Windows-1252.</summary>
    /// <param name="log">Is told where it is the last.</param>
    public static TextReader Open(InputFile file, string? encodingName = null, Action<string>? log = null)
    {
        var named = encodingName is null ? null : Named(encodingName);
        var encoding = named ?? (file.StartsAsUtf8 ? StrictUtf8 : Encoding.GetEncoding(ExcelCodePage));
        var reader = new StreamReader(file.Open(), encoding, detectEncodingFromByteOrderMarks: true, BufferBytes);
        if (named is null && !file.StartsAsUtf8 && file.Head is not ([0xff, 0xfe, ..] or [0xfe, 0xff, ..]))
        {
            log?.Invoke("it is not UTF-8, and was read as Windows-1252 (set encoding if that is wrong)");
        }

        return new LineLimitReader(reader, file);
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
                throw file.Refusal(
                    $"it is over {InputLimits.SmallFileChars >> 20} MB, the limit for this kind of file",
                    "Check that it is the right file."
                );
            }
        }

        return text.ToString();
    }

    /// <summary>
    /// The text without padding, including the invisible characters that copying from a page brings along.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.Length == 0 || (IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1])) ? text : TrimPadded(text);

    private static ReadOnlySpan<char> TrimPadded(ReadOnlySpan<char> text) => text.Trim().Trim(Invisible).Trim();

    private static bool IsVisibleAscii(char c) => c is > ' ' and <= '~';
}
