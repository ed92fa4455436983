using System.Text;
using System.Text.Json;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Geometry;

/// <param name="Properties">By their names, in any case.</param>
/// <param name="Lines">Its lines and the rings of its polygons. A point is a line of one.</param>
internal sealed record GeoFeature(IReadOnlyDictionary<string, string> Properties, IReadOnlyList<GeoPoint[]> Lines)
{
    /// <summary>Empty if it has no such property.</summary>
    public string Text(string property) => Properties.GetValueOrDefault(property, "").Trim();
}

/// <summary>Reads GeoJSON (RFC 7946), whose positions are longitude and then latitude.</summary>
internal static class GeoJson
{
    private static readonly string[] Marks = ["\"features\"", "\"FeatureCollection\"", "\"coordinates\""];

    public static bool Recognises(InputFile file)
    {
        string start = Encoding.UTF8.GetString(JsonText.Start(file.Head));
        return start.StartsWith('{') && Marks.Any(mark => start.Contains(mark, StringComparison.Ordinal));
    }

    /// <summary>A collection's features; or the one feature or geometry that the file is.</summary>
    public static List<GeoFeature> Read(InputFile file)
    {
        using var document = JsonText.Whole(file);
        var root = document.RootElement;
        var features = JsonText.Member(root, "features") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray()]
            : new List<JsonElement> { root };
        var read = features.ConvertAll(feature => new GeoFeature(PropertiesOf(feature), [.. LinesOf(feature, file)]));
        return read.Exists(feature => feature.Lines.Count > 0)
            ? read
            : throw file.Refusal("it has no GeoJSON geometry", "Export the layer again as GeoJSON.");
    }

    private static Dictionary<string, string> PropertiesOf(JsonElement feature)
    {
        Dictionary<string, string> properties = new(StringComparer.OrdinalIgnoreCase);
        if (JsonText.Member(feature, "properties") is { ValueKind: JsonValueKind.Object } members)
        {
            foreach (var member in members.EnumerateObject())
            {
                properties[JsonText.NameOf(member)] = JsonText.Cell(member.Value);
            }
        }

        return properties;
    }

    /// <param name="value">A feature, a geometry, a list of either, or coordinates at any depth.</param>
    private static IEnumerable<GeoPoint[]> LinesOf(JsonElement value, InputFile file)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            if (JsonText.Cell(JsonText.Member(value, "type")) == "MultiPoint")
            {
                return LinesOf(JsonText.Member(value, "coordinates"), file).SelectMany(points => points.Chunk(1));
            }

            string[] holders = ["geometry", "geometries", "coordinates"];
            return holders.SelectMany(name => LinesOf(JsonText.Member(value, name), file));
        }

        if (IsPosition(value))
        {
            return
            [
                [PositionOf(value, file)],
            ];
        }

        if (IsPosition(JsonText.Item(value, 0)))
        {
            return
            [
                [.. value.EnumerateArray().Select(position => PositionOf(position, file))],
            ];
        }

        return value.ValueKind == JsonValueKind.Array
            ? value.EnumerateArray().SelectMany(item => LinesOf(item, file))
            : [];
    }

    private static bool IsPosition(JsonElement value) => JsonText.Item(value, 0).ValueKind == JsonValueKind.Number;

    private static GeoPoint PositionOf(JsonElement position, InputFile file) =>
        JsonText.Number(JsonText.Item(position, 0)) is >= -180 and <= 180 and var lon
        && JsonText.Number(JsonText.Item(position, 1)) is >= -90 and <= 90 and var lat
            ? new(lat, lon)
            : throw file.Refusal(
                $"{RowException.Quote(position.GetRawText())} is not a longitude and a latitude",
                "Export the layer in WGS 84 (EPSG:4326)."
            );
}
