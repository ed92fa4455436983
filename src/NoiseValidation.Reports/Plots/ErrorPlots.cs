using Microsoft.AspNetCore.Components;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>The plots of Hooijmeijer's figure 6.6.</summary>
internal static class ErrorPlots
{
    public const string DifferenceTitle = "Model minus measured SEL (dB)";

    /// <summary>Each type's mean error and its interval, for each model.</summary>
    public static MarkupString MeanByType(IReadOnlyList<Statistic> cells, IReadOnlyList<string> models)
    {
        List<string> types = [.. cells.Select(cell => cell.Type).Distinct().OrderBy(type => type == Statistic.All).ThenBy(type => type, StringComparer.Ordinal)];

        // The interval of two flights can be tens of decibels wide, and may run off the plot.
        double low = Math.Min(-1, cells.Min(cell => Math.Max(cell.CiLowDb ?? cell.MeanDb, cell.MeanDb - 4))) - 0.5;
        double high = Math.Max(1, cells.Max(cell => Math.Min(cell.CiHighDb ?? cell.MeanDb, cell.MeanDb + 4))) + 0.5;
        var plot = Figure.Plot(Figure.Axis(AxisPosition.Bottom, DifferenceTitle, low, high), Figure.Names(AxisPosition.Left, types.ConvertAll(Show.Type))).WithLegend();
        plot.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Vertical, X = 0, Color = OxyColors.Black, LineStyle = LineStyle.Solid, Layer = AnnotationLayer.BelowSeries });
        foreach (var (i, model) in models.Index().Where(entry => cells.Any(cell => cell.Model == entry.Item)))
        {
            var means = new ScatterSeries { Title = model, MarkerType = Figure.Marker(i), MarkerFill = Figure.Colour(i), MarkerSize = 4 };
            foreach (var cell in cells.Where(cell => cell.Model == model))
            {
                double y = types.IndexOf(cell.Type) + 0.7 * ((i + 0.5) / models.Count - 0.5);
                means.Points.Add(new(cell.MeanDb, y));
                if (cell is { CiLowDb: { } from, CiHighDb: { } to })
                {
                    plot.Series.Add(new LineSeries { Color = Figure.Colour(i), StrokeThickness = 1.5, Points = { new(from, y), new(to, y) } });
                }
            }

            plot.Series.Add(means);
        }

        return Figure.Svg(plot, 460, 90 + 16 * (models.Count / 3) + types.Count * Math.Max(30, 11 * models.Count));
    }

    /// <param name="types">All types in the report, so that each keeps its colour from plot to plot.</param>
    public static MarkupString Scatter(IReadOnlyList<(string Type, double MeasuredDb, double ModelDb)> points, List<string> types)
    {
        double low = Math.Floor(points.Min(point => Math.Min(point.MeasuredDb, point.ModelDb)) - 1), high = Math.Ceiling(points.Max(point => Math.Max(point.MeasuredDb, point.ModelDb)) + 1);
        var plot = Figure.Plot(Figure.Axis(AxisPosition.Bottom, "Calculated SEL (dB)", low, high), Figure.Axis(AxisPosition.Left, "Measured SEL (dB)", low, high)).WithLegend();
        plot.Series.Add(new LineSeries { Color = Figure.Muted, StrokeThickness = 1, Points = { new(low, low), new(high, high) } });
        foreach (var type in points.GroupBy(point => point.Type).OrderBy(type => type.Key, StringComparer.Ordinal))
        {
            int i = types.IndexOf(type.Key);
            var series = new ScatterSeries { Title = type.Key, MarkerType = Figure.Marker(i), MarkerFill = OxyColor.FromAColor(190, Figure.Colour(i)), MarkerSize = 3 };
            series.Points.AddRange(type.Select(point => new ScatterPoint(point.ModelDb, point.MeasuredDb)));
            plot.Series.Add(series);
        }

        return Figure.Svg(plot, 330, 330);
    }
}
