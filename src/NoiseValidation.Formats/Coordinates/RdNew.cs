using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace NoiseValidation.Formats.Coordinates;

/// <summary>
/// The Dutch national grid (EPSG:28992), by its seven-parameter datum shift. That is within half a metre of
/// RDNAPTRANS2018.
/// </summary>
internal static class RdNew
{
    public const string Definition = """
        PROJCS["Amersfoort / RD New",
          GEOGCS["Amersfoort",
            DATUM["Amersfoort", SPHEROID["Bessel 1841", 6377397.155, 299.1528128],
              TOWGS84[565.4171, 50.3319, 465.5524, -0.398957, 0.343988, -1.87740, 4.0725]],
            PRIMEM["Greenwich", 0], UNIT["degree", 0.0174532925199433]],
          PROJECTION["Oblique_Stereographic"],
          PARAMETER["latitude_of_origin", 52.15616055555555], PARAMETER["central_meridian", 5.38763888888889],
          PARAMETER["scale_factor", 0.9999079], PARAMETER["false_easting", 155000], PARAMETER["false_northing", 463000],
          UNIT["metre", 1]]
        """;

    private static readonly MathTransform ToWgs84 = new CoordinateTransformationFactory()
        .CreateFromCoordinateSystems(
            new CoordinateSystemFactory().CreateFromWkt(Definition),
            GeographicCoordinateSystem.WGS84
        )
        .MathTransform;

    public static GeoPoint ToGeo(double x, double y)
    {
        var (lon, lat) = ToWgs84.Transform(x, y);
        return new(lat, lon);
    }
}
