using System.Text.Json;

namespace NoiseValidation.Formats.Export;

/// <summary>A contour, with the properties that say what it is of.</summary>
/// <param name="Properties">Texts, numbers and nulls, by their names.</param>
internal sealed record ContourFeature(Contour Contour, Dictionary<string, object?> Properties)
{
    /// <summary>A contour of one flight's footprint.</summary>
    public static ContourFeature OfProfile(string profile, string metric, Contour contour) =>
        new(
            contour,
            new()
            {
                ["profile"] = profile,
                ["metric"] = metric,
                ["level_db"] = contour.LevelDb,
                ["area_km2"] = Rounded(contour.AreaKm2),
                ["cut_off"] = contour.IsCutOff,
            }
        );

    /// <summary>A contour of a period's map.</summary>
    public static ContourFeature OfMap(ContourSet set, Contour contour) =>
        new(
            contour,
            new()
            {
                ["model"] = set.Label,
                ["metric"] = set.Map.Metric.Title,
                [set.Map.Metric.IsCount ? "flights_per_day" : "level_db"] = contour.LevelDb,
                ["area_km2"] = Rounded(set.AreaKm2(contour)),
                ["cut_off"] = contour.IsCutOff,
                ["days"] = Rounded(set.Map.Days),
            }
        );

    private static double? Rounded(double? number) => number is { } known ? Math.Round(known, 4) : null;
}

/// <summary>Contours as GeoJSON (RFC 7946), in longitude and latitude.</summary>
internal static class GeoJsonWriter
{
    /// <param name="origin">Of the start of roll or the threshold.</param>
    /// <param name="headingDeg">Of +x, clockwise from north.</param>
    public static string Write(IEnumerable<ContourFeature> contours, GeoPoint origin, double headingDeg)
    {
        var plane = new LocalPlane(origin);
        var (sin, cos) = Math.SinCos(Units.Radians(headingDeg));
        double[] Place(Point3 point)
        {
            var (lat, lon) = plane.ToGeo(new(point.X * sin - point.Y * cos, point.X * cos + point.Y * sin, 0));
            return [Math.Round(lon, 7), Math.Round(lat, 7)];
        }

        var features = contours.Select(feature => new
        {
            type = "Feature",
            properties = feature.Properties,
            geometry = new
            {
                type = "MultiPolygon",
                coordinates = feature.Contour.Polygons.Select(polygon => polygon.Select(ring => ring.Select(Place))),
            },
        });
        return JsonSerializer.Serialize(new { type = "FeatureCollection", features });
    }
}
