using Microsoft.AspNetCore.Components;
using NoiseValidation.Analysis.Findings.Causes;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>Hooijmeijer's figure 6.25.</summary>
internal static class FanSpeedPlots
{
    public static MarkupString Boxes(IReadOnlyList<FanSpeedSpread> boxes, double lowest, double highest)
    {
        var plot = Figure
            .Plot(
                Figure.Axis(AxisPosition.Left, "N1 (%)", lowest, highest),
                Figure.Names([.. boxes.Select(box => $"{box.Type}\n{box.N}")])
            )
            .WithLegend();
        var heard = new BoxPlotSeries
        {
            Title = "heard",
            Fill = OxyColor.FromAColor(70, Figure.Colour(0)),
            Stroke = Figure.Colour(0),
            BoxWidth = 0.45,
        };
        var prescribed = Figure.Marks("profile", MarkerType.Diamond, Figure.Colour(1), size: 4);
        foreach (var (i, box) in boxes.Index())
        {
            heard.Items.Add(new(i, box.P05Pct, box.P25Pct, box.MedianPct, box.P75Pct, box.P95Pct));
            if (box.PrescribedPct is { } n1)
            {
                prescribed.Points.Add(new(i, n1));
            }
        }

        plot.Series.Add(heard);
        plot.Series.Add(prescribed);
        plot.PlotMargins = new(double.NaN, double.NaN, double.NaN, 36);
        return Figure.Svg(plot, Math.Max(330, 70 + 42 * boxes.Count), 280);
    }
}
