using NoiseValidation.Formats.Files;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace NoiseValidation.Formats.Coordinates;

/// <summary>A position in a file's own coordinates.</summary>
internal readonly record struct MapPoint(double X, double Y);

/// <summary>The coordinates that a grid or a picture is in.</summary>
internal sealed record Projection(string Name, Func<GeoPoint, MapPoint> Of)
{
    /// <summary>These lie within two metres of WGS 84, and need no shift.</summary>
    private static readonly string[] NearWgs84 =
    [
        "WGS",
        "World",
        "ETRS",
        "European_Terrestrial",
        "European Terrestrial",
        "1983",
        "NAD83",
        "GDA",
        "RGF",
        "SIRGAS",
        "MAGNA",
    ];

    public static Projection Degrees { get; } = new("degrees", point => new(point.Lon, point.Lat));

    public static Projection Dutch => From("RD New", new CoordinateSystemFactory().CreateFromWkt(RdNew.Definition));

    private static Projection WebMercator => From("Web Mercator", ProjectedCoordinateSystem.WebMercator);

    /// <summary>That of a .prj file.</summary>
    /// <exception cref="InputException">It cannot be converted to.</exception>
    public static Projection Read(InputFile file)
    {
        string text = TextDecoding.ReadAll(file).Trim();
        bool Says(string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

        // Esri's files leave out RD New's shift of datum, and have a name of their own for Web Mercator.
        if (Says("RD_New") || Says("RD New"))
        {
            return Dutch;
        }

        if (Says("Mercator_Auxiliary_Sphere") || Says("Pseudo-Mercator"))
        {
            return WebMercator;
        }

        const string remedy = "Export the file in WGS 84, as degrees or UTM.";
        try
        {
            var system = new CoordinateSystemFactory().CreateFromWkt(text);
            if (!Says("TOWGS84") && !NearWgs84.Any(Says))
            {
                throw file.Refusal("it does not say how its datum lies to WGS 84", remedy);
            }

            return system is ProjectedCoordinateSystem { Projection: { ClassName: "Azimuthal_Equidistant" } about }
                ? About(about)
                : From(system.Name, system);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Refusal("its coordinate system cannot be read, or is not supported", remedy);
        }
    }

    /// <summary>For a file that does not say: the one of the usual systems that puts the airport in or near it.</summary>
    /// <param name="corner">Of the file.</param>
    /// <param name="opposite">The corner across from that.</param>
    /// <exception cref="InputException">None does.</exception>
    public static Projection Likely(InputFile file, MapPoint corner, MapPoint opposite, GeoPoint airport)
    {
        int zone = (int)Math.Floor((airport.Lon + 180) / 6) % 60 + 1;
        bool isDutch = airport is { Lat: > 50 and < 54, Lon: > 3 and < 8 };
        Projection[] usual =
        [
            Degrees,
            .. isDutch ? [Dutch] : Array.Empty<Projection>(),
            From($"UTM zone {zone}", ProjectedCoordinateSystem.WGS84_UTM(zone, zoneIsNorth: airport.Lat >= 0)),
            WebMercator,
        ];

        bool IsNear(Projection projection)
        {
            const double nearDegrees = 0.5;
            var at = projection.Of(airport);
            double reach = Math.Abs(
                projection.Of(airport with { Lat = airport.Lat - Math.CopySign(nearDegrees, airport.Lat) }).Y - at.Y
            );
            bool IsBetween(double value, double one, double other) =>
                value >= Math.Min(one, other) - reach && value <= Math.Max(one, other) + reach;

            return IsBetween(at.X, corner.X, opposite.X) && IsBetween(at.Y, corner.Y, opposite.Y);
        }

        return Array.Find(usual, IsNear)
            ?? throw file.Refusal(
                $"it lies far from the airport in each of {string.Join(", ", usual.Select(each => each.Name))}",
                "Check that it is the right file, and put its .prj file beside it."
            );
    }

    private static Projection From(string name, CoordinateSystem system)
    {
        var transform = new CoordinateTransformationFactory()
            .CreateFromCoordinateSystems(GeographicCoordinateSystem.WGS84, system)
            .MathTransform;
        return new(name, point =>
        {
            var (x, y) = transform.Transform(point.Lon, point.Lat);
            return new(x, y);
        });
    }

    /// <summary>The projection of our own grids, which the library lacks.</summary>
    private static Projection About(IProjection given)
    {
        double Parameter(string name) => given.GetParameter(name)?.Value ?? 0;

        var plane = new LocalPlane(new(Parameter("Latitude_Of_Origin"), Parameter("Central_Meridian")));
        var origin = new MapPoint(Parameter("False_Easting"), Parameter("False_Northing"));
        return new("azimuthal equidistant", point =>
        {
            var local = plane.ToLocal(point);
            return new(origin.X + local.X, origin.Y + local.Y);
        });
    }
}
