using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NoiseValidation.Reports.Plots;

/// <summary>A sound field over range and height, in bands of 5 dB.</summary>
internal static class FieldPlot
{
    private const int BandDb = 5;

    /// <summary>The shade whose band starts at 0 dB.</summary>
    private const int ShadeAtZero = 7;

    /// <summary>Stands for no sound at all, and for no value.</summary>
    private const double SilenceDb = -99;

    /// <summary>The shades run from dark to light, so that it reads in grey and to any eye.</summary>
    private static readonly OxyColor[] Shades = Array.ConvertAll(
        ["#00204D", "#1F3D6E", "#4C566C", "#6B6F73", "#8A8779", "#ABA173", "#CFBE63", "#F1DE4B", "#FFF7B0"],
        OxyColor.Parse
    );

    /// <param name="levelsDb">By range, then by height; relative to the free field.</param>
    public static PlotModel Of(double[][] levelsDb, double rangeM, double heightM, double sourceM, double receiverM)
    {
        var plot = Figure
            .Plot(
                Figure.Axis(AxisPosition.Bottom, "Range (m)", 0, rangeM),
                Figure.Axis(AxisPosition.Left, "Height (m)", 0, heightM)
            )
            .WithLegend();
        int Shade(int column, int row) => ShadeOf(levelsDb[column][row]);
        plot.Annotations.Add(Raster.Image(levelsDb.Length, levelsDb[0].Length, Shade, Shades, 0, rangeM, 0, heightM));
        foreach (var (i, shade) in Shades.Index())
        {
            string band = i == 0 ? "under −30 dB" : $"from {Show.Plain(BandDb * (i - ShadeAtZero), 0)}";
            plot.Series.Add(Figure.Marks(band, MarkerType.Square, shade, size: 5));
        }

        plot.Series.Add(
            new LineSeries
            {
                Color = Figure.Colour(1),
                LineStyle = LineStyle.Dash,
                StrokeThickness = 1,
                Points = { new(0, receiverM), new(rangeM, receiverM) },
            }
        );
        var source = Figure.Marks(title: null, MarkerType.Circle, Figure.Colour(1), size: 6);
        source.Points.Add(new(0, sourceM));
        plot.Series.Add(source);
        return plot;
    }

    private static int ShadeOf(double levelDb) =>
        (int)Math.Floor(double.MaxNumber(levelDb, SilenceDb) / BandDb) + ShadeAtZero;
}
