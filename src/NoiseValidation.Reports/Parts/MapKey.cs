using NoiseValidation.Reports.Plots;
using OxyPlot;

namespace NoiseValidation.Reports.Parts;

/// <summary>How one thing is drawn on a map, and what its legend calls it.</summary>
/// <param name="Shape">An SVG path about the origin.</param>
internal sealed record MapKey(
    string Text,
    string Shape,
    string Fill,
    string Stroke = MapKey.Ink,
    double Thickness = 1,
    string? Dashes = null
)
{
    public const string Ink = "#1b1f24";

    /// <summary>An error this large has the darkest shade. One within a third of it has a round marker.</summary>
    private const double DarkestErrorDb = 3;

    private const string Line = "M-12,0H12";
    private const string Box = "M-12,-6H12V6H-12Z";
    private const string Round = "M-6,0a6,6 0 1 0 12,0a6,6 0 1 0 -12,0";
    private const string Up = "M0,-9L8,6H-8Z";
    private const string Down = "M0,9L8,-6H-8Z";

    private static readonly string[] Inks = ["#1a7f37", "#0550ae", "#8250df", "#a40e26", Ink];

    public static MapKey Unmeasured { get; } = new("The calibration rests on no measurement", Box, "url(#unmeasured)");

    public static MapKey Gap { get; } = new("No value", Box, "#d0d7de");

    public static IReadOnlyList<MapKey> Errors { get; } =
    [
        OfError(-DarkestErrorDb) with
        {
            Text = "Over 1 dB too quiet",
        },
        OfError(0) with
        {
            Text = "Within 1 dB",
        },
        OfError(DarkestErrorDb) with
        {
            Text = "Over 1 dB too loud",
        },
    ];

    /// <summary>A louder contour is thicker, so that none needs its colour.</summary>
    public static MapKey OfLevel(ContourSet set, int level) =>
        new(
            $"{set.Map.Metric.Title} {set.Contours[level].LevelDb} {set.Map.Metric.Unit}",
            Line,
            "none",
            Inks[level % Inks.Length],
            1 + level / 2.0
        );

    public static MapKey OfSet(ContourSet set, int number) =>
        new(set.Label, Line, "none", Thickness: 2, Dashes: number == 0 ? null : "6 4");

    public static MapKey OfBand(ChangeBand band, MapMetric metric)
    {
        string range = band.To is { } to
            ? Show.Interval(Math.Min(band.From, to), Math.Max(band.From, to))
            : $"{(band.Rank > 0 ? "over" : "under")} {Show.Signed(band.From)}";
        return new($"{range} {metric.Unit}", Box, Shade(0.75 * band.Rank / MapChange.BandsEachWay));
    }

    public static MapKey OfError(double? errorDb)
    {
        string marker = errorDb switch
        {
            > DarkestErrorDb / 3 => Up,
            < -DarkestErrorDb / 3 => Down,
            _ => Round,
        };
        return new("", marker, Shade(errorDb / DarkestErrorDb ?? 0));
    }

    /// <summary>Blue under zero and orange over it, which colour-blind readers can tell apart.</summary>
    /// <param name="share">From -1 to 1.</param>
    private static string Shade(double share)
    {
        var colour = OxyColor.Interpolate(
            OxyColors.White,
            OxyColor.Parse(share < 0 ? "#2b7bba" : "#e06c00"),
            Math.Min(1, Math.Abs(share))
        );
        return $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
    }
}

/// <summary>A map's keys in rows. Each group of them starts a row of its own.</summary>
internal sealed class MapLegend
{
    public const int TextAtPx = 30;

    private const int RowPx = 22;
    private const int GapPx = 12;

    public MapLegend(MapContent map)
    {
        foreach (var group in Groups(map).Where(keys => keys.Count > 0))
        {
            double x = MapFrame.Width;
            foreach (var key in group)
            {
                double widthPx = TextAtPx + TextWidths.WidthOf(key.Text, MapLabels.Font);
                if (x + widthPx > MapFrame.Width)
                {
                    x = 4;
                    Height += RowPx;
                }

                Keys.Add((key, Math.Round(x), Height - 8));
                x += widthPx + GapPx;
            }
        }
    }

    /// <summary>Each with the start of its baseline.</summary>
    public List<(MapKey Key, double X, int Y)> Keys { get; } = [];

    public int Height { get; } = 6;

    private static IEnumerable<IReadOnlyList<MapKey>> Groups(MapContent map)
    {
        if (map.Contours is [var first, ..])
        {
            yield return [.. first.Contours.Select((_, level) => MapKey.OfLevel(first, level))];
            yield return [.. map.Contours.Select(MapKey.OfSet)];
            yield return
            [
                .. map.Change?.Bands.OrderBy(band => band.Rank).Select(band => MapKey.OfBand(band, first.Map.Metric))
                    ?? [],
            ];
        }

        yield return map.Unmeasured is null ? [] : [MapKey.Unmeasured];
        yield return map.Gaps is null ? [] : [MapKey.Gap];
        yield return map.Stations.Any(station => station.ErrorDb is not null) ? MapKey.Errors : [];
    }
}
