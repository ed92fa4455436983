using System.Numerics.Tensors;
using Microsoft.AspNetCore.Components;
using NoiseValidation.Analysis.FanTone;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>
/// A clip as it was heard and with the Doppler shift taken out, with the tone drawn in (Hooijmeijer's figures 6.15 and
/// 6.24).
/// </summary>
internal static class SpectrogramPlots
{
    private const int Rows = 240;

    private static readonly OxyColor[] Greys =
    [
        .. Enumerable.Range(0, 6).Select(i => (byte)(255 - 48 * i)).Select(grey => OxyColor.FromRgb(grey, grey, grey)),
    ];

    public static Spectrograms Both(FanToneResult analysis) =>
        new(Svg(analysis, corrected: false), Svg(analysis, corrected: true));

    public static MarkupString Svg(FanToneResult found, bool corrected) => Figure.Svg(Plot(found, corrected), 520, 330);

    public static PlotModel Plot(FanToneResult found, bool corrected)
    {
        var map = found.Map;
        double topHz = Math.Ceiling(map.TopHz / 1000) * 1000;
        double Shift(double timeS) => corrected ? found.Model.LnShift(timeS, found.Unknowns) : 0;
        double from = map.TimeS(0);
        double to = map.TimeS(Math.Max(1, map.Frames));
        var plot = Figure.Plot(
            Figure.Axis(AxisPosition.Bottom, "Time in the clip (s)", from, to),
            Figure.Axis(
                AxisPosition.Left,
                corrected ? "Frequency at the source (Hz)" : "Frequency as heard (Hz)",
                0,
                topHz
            )
        );
        double[] shifts = [.. Enumerable.Range(0, map.Frames).Select(frame => Shift(map.TimeS(frame)) / ToneMap.Step)];
        double[] edges =
        [
            .. Enumerable.Range(0, Rows + 1).Select(row => ToneMap.BinOf(Math.Max(1, row * topHz / Rows))),
        ];
        int Shade(int frame, int row)
        {
            int low = (int)Math.Max(0, edges[row] + shifts[frame]);
            int high = (int)Math.Min(map.Bins, edges[row + 1] + shifts[frame] + 1);
            return high > low ? (int)(1.6 * TensorPrimitives.Max(map.Row(frame)[low..high]) + 0.3) : 0;
        }

        if (map.Frames > 0)
        {
            plot.Annotations.Add(Raster.Image(map.Frames, Rows, Shade, Greys, from, to, 0, topHz));
        }

        var heard = Figure.Marks(title: null, MarkerType.Circle, OxyColors.Transparent, size: 2.5);
        heard.MarkerStroke = Figure.Colour(1);
        heard.MarkerStrokeThickness = 1;
        heard.Points.AddRange(
            found.Points.Select(point => new ScatterPoint(point.TimeS, Math.Exp(point.LnHz - Shift(point.TimeS))))
        );
        plot.Series.Add(heard);
        if (found.ToneHz is { } tone)
        {
            double closest = found.Model.ClosestS(found.Unknowns);
            plot.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Vertical,
                    X = closest,
                    Color = Figure.Colour(0),
                }
            );
            var answer = Figure.Marks(title: null, MarkerType.Diamond, Figure.Colour(0), size: 5);
            answer.Points.Add(new(closest, tone));
            plot.Series.Add(answer);
        }

        return plot;
    }
}
