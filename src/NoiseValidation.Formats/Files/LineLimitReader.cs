using System.Text;

namespace NoiseValidation.Formats.Files;

/// <summary>
/// Refuses a line longer than <see cref="InputLimits.LineChars"/> before anything has buffered it whole, and bytes that are no text.
/// </summary>
internal sealed class LineLimitReader(StreamReader inner, InputFile file) : TextReader
{
    private const int ChunkChars = 1 << 16;

    private int lineChars;
    private int line = 1;

    public override int Peek()
    {
        try
        {
            return inner.Peek();
        }
        catch (DecoderFallbackException)
        {
            throw NotUtf8();
        }
    }

    /// <summary>A line that is asked for by itself is read through this, a letter at a time.</summary>
    public override int Read()
    {
        int letter;
        try
        {
            letter = inner.Read();
        }
        catch (DecoderFallbackException)
        {
            throw NotUtf8();
        }

        lineChars = letter is '\n' or '\r' or < 0 ? 0 : lineChars + 1;
        line += letter == '\n' ? 1 : 0;
        RequireShortLine();
        return letter;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Decode(buffer[..Math.Min(buffer.Length, ChunkChars)]);
        var chunk = buffer[..count];
        int firstBreak = chunk.IndexOfAny('\n', '\r');
        lineChars += firstBreak < 0 ? count : firstBreak;
        RequireShortLine();
        if (firstBreak >= 0)
        {
            lineChars = count - 1 - chunk.LastIndexOfAny('\n', '\r');
            line += chunk.Count('\n');
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }

    private void RequireShortLine()
    {
        if (lineChars > InputLimits.LineChars)
        {
            throw new InputException(
                file.Line(line),
                $"the line is longer than the limit of {InputLimits.LineChars} characters",
                "Check that this is a text table with one row to a line."
            );
        }
    }

    private int Decode(Span<char> buffer)
    {
        try
        {
            return inner.Read(buffer);
        }
        catch (DecoderFallbackException)
        {
            throw NotUtf8();
        }
    }

    private InputException NotUtf8() =>
        ForeignFile.Refusal(file, hasZeroByte: file.Head.Contains((byte)0))
        ?? new(
            file.Line(line),
            "it starts as UTF-8, but has a byte on this line or a later one that is not",
            "Set encoding for this input: \"windows-1252\" for Excel's CSV, or \"utf-8\" if it is only damaged."
        );
}
