using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Tables;

/// <summary>Reads JSON within the limits, in UTF-8 or in PowerShell's UTF-16, with clear errors for damage.</summary>
internal static class JsonText
{
    private static readonly JsonSerializerOptions Options = new()
    {
        MaxDepth = InputLimits.JsonDepth,
        DefaultBufferSize = 1 << 16,
    };

    private static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <summary>A title line in square brackets is not JSON.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        Start(head) is [(byte)'{' or (byte)'[', .. var rest]
        && Start(rest) is [(byte)'{' or (byte)'[' or (byte)'"' or (byte)']', ..];

    public static bool IsList(InputFile file) => Start(file.Head) is [(byte)'[', ..];

    /// <summary>The start of a file as UTF-8, from its first token.</summary>
    public static ReadOnlySpan<byte> Start(ReadOnlySpan<byte> text)
    {
        if (text.StartsWith(Encoding.Unicode.Preamble))
        {
            text = Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(text[Encoding.Unicode.Preamble.Length..]));
        }
        else if (text.StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[Encoding.UTF8.Preamble.Length..];
        }

        return text.TrimStart(WhiteSpace);
    }

    /// <summary>A file that is one value.</summary>
    public static JsonDocument Whole(InputFile file)
    {
        using var stream = Open(file);
        return Guarded(file, () => JsonDocument.Parse(stream, new() { MaxDepth = InputLimits.JsonDepth }));
    }

    /// <summary>Streams the items of a list, or else the values that the file has one after another.</summary>
    public static IEnumerable<JsonElement> Values(InputFile file)
    {
        using var stream = Open(file);
        using var values = JsonSerializer
            .DeserializeAsyncEnumerable<JsonElement>(stream, topLevelValues: !IsList(file), Options)
            .ToBlockingEnumerable()
            .GetEnumerator();
        while (Guarded(file, values.MoveNext))
        {
            stream.Renew();
            yield return values.Current;
        }
    }

    /// <summary>A value as a cell. Text that is not valid Unicode is given as it is written.</summary>
    public static string Cell(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.String => value.GetString() ?? "",
                JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
                _ => "",
            };
        }
        catch (InvalidOperationException)
        {
            return Encoding.Latin1.GetString(JsonMarshal.GetRawUtf8Value(value)).Trim('"');
        }
    }

    /// <summary>Empty if it is not valid Unicode.</summary>
    public static string NameOf(JsonProperty member)
    {
        try
        {
            return member.Name;
        }
        catch (InvalidOperationException)
        {
            return "";
        }
    }

    /// <summary>An undefined value if there is no such member, or if this is not an object.</summary>
    public static JsonElement Member(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object
            ? value.EnumerateObject().FirstOrDefault(member => NameOf(member) == name).Value
            : default;

    /// <summary>An undefined value if there is no such item, or if this is not a list.</summary>
    public static JsonElement Item(JsonElement value, int index) =>
        value.ValueKind == JsonValueKind.Array && index < value.GetArrayLength() ? value[index] : default;

    public static double? Number(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) ? number : null;

    private static BoundedStream Open(InputFile file)
    {
        var utf8 = file.Head.StartsWith(Encoding.Unicode.Preamble)
            ? Encoding.CreateTranscodingStream(file.Open(), Encoding.Unicode, Encoding.UTF8)
            : file.Open();
        return new(utf8, InputLimits.JsonValueBytes, () => TooLarge(file));
    }

    private static InputException TooLarge(InputFile file) =>
        file.Refusal(
            $"it has a JSON value of over {InputLimits.JsonValueBytes >> 20} MB, which is the limit",
            "Write it as records, or as several files."
        );

    private static T Guarded<T>(InputFile file, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (JsonException error)
        {
            throw new InputException(
                file.Line((int)(error.LineNumber + 1 ?? 0)),
                $"it is cut off, is not valid JSON, or is nested more than {InputLimits.JsonDepth} deep "
                    + $"(byte {error.BytePositionInLine} of the line)",
                "Export it again, with null where it has NaN."
            );
        }
    }
}
