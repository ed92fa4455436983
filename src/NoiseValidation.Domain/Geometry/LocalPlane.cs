namespace NoiseValidation.Domain.Geometry;

/// <summary>Latitude and longitude on WGS 84, in degrees.</summary>
internal readonly record struct GeoPoint(double Lat, double Lon);

/// <summary>
/// The plane that touches the WGS 84 ellipsoid at the airport. Within 100 km it shortens distances by about
/// 0.01 % at most. Heights stay heights: the ground is taken as flat between an aircraft and a monitor that hears it.
/// </summary>
internal sealed class LocalPlane
{
    private const double SemiMajorAxisM = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;

    private readonly Point3 centre;
    private readonly Point3 east;
    private readonly Point3 north;

    public LocalPlane(GeoPoint origin)
    {
        Origin = origin;
        centre = EarthCentred(origin);
        var (sinLat, cosLat) = Math.SinCos(Units.Radians(origin.Lat));
        var (sinLon, cosLon) = Math.SinCos(Units.Radians(origin.Lon));
        east = new(-sinLon, cosLon, 0);
        north = new(-sinLat * cosLon, -sinLat * sinLon, cosLat);
    }

    public GeoPoint Origin { get; }

    public Point3 ToLocal(GeoPoint point, double heightM = 0)
    {
        var chord = EarthCentred(point) - centre;
        var flat = new Point3(chord.Dot(east), chord.Dot(north), 0);

        // Keeping the chord's length stops the far side of the earth from folding back onto the airport.
        var direction = flat.GroundLength > 0 ? flat.GroundDirection : new Point3(1, 0, 0);
        return (direction * chord.Length) with { Z = heightM };
    }

    public GeoPoint ToGeo(Point3 point)
    {
        const double metresPerDegree = 111_200;
        var guess = Origin;
        for (int i = 0; i < 8; i++)
        {
            var miss = point - ToLocal(guess);
            guess = new(
                guess.Lat + miss.Y / metresPerDegree,
                guess.Lon + miss.X / metresPerDegree / Math.Cos(Units.Radians(guess.Lat))
            );
        }

        return guess;
    }

    private static Point3 EarthCentred(GeoPoint point)
    {
        var (sinLat, cosLat) = Math.SinCos(Units.Radians(point.Lat));
        var (sinLon, cosLon) = Math.SinCos(Units.Radians(point.Lon));
        double radius = SemiMajorAxisM / Math.Sqrt(1 - EccentricitySquared * sinLat * sinLat);
        return new(radius * cosLat * cosLon, radius * cosLat * sinLon, radius * (1 - EccentricitySquared) * sinLat);
    }
}
