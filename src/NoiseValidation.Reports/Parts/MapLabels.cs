using System.Globalization;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Reports.Parts;

/// <summary>A label's text and the start of its baseline, in a map's pixels.</summary>
internal sealed record MapLabel(string Text, double X, double Y, int FontSize)
{
    /// <summary>The SVG path from what it names, where it stands apart from that.</summary>
    public string? Leader { get; init; }
}

/// <summary>Puts each label where it covers no contour, no marker and no other label.</summary>
internal sealed class MapLabels
{
    public const int Font = 14;
    public const int SmallFont = 12;

    private const int MostPlaces = 24;

    /// <summary>What is taken is kept in squares of this many pixels.</summary>
    private const double CellPx = 2;

    private const double MarkerPx = 9;
    private const double DotPx = 3;

    /// <summary>A label with a leader is tried at each multiple of this from what it names.</summary>
    private const double LeaderStepPx = 12;

    private const int Directions = 16;

    private readonly MapFrame frame;
    private readonly HashSet<(int Column, int Row)> taken = [];

    /// <summary>The part of what is <see cref="taken"/> that labels have.</summary>
    private readonly HashSet<(int Column, int Row)> lettered = [];

    public MapLabels(MapContent map)
    {
        frame = map.Frame;
        foreach (var line in map.Rings.Concat(map.Strips.Select(strip => new[] { strip.Start, strip.End })))
        {
            TakeLine(line);
        }

        foreach (var station in map.Stations)
        {
            Take(Box.Around(frame.X(station.Position), frame.Y(station.Position), MarkerPx));
        }

        // The scale and the north arrow have the lower edge.
        Take(new(Left: 0, frame.Height - 2 * Font, MapFrame.Width, 2 * Font));
        Graticule = [.. frame.Graticule(map.Airport.Plane).Where(line => TryTake(Box.Of(line.Label)))];
        OfStations =
        [
            .. map.Stations.Select(station => Place(station.Label, station.Position, Font, MarkerPx, farthestPx: 120)),
        ];
        OfRunways = [.. map.Strips.Select(PlaceRunway).OfType<MapLabel>()];
        OfPlaces =
        [
            .. map
                .Scenery.Places.Where(place => frame.Shows(place.Position) && !IsUnderLabel(place.Position))
                .Select(place =>
                    (place, Label: Place(place.Name, place.Position, SmallFont, DotPx, farthestPx: 2 * LeaderStepPx))
                )
                .SelectMany(each =>
                    each.Label is { } label ? [(each.place, label)] : Array.Empty<(MapPlace, MapLabel)>()
                )
                .Take(MostPlaces),
        ];
    }

    public IReadOnlyList<GraticuleLine> Graticule { get; }

    /// <summary>In the order of the stations; null where there is no room.</summary>
    public IReadOnlyList<MapLabel?> OfStations { get; }

    public IReadOnlyList<MapLabel> OfRunways { get; }

    /// <summary>The largest places for which there is room.</summary>
    public IReadOnlyList<(MapPlace Place, MapLabel Label)> OfPlaces { get; }

    private bool IsUnderLabel(Point3 position) =>
        Box.Around(frame.X(position), frame.Y(position), 2 * DotPx).Cells().Any(lettered.Contains);

    /// <summary>Its name leads to whichever end has room nearer by.</summary>
    private MapLabel? PlaceRunway(MapStrip strip)
    {
        var spots =
            from end in new[] { strip.Start, strip.End }
            from spot in Spots(strip.Name, end, SmallFont, DotPx, MapFrame.Width / 2)
            select spot;
        return FirstFree(spots.OrderBy(spot => spot.AwayPx));
    }

    private MapLabel? Place(string text, Point3 position, int fontSize, double gapPx, double farthestPx)
    {
        var label = FirstFree(Spots(text, position, fontSize, gapPx, farthestPx));
        if (label is not null)
        {
            Take(Box.Around(frame.X(position), frame.Y(position), gapPx));
        }

        return label;
    }

    private MapLabel? FirstFree(IEnumerable<Spot> spots) =>
        spots.FirstOrDefault(spot => TryTake(Box.Of(spot.Label)))?.Label;

    /// <summary>Around a point, the nearest first.</summary>
    private IEnumerable<Spot> Spots(string text, Point3 position, int fontSize, double gapPx, double farthestPx)
    {
        var (x, y) = (frame.X(position), frame.Y(position));
        var size = Box.Of(new(text, 0, 0, fontSize));
        for (double awayPx = 0; awayPx <= farthestPx; awayPx += LeaderStepPx)
        {
            for (int direction = 0; direction < Directions; direction++)
            {
                var (sin, cos) = Math.SinCos(2 * Math.PI * direction / Directions);
                double reachPx = gapPx + 2 * CellPx + awayPx;
                var (nearX, nearY) = (x + reachPx * cos, y - reachPx * sin);

                // The label lies beyond that point, which is on its nearest edge or corner.
                double left = nearX + size.Width * (Math.Clamp(2 * cos, -1, 1) - 1) / 2;
                double top = nearY - size.Height * (Math.Clamp(2 * sin, -1, 1) + 1) / 2;
                string? leader =
                    awayPx > 0
                        ? string.Create(CultureInfo.InvariantCulture, $"M{x},{y} {nearX:0.#},{nearY:0.#}")
                        : null;
                yield return new(
                    new(text, Math.Round(left), Math.Round(top - size.Top), fontSize) { Leader = leader },
                    awayPx
                );
            }
        }
    }

    private void TakeLine(Point3[] line)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            int steps = 1 + (int)((to - from).GroundLength * frame.PixelsPerM / CellPx);
            foreach (
                var point in Enumerable
                    .Range(0, steps + 1)
                    .Select(step => Point3.Between(from, to, (double)step / steps))
            )
            {
                Take(Box.Around(frame.X(point), frame.Y(point), CellPx));
            }
        }
    }

    private bool TryTake(Box box)
    {
        bool isInside =
            box.Left >= 0
            && box.Left + box.Width <= MapFrame.Width
            && box.Top >= 0
            && box.Top + box.Height <= frame.Height;
        if (!isInside || box.Cells().Any(taken.Contains))
        {
            return false;
        }

        Take(box);
        lettered.UnionWith(box.Cells());
        return true;
    }

    private void Take(Box box) => taken.UnionWith(box.Cells());

    private sealed record Spot(MapLabel Label, double AwayPx);

    private sealed record Box(double Left, double Top, double Width, double Height)
    {
        public static Box Around(double x, double y, double radius) =>
            new(x - radius, y - radius, 2 * radius, 2 * radius);

        public static Box Of(MapLabel label) =>
            new(
                label.X,
                label.Y - 0.85 * label.FontSize,
                TextWidths.WidthOf(label.Text, label.FontSize),
                1.1 * label.FontSize
            );

        public IEnumerable<(int Column, int Row)> Cells() =>
            from column in Between(Left, Left + Width)
            from row in Between(Top, Top + Height)
            select (column, row);

        private static IEnumerable<int> Between(double fromPx, double toPx) =>
            Enumerable.Range((int)(fromPx / CellPx), (int)(toPx / CellPx) - (int)(fromPx / CellPx) + 1);
    }
}
