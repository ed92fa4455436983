namespace NoiseValidation.Reports.Parts;

/// <summary>A label's text and the start of its baseline, in a map's pixels.</summary>
internal sealed record MapLabel(string Text, double X, double Y);

/// <summary>Puts each station's label beside its marker, where it covers no other.</summary>
internal sealed class MapLabels(MapContent map)
{
    public const int FontSize = 14;
    private const double LetterWidth = 0.6 * FontSize;
    private const double MarkerRadius = 9;

    private readonly List<Box> taken =
    [
        .. map.Stations.Select(station => new Box(
            map.X(station.Position) - MarkerRadius,
            map.Y(station.Position) - MarkerRadius,
            2 * MarkerRadius,
            2 * MarkerRadius
        )),
    ];

    /// <summary>Places a label to the right, the left, above or below. Null if there is no room.</summary>
    public MapLabel? Place(MapStation station, string text)
    {
        double x = map.X(station.Position);
        double y = map.Y(station.Position);
        double width = LetterWidth * text.Length;
        const double gap = MarkerRadius + 1;
        Box[] places =
        [
            new(x + gap, y - FontSize / 2.0, width, FontSize),
            new(x - gap - width, y - FontSize / 2.0, width, FontSize),
            new(x - width / 2, y - gap - FontSize, width, FontSize),
            new(x - width / 2, y + gap, width, FontSize),
        ];
        if (
            Array.Find(places, place =>
                place.Left >= 0 && place.Left + width <= MapContent.Width && !taken.Exists(place.Overlaps)
            )
            is not { } free
        )
        {
            return null;
        }

        taken.Add(free);
        return new(text, Math.Round(free.Left), Math.Round(free.Top + 0.85 * FontSize));
    }

    private sealed record Box(double Left, double Top, double Width, double Height)
    {
        public bool Overlaps(Box other) =>
            Left < other.Left + other.Width
            && other.Left < Left + Width
            && Top < other.Top + other.Height
            && other.Top < Top + Height;
    }
}
