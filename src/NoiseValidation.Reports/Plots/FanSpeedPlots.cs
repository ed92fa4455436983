using Microsoft.AspNetCore.Components;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>The heard N1 of one type at one station.</summary>
/// <param name="Quantiles">5, 25, 50, 75 and 95 %.</param>
/// <param name="PrescribedN1Pct">The profile's, where a model gives it.</param>
internal sealed record FanSpeedBox(string Operation, string Station, string Type, int Clips, double[] Quantiles, double? PrescribedN1Pct);

/// <summary>Hooijmeijer's figure 6.25.</summary>
internal static class FanSpeedPlots
{
    public static MarkupString Boxes(IReadOnlyList<FanSpeedBox> boxes, double lowest, double highest)
    {
        var plot = Figure.Plot(Figure.Axis(AxisPosition.Left, "N1 (%)", lowest, highest), Figure.Names(AxisPosition.Bottom, [.. boxes.Select(box => $"{box.Type}\n{box.Clips}")])).WithLegend();
        var heard = new BoxPlotSeries { Title = "heard", Fill = OxyColor.FromAColor(70, Figure.Colour(0)), Stroke = Figure.Colour(0), BoxWidth = 0.45 };
        var prescribed = new ScatterSeries { Title = "profile", MarkerType = MarkerType.Diamond, MarkerFill = Figure.Colour(1), MarkerSize = 4 };
        foreach (var (i, box) in boxes.Index())
        {
            heard.Items.Add(new(i, box.Quantiles[0], box.Quantiles[1], box.Quantiles[2], box.Quantiles[3], box.Quantiles[4]));
            prescribed.Points.AddRange(box.PrescribedN1Pct is { } n1 ? [new(i, n1)] : []);
        }

        plot.Series.Add(heard);
        plot.Series.Add(prescribed);
        plot.PlotMargins = new(double.NaN, double.NaN, double.NaN, 36);
        return Figure.Svg(plot, Math.Max(330, 70 + 42 * boxes.Count), 280);
    }
}
