using Microsoft.AspNetCore.Components;
using NoiseValidation.Analysis.Findings.Causes;
using NoiseValidation.Analysis.Findings.Errors;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>The mean error against a variable, and over the days.</summary>
internal static class ErrorPlots
{
    /// <summary>The mean error in each band of a variable, with a bar of one standard deviation.</summary>
    public static MarkupString Against(string title, IEnumerable<ErrorBand> bands, double reachDb)
    {
        var across = Figure.Axis(AxisPosition.Bottom, title);
        across.MinimumRange = 4;
        var plot = Figure
            .Plot(across, Figure.Axis(AxisPosition.Left, "Model minus measured (dB)", -reachDb, reachDb))
            .WithLegend();
        plot.Annotations.Add(ZeroLine());
        var sel = new LineSeries
        {
            Title = "SEL",
            Color = Figure.Colour(0),
            MarkerType = MarkerType.Circle,
            MarkerFill = Figure.Colour(0),
        };
        var spread = new LineSeries { Color = Figure.Colour(5), StrokeThickness = 1.5 };
        var lamax = new LineSeries
        {
            Title = "LAmax",
            Color = Figure.Colour(1),
            MarkerType = MarkerType.Square,
            MarkerFill = Figure.Colour(1),
            MarkerSize = 2,
            LineStyle = LineStyle.Dash,
            StrokeThickness = 1,
        };
        foreach (var band in bands)
        {
            double mean = band.MeanDb;
            double sd = band.SdDb ?? 0;
            sel.Points.Add(new(band.AtValue, mean));
            spread.Points.AddRange([new(band.AtValue, mean - sd), new(band.AtValue, mean + sd), DataPoint.Undefined]);
            if (band.LamaxMeanDb is { } level)
            {
                lamax.Points.Add(new(band.AtValue, level));
            }
        }

        Array.ForEach([spread, lamax, sel], plot.Series.Add);
        return Figure.Svg(plot, 300, 260);
    }

    /// <summary>Each type's mean error by day.</summary>
    public static MarkupString Trend(IEnumerable<TypeDay> days, DateOnly last, int span)
    {
        var across = Figure.Axis(AxisPosition.Bottom, $"Days from {last.ToIso()}", -span - 0.5, 0.5);
        across.MinimumMajorStep = 1;
        var up = Figure.Axis(AxisPosition.Left, "Mean SEL error (dB)");
        up.MinimumRange = 3;
        var plot = Figure.Plot(across, up).WithLegend();
        foreach (var operation in days.GroupBy(day => day.Operation))
        {
            int i = operation.Key == Operation.Arrival ? 1 : 0;
            var line = new LineSeries
            {
                Title = $"{operation.Key.Word()}s",
                Color = Figure.Colour(i),
                MarkerType = Figure.Marker(i),
                MarkerFill = Figure.Colour(i),
                MarkerSize = 2.5,
                StrokeThickness = 1,
            };
            line.Points.AddRange(
                operation.Select(day => new DataPoint(day.Day.DayNumber - last.DayNumber, day.MeanDb))
            );
            plot.Series.Add(line);
        }

        return Figure.Svg(plot, 300, 230);
    }

    private static LineAnnotation ZeroLine() =>
        new()
        {
            Type = LineAnnotationType.Horizontal,
            Y = 0,
            Color = OxyColors.Black,
            LineStyle = LineStyle.Solid,
            Layer = AnnotationLayer.BelowSeries,
        };
}
