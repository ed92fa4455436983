using Microsoft.AspNetCore.Components;
using NoiseValidation.Analysis.Findings.LongTerm;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace NoiseValidation.Reports.Plots;

internal static class MonitorPlots
{
    /// <param name="period">The report's days, in order.</param>
    /// <param name="marks">Each gets a line with its name.</param>
    public static MarkupString Trend(
        IEnumerable<DailyLevel> days,
        IReadOnlyList<DateOnly> period,
        IEnumerable<(DateOnly Day, string Name)> marks
    )
    {
        var across = Figure.Axis(AxisPosition.Bottom, "Date", period[0].DayNumber - 1, period[^1].DayNumber + 1);
        across.MajorStep = Math.Ceiling((period[^1].DayNumber - period[0].DayNumber + 2) / 4.0);
        across.LabelFormatter = number => DateOnly.FromDayNumber((int)number).ToIso();
        var up = Figure.Axis(AxisPosition.Left, "Lden (dB)");
        up.MinimumRange = 6;
        var plot = Figure.Plot(across, up);
        var levels = Figure.Marks(title: null, MarkerType.Circle, Figure.Colour(0), size: 2.5);
        levels.Points.AddRange(days.Select(day => new OxyPlot.Series.ScatterPoint(day.Day.DayNumber, day.LdenDb)));
        plot.Series.Add(levels);
        foreach (var sameDay in marks.GroupBy(mark => mark.Day, mark => mark.Name))
        {
            plot.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Vertical,
                    X = sameDay.Key.DayNumber - 0.5,
                    Color = Figure.Colour(1),
                    Text = string.Join(", ", sameDay.Distinct()),
                }
            );
        }

        return Figure.Svg(plot, 480, 260);
    }
}
