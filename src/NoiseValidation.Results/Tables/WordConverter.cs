using System.Text.Json;
using System.Text.Json.Serialization;

namespace NoiseValidation.Results.Tables;

/// <summary>Writes a state to JSON as its word.</summary>
internal sealed class WordConverter<T> : JsonConverter<T>
    where T : notnull
{
    private static readonly ValueForm<T> Form = ValueForm.Of<T>();

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return Form.FromStored(StoredValue.OfText(reader.GetString() ?? ""));
        }
        catch (FormatException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Form.ToStored(value).Text);
}
