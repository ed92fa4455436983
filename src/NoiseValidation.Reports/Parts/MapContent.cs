using System.Globalization;
using NoiseValidation.Reports.Plots;
using OxyPlot;

namespace NoiseValidation.Reports.Parts;

/// <summary>A station on a map.</summary>
/// <param name="ErrorDb">Null where it has none, or the map does not show errors.</param>
/// <param name="Link">To its own view, if it has one.</param>
internal sealed record MapStation(string Name, Point3 Position, double? ErrorDb = null, string? Link = null);

/// <summary>What a map shows, and where that falls in its picture. North is up, and both axes have one scale.</summary>
internal sealed record MapContent(
    string Title,
    Airport Airport,
    IReadOnlyList<MapStation> Stations,
    IReadOnlyList<ContourSet> Contours
)
{
    public const int Width = 760;

    private const double MarginShare = 0.1;
    private const double LeastSpanM = 4000;

    /// <summary>The picture is between these shares of its width high.</summary>
    private const double FlattestShape = 0.45;
    private const double TallestShape = 1;

    /// <summary>A difference has this many shades either side of zero.</summary>
    private const int Shades = 4;

    public IReadOnlyList<Trajectory> Tracks { get; init; } = [];

    /// <summary>Whether the ground is shaded by the second map less the first.</summary>
    public bool ShowsDifference { get; init; }

    /// <summary>Where a difference that a calibration makes rests on no measurement.</summary>
    public Contour? Unmeasured => ShowsDifference ? Contours[1].Doubt?.Unmeasured : null;

    public int Height => (int)Frame.HeightPx;

    /// <summary>A round length of about a sixth of the width.</summary>
    public (double Km, double Pixels) Scale
    {
        get
        {
            double km = ((double[])[0.5, 1, 2, 5, 10, 20]).MinBy(each =>
                Math.Abs(Math.Log(each * 1000 * Frame.PixelsPerM * 6 / Width))
            );
            return (km, km * 1000 * Frame.PixelsPerM);
        }
    }

    /// <summary>
    /// The difference that has the darkest shade: a round figure that covers what lies within the contours.
    /// </summary>
    public double DifferenceReach =>
        field > 0
            ? field
            : field = Math.Max(
                0.5,
                Math.Ceiling(
                    2 * Interpolation.Quantile(Differences().OfType<double>().Select(Math.Abs).DefaultIfEmpty(), 0.98)
                ) / 2
            );

    private View Frame => field ??= Fit();

    /// <summary>Blue under zero and orange over it, which colour-blind readers can tell apart.</summary>
    /// <param name="share">From -1 to 1.</param>
    public static OxyColor Shade(double share) =>
        OxyColor.Interpolate(
            OxyColors.White,
            OxyColor.Parse(share < 0 ? "#2b7bba" : "#e06c00"),
            Math.Min(1, Math.Abs(share))
        );

    public static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    public double X(Point3 point) => Math.Round((point.X - Frame.LeftM) * Frame.PixelsPerM, 1);

    public double Y(Point3 point) => Math.Round((Frame.TopM - point.Y) * Frame.PixelsPerM, 1);

    public bool Shows(Point3 point) => X(point) is >= 0 and <= Width && Y(point) >= 0 && Y(point) <= Height;

    /// <summary>An SVG path, without the points that lie within two pixels of the one before.</summary>
    public string PathOf(IEnumerable<IReadOnlyList<Point3>> lines)
    {
        List<string> parts = [];
        foreach (var line in lines)
        {
            Point3? last = null;
            foreach (
                var point in line.Where(
                    (point, i) =>
                        last is not { } before
                        || i == line.Count - 1
                        || (point - before).GroundLength * Frame.PixelsPerM >= 2
                )
            )
            {
                parts.Add(
                    string.Create(CultureInfo.InvariantCulture, $"{(last is null ? 'M' : ' ')}{X(point)},{Y(point)}")
                );
                last = point;
            }
        }

        return string.Concat(parts);
    }

    /// <summary>The parts of the tracks that lie on the map, a point every few seconds.</summary>
    public IEnumerable<IReadOnlyList<Point3>> TrackLines()
    {
        const int everyS = 6;
        foreach (var track in Tracks)
        {
            var points = track.Positions.ToArray().Where((_, i) => i % everyS == 0).ToList();
            int first = points.FindIndex(Shows);
            if (first >= 0)
            {
                yield return points[Math.Max(0, first - 1)..Math.Min(points.Count, points.FindLastIndex(Shows) + 2)];
            }
        }
    }

    /// <summary>
    /// The difference as an image that covers the grid, blank where both maps are well under the lowest contour.
    /// </summary>
    public string DifferenceImage()
    {
        var grid = Contours[0].Grid;
        double?[] differences = [.. Differences()];
        OxyColor[] palette =
        [
            .. Enumerable.Range(-Shades, 2 * Shades + 1).Select(shade => Shade(0.75 * shade / Shades)),
        ];
        int ShadeAt(int column, int row) =>
            Shades + (int)Math.Round(Shades * (differences[row * grid.Columns + column] ?? 0) / DifferenceReach);
        return $"data:image/png;base64,{Convert.ToBase64String(Raster.Png(grid.Columns, grid.Rows, ShadeAt, palette))}";
    }

    private IEnumerable<double?> Differences()
    {
        var map = Contours[0].Map;
        double lowest = Contours[0].Contours[0].LevelDb;
        double least = map.Metric.IsCount ? lowest / 2 : lowest - 3;
        return map.Values.Zip(Contours[1].Map.Values, (before, after) =>
            Math.Max(before, after) >= least ? after - before : (double?)null
        );
    }

    private View Fit()
    {
        Point3[] points =
        [
            .. Airport
                .Runways.SelectMany(runway => new[] { runway.Start, runway.End })
                .Select(end => Airport.Plane.ToLocal(end)),
            .. Stations.Select(station => station.Position),
            .. Contours
                .SelectMany(set => set.Contours)
                .SelectMany(contour => contour.Polygons)
                .SelectMany(polygon => polygon[0]),
        ];
        var low = new Point3(points.Min(point => point.X), points.Min(point => point.Y), 0);
        var high = new Point3(points.Max(point => point.X), points.Max(point => point.Y), 0);
        double wideM = Math.Max(LeastSpanM, (high.X - low.X) * (1 + 2 * MarginShare));
        double highM = Math.Max(LeastSpanM, (high.Y - low.Y) * (1 + 2 * MarginShare));
        double heightPx = Math.Round(Width * Math.Clamp(highM / wideM, FlattestShape, TallestShape));
        double pixelsPerM = Math.Min(Width / wideM, heightPx / highM);
        var middle = Point3.Between(low, high, 0.5);
        return new(middle.X - Width / pixelsPerM / 2, middle.Y + heightPx / pixelsPerM / 2, pixelsPerM, heightPx);
    }

    private sealed record View(double LeftM, double TopM, double PixelsPerM, double HeightPx);
}
