using System.Globalization;
using System.Text;

namespace NoiseValidation.Reports.Parts;

/// <summary>A line of latitude or of longitude.</summary>
/// <param name="Path">In the picture.</param>
internal sealed record GraticuleLine(string Path, MapLabel Label);

/// <summary>Where the airport's plane falls in a map's picture. North is up, and both axes have one scale.</summary>
internal sealed class MapFrame
{
    /// <summary>Narrow enough for its text to be read when the whole map is on a phone.</summary>
    public const int Width = 540;

    private const double MarginShare = 0.13;
    private const double LeastSpanM = 4000;

    /// <summary>The picture is between these shares of its width high.</summary>
    private const double FlattestShape = 0.6;

    private const double TallestShape = 1.15;

    /// <summary>The steps between lines of latitude or longitude.</summary>
    private static readonly double[] RoundDegrees = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];

    private readonly Point3 upperLeft;

    /// <param name="shown">What must be in the picture.</param>
    public MapFrame(IReadOnlyList<Point3> shown)
    {
        var low = new Point3(shown.Min(point => point.X), shown.Min(point => point.Y), 0);
        var high = new Point3(shown.Max(point => point.X), shown.Max(point => point.Y), 0);
        double wideM = Math.Max(LeastSpanM, (high.X - low.X) * (1 + 2 * MarginShare));
        double highM = Math.Max(LeastSpanM, (high.Y - low.Y) * (1 + 2 * MarginShare));
        Height = (int)Math.Round(Width * Math.Clamp(highM / wideM, FlattestShape, TallestShape));
        PixelsPerM = Math.Min(Width / wideM, Height / highM);
        upperLeft = Point3.Between(low, high, 0.5) + new Point3(-Width, Height, 0) * (0.5 / PixelsPerM);
    }

    public int Height { get; }

    public double PixelsPerM { get; }

    /// <summary>A round length of about a sixth of the width.</summary>
    public double ScaleKm =>
        ((double[])[0.5, 1, 2, 5, 10, 20]).MinBy(km => Math.Abs(Math.Log(km * 1000 * PixelsPerM * 6 / Width)));

    public double X(Point3 point) => Math.Round((point.X - upperLeft.X) * PixelsPerM, 1);

    public double Y(Point3 point) => Math.Round((upperLeft.Y - point.Y) * PixelsPerM, 1);

    public bool Shows(Point3 point) => X(point) is >= 0 and <= Width && Y(point) >= 0 && Y(point) <= Height;

    /// <summary>An SVG path, without the points that lie within a pixel and a half of the one before.</summary>
    public string PathOf(IEnumerable<IReadOnlyList<Point3>> lines)
    {
        const double nearPx = 1.5;
        var path = new StringBuilder();
        foreach (var line in lines)
        {
            var last = line[0];
            path.Append(CultureInfo.InvariantCulture, $"M{X(last)},{Y(last)}");
            foreach (
                var point in line.Where(
                    (point, i) => i == line.Count - 1 || (point - last).GroundLength * PixelsPerM >= nearPx
                )
            )
            {
                path.Append(CultureInfo.InvariantCulture, $" {X(point)},{Y(point)}");
                last = point;
            }
        }

        return path.ToString();
    }

    /// <summary>The SVG transform that lays a square of one unit over a picture's place.</summary>
    public string TransformOf(MapImage image)
    {
        var (across, down) = (image.Across * PixelsPerM, image.Down * PixelsPerM);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"matrix({across.X:0.###} {-across.Y:0.###} {down.X:0.###} {-down.Y:0.###} {X(image.Corner)} {Y(image.Corner)})"
        );
    }

    /// <summary>A few lines of each kind. Latitudes are named on the left, and longitudes at the top.</summary>
    public IEnumerable<GraticuleLine> Graticule(LocalPlane plane)
    {
        const int pieces = 8;
        const double clearPx = 32;
        var northWest = plane.ToGeo(upperLeft);
        var southEast = plane.ToGeo(upperLeft + new Point3(Width, -Height, 0) * (1 / PixelsPerM));

        // A line starts at the edge that names it, and runs on past the other.
        Point3[] Line(GeoPoint from, GeoPoint to) =>
            [
                .. Enumerable
                    .Range(0, pieces + 2)
                    .Select(i => (double)i / pieces)
                    .Select(share =>
                        plane.ToLocal(
                            new(
                                Interpolation.Between(from.Lat, to.Lat, share),
                                Interpolation.Between(from.Lon, to.Lon, share)
                            )
                        )
                    ),
            ];

        foreach (double lat in RoundValues(southEast.Lat, northWest.Lat))
        {
            var line = Line(northWest with { Lat = lat }, southEast with { Lat = lat });
            if (Y(line[0]) > clearPx && Y(line[0]) < Height - clearPx)
            {
                yield return new(
                    PathOf([line]),
                    new($"{Math.Abs(lat):0.##}°{(lat < 0 ? 'S' : 'N')}", 3, Y(line[0]) - 3, MapLabels.SmallFont)
                );
            }
        }

        foreach (double lon in RoundValues(northWest.Lon, southEast.Lon))
        {
            var line = Line(northWest with { Lon = lon }, southEast with { Lon = lon });
            if (X(line[0]) > 0 && X(line[0]) < Width - 2 * clearPx)
            {
                yield return new(
                    PathOf([line]),
                    new($"{Math.Abs(lon):0.##}°{(lon < 0 ? 'W' : 'E')}", X(line[0]) + 3, 14, MapLabels.SmallFont)
                );
            }
        }
    }

    private static IEnumerable<double> RoundValues(double low, double high)
    {
        const int most = 5;
        double step = RoundDegrees.FirstOrDefault(each => (high - low) / each <= most, RoundDegrees[^1]);
        return Enumerable
            .Range(0, most + 1)
            .Select(i => step * (Math.Ceiling(low / step) + i))
            .Where(value => value <= high);
    }
}
