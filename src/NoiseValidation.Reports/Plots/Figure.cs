using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>The look that all plots share, and their way into a page.</summary>
internal static partial class Figure
{
    /// <summary>
    /// Okabe and Ito's colours, which colour-blind readers can tell apart. Marker shapes repeat the distinction.
    /// </summary>
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        OxyColor.Parse
    );
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    public static OxyColor Grid { get; } = OxyColor.Parse("#E4E4E4");

    public static OxyColor Muted { get; } = OxyColor.Parse("#777777");

    public static OxyColor Colour(int series) => Colours[series % Colours.Length];

    public static MarkerType Marker(int series) => Markers[series % Markers.Length];

    public static PlotModel Plot(Axis first, Axis second) =>
        new()
        {
            DefaultFont = "Arial",
            DefaultFontSize = 12,
            PlotAreaBorderColor = Muted,
            Padding = new(8, 8, 14, 4),
            Axes = { first, second },
        };

    /// <param name="title">With its unit.</param>
    public static LinearAxis Axis(
        AxisPosition position,
        string title,
        double min = double.NaN,
        double max = double.NaN
    ) =>
        new()
        {
            Position = position,
            Title = title,
            Minimum = min,
            Maximum = max,
            MinimumPadding = 0.06,
            MaximumPadding = 0.06,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Grid,
            MinorTickSize = 0,
            AxisTitleDistance = 8,
            IntervalLength = position == AxisPosition.Left ? 36 : 55,
        };

    /// <summary>A bottom axis with names at the whole numbers from 0, the first on the left.</summary>
    public static LinearAxis Names(IReadOnlyList<string> names) =>
        new()
        {
            Position = AxisPosition.Bottom,
            Minimum = -0.5,
            Maximum = names.Count - 0.5,
            MajorStep = 1,
            MinorStep = 1,
            TickStyle = TickStyle.None,
            LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) ?? "",
        };

    /// <summary>A series of markers without a line.</summary>
    /// <param name="title">Null to leave it out of the legend.</param>
    public static ScatterSeries Marks(string? title, MarkerType shape, OxyColor fill, double size) =>
        new()
        {
            Title = title,
            MarkerType = shape,
            MarkerFill = fill,
            MarkerSize = size,
        };

    /// <summary>A point on the ground, on axes in kilometres.</summary>
    public static DataPoint Km(Point3 at) => new(at.X / 1000, at.Y / 1000);

    public static PlotModel WithLegend(this PlotModel plot)
    {
        plot.Legends.Add(
            new OxyPlot.Legends.Legend
            {
                LegendPlacement = OxyPlot.Legends.LegendPlacement.Outside,
                LegendPosition = OxyPlot.Legends.LegendPosition.TopLeft,
                LegendOrientation = OxyPlot.Legends.LegendOrientation.Horizontal,
                LegendItemSpacing = 12,
                LegendPadding = 0,
                LegendMargin = 6,
            }
        );
        return plot;
    }

    /// <summary>The pixels that a legend needs beyond its first line, at three entries to a line.</summary>
    public static int LegendGrowth(int entries) => 16 * (entries / 3);

    /// <summary>An SVG element that scales with the page. OxyPlot escapes all text in it.</summary>
    public static MarkupString Svg(PlotModel plot, int width, int height)
    {
        string svg = SvgExporter.ExportToString(plot, width, height, isDocument: false, new TextWidths());
        int rootTagEnd = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal));
        string body = Indentation().Replace(svg[(rootTagEnd + 1)..], "><");
        body = LongDecimals().Replace(body, "$1");

        // Each plot numbers its clip paths from 1, and ids are shared by the whole page.
        string prefix = Digest.Of(body)[..8];
        body = body.Replace("id=\"clipPath", $"id=\"c{prefix}", StringComparison.Ordinal)
            .Replace("url(#clipPath", $"url(#c{prefix}", StringComparison.Ordinal);
        string label = System.Net.WebUtility.HtmlEncode(LabelOf(plot));
        return new(
            $"<svg role=\"img\" aria-label=\"{label}\" viewBox=\"0 0 {width} {height}\" style=\"max-width:{width}px\">{body}"
        );
    }

    /// <summary>What a screen reader says of it.</summary>
    private static string LabelOf(PlotModel plot) =>
        string.Join(
            " against ",
            plot.Axes.OrderBy(axis => axis.IsHorizontal())
                .Select(axis => axis.Title)
                .Where(title => !string.IsNullOrEmpty(title))
        );

    [GeneratedRegex(@">\s+<")]
    private static partial Regex Indentation();

    /// <summary>
    /// A coordinate's digits past a tenth of a pixel. The numbers in labels and opacities are never this long.
    /// </summary>
    [GeneratedRegex(@"([1-9]\d*\.\d)\d{3}(?=[ ,""\)])")]
    private static partial Regex LongDecimals();
}
