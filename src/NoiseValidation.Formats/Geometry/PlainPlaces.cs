using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Geometry;

/// <param name="Population">It decides which places are named first. Null where it is not known.</param>
internal sealed record NamedPlace(string Name, GeoPoint Position, double? Population);

/// <summary>The towns and districts that a map names.</summary>
internal sealed class PlainPlaces : IInputFormat<NamedPlace>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } = ["name", "place", "lat", "lon", "rd_x", "rd_y", "population"];

    public bool Recognises(Source source) => source.Has("name") && (source.Has("lat") || source.Has("rd_x"));

    public IEnumerable<NamedPlace> Read(Source source)
    {
        var name = source.Text(source.Has("place") && !source.Has("name") ? "place" : "name");
        var position = source.Position();
        var population = source.Number("population", 0, 1e8, required: false);
        return source.Rows(
            row => new NamedPlace(name.Required(row), position(row), population.Optional(row)),
            skip: row => row.StartsAsComment ? "a comment" : null
        );
    }
}
