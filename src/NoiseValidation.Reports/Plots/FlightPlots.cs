using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>One flight along its track.</summary>
internal static class FlightPlots
{
    public const int Width = 560;
    public const int Height = 380;

    /// <summary>Each source keeps its colour, whichever others are drawn.</summary>
    private static readonly string[] Sources =
    [
        ModelInputs.Estimated.Thrust,
        ModelInputs.Recorded.Thrust,
        ModelInputs.Heard.Thrust,
    ];

    /// <summary>In pounds where every source has those, and else as a fan speed.</summary>
    public static PlotModel Thrust(IReadOnlyList<FlightTrace> traces)
    {
        bool inPounds = traces.All(trace => trace.Points.All(point => point.ThrustLb is not null));
        string title = inPounds ? "Corrected net thrust of one engine (lb)" : "N1 (%)";
        var plot = Figure.Plot(DistanceAxis(traces[0]), Figure.Axis(AxisPosition.Left, title, min: 0)).WithLegend();
        foreach (var trace in traces)
        {
            int index = Array.IndexOf(Sources, trace.Source);
            var colour = index < 0 ? Figure.Muted : Figure.Colour(index);
            DataPoint At(TracePoint point) =>
                new(point.DistanceM / 1000, (inPounds ? point.ThrustLb : point.N1Pct) ?? double.NaN);
            if (inPounds && trace.Points[0].ThrustSdLb is not null)
            {
                plot.Series.Add(Doubt(trace, colour));
            }

            var line = new LineSeries
            {
                Title = trace.Source,
                Color = colour,
                LineStyle = index < 0 ? LineStyle.Dash : LineStyle.Solid,
            };
            if (trace.Source == ModelInputs.Heard.Thrust)
            {
                (line.LineStyle, line.MarkerType, line.MarkerFill, line.MarkerSize) = (
                    LineStyle.None,
                    MarkerType.Diamond,
                    colour,
                    6
                );
            }

            line.Points.AddRange(WithGaps(trace.Points, At));
            plot.Series.Add(line);
        }

        return plot;
    }

    public static PlotModel Heights(FlightTrace trace)
    {
        var plot = Figure
            .Plot(DistanceAxis(trace), Figure.Axis(AxisPosition.Left, "Above the runway (m)", min: 0))
            .WithLegend();
        var line = new LineSeries { Title = "height", Color = OxyColors.Black };
        line.Points.AddRange(trace.Points.Select(point => new DataPoint(point.DistanceM / 1000, point.HeightM)));
        plot.Series.Add(line);
        return plot;
    }

    private static LinearAxis DistanceAxis(FlightTrace trace) =>
        Figure.Axis(
            AxisPosition.Bottom,
            trace.Points[0].DistanceM < -1000 ? "From the threshold (km)" : "From the start of roll (km)"
        );

    private static AreaSeries Doubt(FlightTrace trace, OxyColor colour)
    {
        var band = new AreaSeries
        {
            Title = "± 1 SD",
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(45, colour),
        };
        DataPoint Edge(TracePoint point, int side) =>
            new(point.DistanceM / 1000, point.ThrustLb + side * point.ThrustSdLb ?? 0);
        band.Points.AddRange(trace.Points.Select(point => Edge(point, side: 1)));
        band.Points2.AddRange(trace.Points.Select(point => Edge(point, side: -1)));
        return band;
    }

    /// <summary>No line is drawn across the seconds that a source lacks.</summary>
    private static IEnumerable<DataPoint> WithGaps(
        IReadOnlyList<TracePoint> points,
        Func<TracePoint, DataPoint> place
    ) =>
        points.SelectMany(
            (point, i) =>
                i > 0 && point.Time - points[i - 1].Time > 1
                    ? [DataPoint.Undefined, place(point)]
                    : new[] { place(point) }
        );
}
