using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>One profile's contour of one level.</summary>
/// <param name="LevelNo">From 0, which chooses its colour.</param>
/// <param name="ProfileNo">From 0, which chooses its dashes.</param>
internal sealed record ContourLine(string Profile, int LevelNo, int ProfileNo, Contour Contour)
{
    public string Label =>
        $"{Profile}, {Contour.LevelDb} dB: {(Contour.IsCutOff ? "over " : "")}{Contour.AreaKm2:0.00} km²";
}

/// <summary>Contours on a map whose axes have the same scale.</summary>
internal static class FootprintPlot
{
    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    /// <summary>Each level has its colour and each profile its dashes.</summary>
    public static (PlotModel Plot, int Width, int Height) Of(
        IReadOnlyList<ContourLine> contours,
        IEnumerable<Point3> route,
        Point3 from,
        Point3 to
    )
    {
        const int left = 60;
        const int right = 270;
        const int top = 10;
        const int bottom = 45;
        double scale = Math.Min(760 / (to.X - from.X), 620 / (to.Y - from.Y));
        int width = left + right + (int)(scale * (to.X - from.X));
        int mapHeight = top + bottom + (int)(scale * (to.Y - from.Y));
        int height = Math.Max(mapHeight, 70 + 18 * contours.Count);
        var plot = Figure.Plot(
            Figure.Axis(AxisPosition.Bottom, "x (km)", from.X / 1000, to.X / 1000),
            Figure.Axis(AxisPosition.Left, "y (km)", from.Y / 1000, to.Y / 1000)
        );
        var track = new PolylineAnnotation
        {
            Color = Figure.Muted,
            StrokeThickness = 1,
            LineStyle = LineStyle.Solid,
        };
        track.Points.AddRange(route.Select(Figure.Km));
        plot.Annotations.Add(track);
        foreach (var traced in contours)
        {
            var line = new LineSeries
            {
                Title = traced.Label,
                Color = Figure.Colour(traced.LevelNo),
                LineStyle = Styles[traced.ProfileNo % Styles.Length],
                StrokeThickness = 1.5 + traced.ProfileNo / Styles.Length,
            };
            var rings = traced.Contour.Rings;
            line.Points.AddRange(rings.SelectMany(ring => ring.Select(Figure.Km).Append(DataPoint.Undefined)));
            plot.Series.Add(line);
        }

        plot.Padding = new(0);
        plot.PlotMargins = new(left, top, right, bottom + height - mapHeight);
        plot.Legends.Add(new SideLegend());
        return (plot, width, height);
    }

    /// <summary>Drawn in the right margin, which is fixed so that the map keeps its scale.</summary>
    private sealed class SideLegend : OxyPlot.Legends.Legend
    {
        public SideLegend()
        {
            LegendPlacement = OxyPlot.Legends.LegendPlacement.Inside;
            LegendSymbolLength = 28;
        }

        public override OxySize GetLegendSize(IRenderContext rc, OxySize availableLegendArea) =>
            base.GetLegendSize(rc, new(260, 2000));

        public override OxyRect GetLegendRectangle(OxySize legendSize) =>
            new(PlotModel.PlotArea.Right + 6, PlotModel.PlotArea.Top, legendSize.Width, legendSize.Height);
    }
}
