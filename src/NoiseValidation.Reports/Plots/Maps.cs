using Microsoft.AspNetCore.Components;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>A track and its station from above, with both axes to one scale.</summary>
internal static class Maps
{
    private const int Width = 260;
    private const int Height = 210;

    /// <summary>A pass and its station, with the line of closest approach.</summary>
    public static MarkupString Pass(EventStory story)
    {
        var path = story.Flight.Path;
        double time = story.Match.ClosestTime;
        var plot = Frame(spanM: Math.Max(1.5 * 1000, 5 * story.Match.DistanceM));
        var track = path.Positions.ToArray().Select(at => at - story.Microphone);
        plot.Series.Add(Line("track", Figure.Colour(0), thickness: 2, track));
        Point3 closest = path.PositionAt(time) - story.Microphone;
        Point3 ahead = closest + path.VelocityAt(time).GroundDirection * (0.6 * Math.Max(300, story.Match.DistanceM));
        plot.Series.Add(Line(title: null, Figure.Muted, thickness: 1, [default, closest]));
        plot.Annotations.Add(
            new ArrowAnnotation
            {
                StartPoint = Figure.Km(closest),
                EndPoint = Figure.Km(ahead),
                Color = Figure.Colour(0),
                HeadLength = 6,
            }
        );
        var station = Figure.Marks("station", MarkerType.Triangle, OxyColors.Black, size: 5);
        station.MarkerStroke = OxyColors.White;
        station.Points.Add(new(0, 0));
        plot.Series.Add(station);

        // The margins and the legend's line are added to the map's own size.
        return Figure.Svg(plot, Width + 64, Height + 70);
    }

    /// <summary>The axes, with the station in the middle.</summary>
    private static PlotModel Frame(double spanM)
    {
        double halfWidthKm = spanM / 2000;
        double halfHeightKm = halfWidthKm * Height / Width;
        var plot = Figure
            .Plot(
                Figure.Axis(AxisPosition.Bottom, "East of the station (km)", -halfWidthKm, halfWidthKm),
                Figure.Axis(AxisPosition.Left, "North (km)", -halfHeightKm, halfHeightKm)
            )
            .WithLegend();
        plot.Padding = new(0, 4, 0, 0);
        plot.PlotMargins = new(52, 0, 12, 44);
        return plot;
    }

    private static LineSeries Line(string? title, OxyColor colour, double thickness, IEnumerable<Point3> points)
    {
        var series = new LineSeries
        {
            Title = title,
            Color = colour,
            StrokeThickness = thickness,
            MinimumSegmentLength = 4,
        };
        series.Points.AddRange(points.Select(Figure.Km).Append(DataPoint.Undefined));
        return series;
    }
}
