using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Rays;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Commands;

/// <summary>A point source's sound relative to the free field, as <c>propagate</c> gives it.</summary>
/// <param name="tone">Null for the direct ray alone.</param>
internal sealed class PointSourceField(
    PropagateMethod method,
    SoundSpeedProfile layers,
    ToneField? tone,
    double sourceM
)
{
    private const int PlotColumns = 400;
    private const int PlotRows = 240;

    public Table Levels(double[] rangesM, double receiverM)
    {
        bool hasTravelTime = method == PropagateMethod.Ray;
        List<Column> columns = [new("range_m", ColumnKind.Text), new("relative_db", ColumnKind.Number, 3)];
        if (hasTravelTime)
        {
            columns.Add(new("travel_time_s", ColumnKind.Number, 5));
        }

        Cell[] Row(double range, double[] byHeight)
        {
            double gain = byHeight[0];
            double? levelDb = gain > 0 ? Decibels.FromEnergy(gain) : null;
            double? timeS = hasTravelTime ? new LayeredRays(layers, sourceM, receiverM).Direct(range)?.TimeS : null;
            return [Cell.OfText($"{range}"), Cell.OfNumber(levelDb), Cell.OfNumber(timeS)];
        }

        return new(columns, rangesM.Zip(Gains(rangesM, [receiverM]), Row));
    }

    /// <summary>The field over range and height, as the text of the file at <paramref name="path"/>.</summary>
    public string Draw(string path, double farthestM, double receiverM)
    {
        // Room above the source and the receiver, and at long range for the rays that arch over them.
        double topM = Math.Max(1.3 * Math.Max(sourceM, receiverM), farthestM / 20);
        double rangeM = Math.Max(1, farthestM);
        double[][] gains = Gains(Centres(rangeM, PlotColumns), Centres(topM, PlotRows));
        double[][] levelsDb = Array.ConvertAll(gains, column => Array.ConvertAll(column, Decibels.FromEnergy));

        string subject = tone is null ? method.Word() : $"{method.Word()} at {tone.Hz} Hz";
        var plot = FieldPlot.Of(levelsDb, rangeM, topM, sourceM, receiverM);
        return Picture.Render(path, $"{subject}: level relative to the free field", width: 900, height: 520, plot);
    }

    private static double[] Centres(double length, int cells) =>
        [.. Enumerable.Range(0, cells).Select(i => length * (i + 0.5) / cells)];

    /// <summary>Ratios of energy, by range and then by height.</summary>
    private double[][] Gains(double[] rangesM, double[] heightsM) =>
        method switch
        {
            PropagateMethod.Gfpe when tone is not null => tone.Waves(rangesM, heightsM),
            PropagateMethod.Hybrid when tone is not null => tone.Hybrid(rangesM, heightsM),
            PropagateMethod.TwoRay when tone is not null => tone.TwoRays(rangesM, heightsM),
            _ => Array.ConvertAll(rangesM, range => Array.ConvertAll(heightsM, height => RayGain(range, height))),
        };

    private double RayGain(double rangeM, double heightM)
    {
        var rays = new LayeredRays(layers, sourceM, heightM);
        if (tone is null)
        {
            return rays.Direct(rangeM)?.Gain ?? 0;
        }

        return rays.Pair(rangeM).Gain(tone.Hz, tone.Impedance, bandwidth: 0);
    }
}
