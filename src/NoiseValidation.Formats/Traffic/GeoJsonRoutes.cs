using System.Globalization;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Models.Traffic;

namespace NoiseValidation.Formats.Traffic;

/// <summary>Routes as the lines of a GeoJSON file, each named by its properties.</summary>
internal sealed class GeoJsonRoutes : IInputFormat<NamedRoute>
{
    public string Name => "geojson";

    public bool Recognises(Source source) => GeoJson.Recognises(source.File);

    public IEnumerable<NamedRoute> Read(Source source)
    {
        var file = source.File;
        foreach (var (index, feature) in GeoJson.Read(file).Index())
        {
            InputException Wrong(string cause, string remedy) => file.Refusal($"feature {index + 1} {cause}", remedy);

            string name = feature.Text("route") is { Length: > 0 } route ? route : feature.Text("name");
            if (name.Length == 0 || feature.Lines is not [var line])
            {
                throw Wrong(
                    "is not one named line",
                    "Make each route one LineString, with a property 'route' or 'name'."
                );
            }

            var operation = Operations.Named(feature.Text("operation").ToUpperInvariant())
                ?? throw Wrong(
                    "has an operation that is neither arrival nor departure",
                    "Correct it, or leave it out."
                );
            double? spreadM = feature.Text("spread_m") switch
            {
                "" => null,
                var text
                    when double.TryParse(text, CultureInfo.InvariantCulture, out double number)
                        && number is >= 0 and <= PlainRoutes.WidestSpreadM => number,
                _ => throw Wrong(
                    $"has a spread_m that is not from 0 to {PlainRoutes.WidestSpreadM}",
                    "Correct it, or leave it out for Doc 29's."
                ),
            };
            source.Log.Rows++;
            yield return PlainRoutes.Checked(
                new(
                    name,
                    operation,
                    Runway.Designator(feature.Text("runway")),
                    [.. line.Select(point => new RoutePoint(point, spreadM))],
                    file.Line()
                )
            );
        }
    }
}
