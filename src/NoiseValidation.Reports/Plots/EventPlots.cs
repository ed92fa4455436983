using Microsoft.AspNetCore.Components;
using NoiseValidation.Acoustics.Spectra;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>One event over time.</summary>
internal static class EventPlots
{
    private const string TimeTitle = "Time from the measured maximum (s)";

    public static MarkupString Levels(EventStory story)
    {
        var measured = story.Measured;
        double reach = Reach(story);
        double top = story.Models.Select(model => model.Row.ModelLamaxDb).Append(measured.LamaxDb).Max()
            ?? measured.SelDb - 8;
        var plot = Figure
            .Plot(
                Figure.Axis(AxisPosition.Bottom, TimeTitle, -reach, reach),
                Figure.Axis(AxisPosition.Left, "Level (dB(A))", top - 32, top + 3)
            )
            .WithLegend();
        var heard = new LineSeries
        {
            Title = measured.Levels is null ? "measured maximum" : "measured",
            Color = OxyColors.Black,
            MarkerType = measured.Levels is null ? MarkerType.Diamond : MarkerType.None,
            MarkerFill = OxyColors.Black,
            MarkerSize = 5,
        };
        if (measured.Levels is { } levels)
        {
            heard.Points.AddRange(
                levels.LevelsDb.Select((level, i) => new DataPoint(levels.Start + i + 0.5 - measured.Time, level))
            );
            plot.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = levels.Integrated.Start - measured.Time,
                    MaximumX = levels.Integrated.End - measured.Time,
                    Fill = OxyColor.FromAColor(18, OxyColors.Black),
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }
        else if (measured.LamaxDb is { } maximum)
        {
            heard.Points.Add(new(0, maximum));
        }

        foreach (var (i, model) in story.Models.Index())
        {
            var line = new LineSeries
            {
                Title = model.Row.Model.Name,
                Color = Figure.Colour(i % 6),
                StrokeThickness = 1.5,
                LineStyle = (LineStyle)(i % 4),
            };
            line.Points.AddRange(
                (model.History ?? [])
                    .Select(step => new DataPoint((step.Start + step.End) / 2 - measured.Time, step.LevelDb))
                    .Where(point => Math.Abs(point.X) < reach + 5)
            );
            plot.Series.Add(line);
        }

        plot.Series.Add(heard);
        return Figure.Svg(plot, 420, 280 + Figure.LegendGrowth(story.Models.Count));
    }

    public static MarkupString Height(EventStory story)
    {
        double reach = Reach(story);
        double closest = story.Match.ClosestTime - story.Measured.Time;
        var plot = Figure
            .Plot(
                Figure.Axis(AxisPosition.Bottom, TimeTitle, -reach, reach),
                Figure.Axis(AxisPosition.Left, "Above the airport (m)", 0)
            )
            .WithLegend();
        var path = story.Flight.Path;
        var flown = new LineSeries { Title = "flown", Color = Figure.Colour(0) };
        flown.Points.AddRange(
            path.Positions.ToArray()
                .Select((at, i) => new DataPoint(path.StartTime + i - story.Measured.Time, at.Z))
                .Where(point => Math.Abs(point.X) <= reach)
        );
        var fixes = Figure.Marks("fixes", MarkerType.Circle, Figure.Colour(0), size: 2.5);
        fixes.Points.AddRange(
            story
                .Flight.FixTimes.Where(time => Math.Abs(time - story.Measured.Time) <= reach)
                .Select(time => new ScatterPoint(time - story.Measured.Time, path.PositionAt(time).Z))
        );
        var prescribed = Figure.Marks("prescribed", MarkerType.Diamond, Figure.Colour(1), size: 5);
        prescribed.Points.AddRange(
            story
                .Models.Select(model => model.Row.PrescribedHeightM)
                .OfType<double>()
                .Distinct()
                .Select(height => new ScatterPoint(closest, height))
        );
        Array.ForEach<Series>([flown, fixes, prescribed], plot.Series.Add);
        return Figure.Svg(plot, 324, 280);
    }

    /// <param name="spectra">The measured one first.</param>
    public static MarkupString Spectra(IReadOnlyList<BandLevels> spectra)
    {
        const double depthDb = 50;
        double topDb = spectra.Max(spectrum => spectrum.SelDb.Max());
        var bands = Figure.Axis(AxisPosition.Bottom, "Third-octave band (Hz)", -0.5, FrequencyBands.Count - 0.5);
        bands.MajorStep = 4;
        bands.LabelFormatter = band => $"{FrequencyBands.NominalHz.ElementAtOrDefault((int)Math.Round(band))}";
        var plot = Figure
            .Plot(bands, Figure.Axis(AxisPosition.Left, "Exposure level (dB, unweighted)", topDb - depthDb, topDb + 3))
            .WithLegend();
        foreach (var (i, spectrum) in spectra.Index())
        {
            var line = new LineSeries
            {
                Title = spectrum.Name,
                Color = i == 0 ? OxyColors.Black : Figure.Colour((i - 1) % 6),
                StrokeThickness = i == 0 ? 2 : 1.5,
                LineStyle = (LineStyle)(i % 4),
            };
            line.Points.AddRange(
                spectrum.SelDb.Select((db, band) => new DataPoint(band, Math.Max(db, topDb - 2 * depthDb)))
            );
            plot.Series.Add(line);
        }

        return Figure.Svg(plot, 520, 280 + Figure.LegendGrowth(spectra.Count));
    }

    /// <summary>The seconds shown on either side of the maximum. A farther pass lasts longer.</summary>
    private static double Reach(EventStory story) => Math.Clamp(story.Match.DistanceM / 15, 30, 120);
}
