using System.Text.Json;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Tracks;

/// <summary>A callsign, type or address from JSON that is not a table.</summary>
internal static class JsonCode
{
    private const int MostChars = 40;

    /// <summary>
    /// The value in capitals, and only its printable ASCII. Empty if it is not text, or says "no value".
    /// </summary>
    public static string Of(JsonElement value)
    {
        string text = value.ValueKind == JsonValueKind.String ? JsonText.Cell(value) : "";

        // A blank in a transponder's callsign can come through as @.
        var printable = text.Where(character => character is >= ' ' and <= '~' and not '@');
        string code = string.Concat(printable.Take(MostChars)).Trim().ToUpperInvariant();
        return CellText.IsMissing(code) ? "" : code;
    }
}
