using System.Numerics.Tensors;

namespace NoiseValidation.Results.Maps;

/// <summary>One metric at each receiver, from a period's sums.</summary>
internal sealed class NoiseMap
{
    /// <summary>A value is given only where the missing flights could not raise it by this much.</summary>
    public const double MostDoubtDb = 0.5;

    /// <summary>Under this, no flight is heard: it is about an SEL of 0 dB a day.</summary>
    private const float SilenceDb = -49;

    private readonly MapSums sums;

    /// <summary>The mean energy or the daily count at each receiver.</summary>
    private readonly float[] amounts;

    /// <summary>The most that the missing flights could add to that.</summary>
    private readonly float[] missing;

    public NoiseMap(MapSums sums, MapReceivers receivers, MapMetric metric, MapTime time)
    {
        this.sums = sums;
        Receivers = receivers;
        Metric = metric;
        Time = time;
        amounts = Total(layer => layer.Kind == (metric.IsCount ? LayerKind.Count : LayerKind.Energy), receivers.Count);
        missing = Total(
            layer => layer.Kind == (metric.IsCount ? LayerKind.MissingCount : LayerKind.MissingEnergy),
            receivers.Count
        );
        Values = Array.ConvertAll(amounts, ValueOf);
    }

    /// <summary>Another tool's values, of which no flights are known.</summary>
    /// <param name="file">Where they come from.</param>
    public NoiseMap(float[] values, string file, MapReceivers receivers, MapMetric metric, MapTime time)
        : this(new MapSums(), receivers, metric, time)
    {
        Values = values;
        ForeignFile = file;
    }

    /// <summary>The file of another tool that it was read from. Null for a map that was calculated here.</summary>
    public string? ForeignFile { get; }

    public MapReceivers Receivers { get; }

    public MapMetric Metric { get; }

    public MapTime Time { get; }

    /// <summary>
    /// The values for tracing and interpolating, with a floor where no flight is heard. <see cref="ValueAt"/> is for
    /// showing.
    /// </summary>
    public float[] Values { get; }

    /// <summary>The flights of the periods that count in the metric.</summary>
    public List<KeyValuePair<MapCount, double>> Flights =>
        field ??= [.. sums.Flights.Where(each => Metric.WeightOf(each.Key.Group.Period) > 0)];

    public double Calculated => Flights.Where(each => each.Key.HasLevel).Sum(each => each.Value);

    /// <summary>The days that it is the mean of. Another tool's map does not say.</summary>
    public double? Days => ForeignFile is null ? Time.Days : null;

    /// <summary>The same flights by another metric. Null for another tool's map, which has only its own.</summary>
    public NoiseMap? In(MapMetric metric)
    {
        if (metric == Metric)
        {
            return this;
        }

        return ForeignFile is null ? new(sums, Receivers, metric, Time) : null;
    }

    /// <summary>Null in a gap, where no flight is heard, and where the missing flights could move the value.</summary>
    public double? ValueAt(int receiver) =>
        Receivers.IsGap(receiver) || IsInDoubt(receiver) || (!Metric.IsCount && Values[receiver] <= SilenceDb)
            ? null
            : Values[receiver];

    /// <summary>The value with the most that the missing flights could add.</summary>
    public float HighestAt(int receiver) => ValueOf(amounts[receiver] + missing[receiver]);

    public bool IsInDoubt(int receiver) =>
        missing[receiver] > 0
        && amounts[receiver] + missing[receiver] >= amounts[receiver] * Decibels.ToEnergy(MostDoubtDb);

    /// <summary>The share of the calculated flights whose track ends where the map is at least this.</summary>
    public double ShareEndingWithin(double level) =>
        sums.Layers.Where(each => each.Key.Kind == LayerKind.TrackEnds)
            .Sum(each => each.Value.Where((_, i) => Values[i] >= level).Sum())
        / Math.Max(1, sums.Flights.Where(each => each.Key.HasLevel).Sum(each => each.Value));

    /// <summary>
    /// At each receiver, the share of the energy from passes like those that a calibration has measured.
    /// </summary>
    public float[] MeasuredShares()
    {
        float[] all = Total(layer => layer.Kind == LayerKind.Energy, Receivers.Count);
        float[] measured = Total(layer => layer.Kind == LayerKind.MeasuredEnergy, Receivers.Count);
        return [.. measured.Zip(all, (part, whole) => whole > 0 ? part / whole : 0)];
    }

    /// <summary>
    /// The weighted energy at the <see cref="MapReceivers.TypePoints"/>, under each name that a layer has.
    /// </summary>
    public Dictionary<string, float[]> EnergyBy(Func<MapLayer, IEnumerable<string>> namesOf)
    {
        int points = Receivers.TypePoints().Length;
        var layers = sums.Layers.Keys.Where(layer =>
            layer.Kind == LayerKind.TypeEnergy && Metric.WeightOf(layer.Group.Period) > 0
        );
        return layers
            .SelectMany(namesOf, (layer, name) => (layer, name))
            .GroupBy(each => each.name, each => each.layer)
            .ToDictionary(named => named.Key, named => Total(named.ToHashSet().Contains, points));
    }

    private float ValueOf(float amount) =>
        Metric.IsCount ? amount : Math.Max(SilenceDb, (float)Decibels.FromEnergy(amount));

    /// <summary>
    /// Sums the wanted layers for a mean day, with each period's weight. The layers are added in one order, whichever
    /// way they came.
    /// </summary>
    private float[] Total(Func<MapLayer, bool> isWanted, int points)
    {
        float[] total = new float[points];
        double divisor = Metric.Divisor(Time.Periods);
        foreach (var layer in sums.Layers.Keys.Where(isWanted).OrderBy(layer => $"{layer}", StringComparer.Ordinal))
        {
            if (Time.DaysByPeriod.TryGetValue(layer.Group.Period, out double days))
            {
                float factor = (float)(Metric.WeightOf(layer.Group.Period) / days / divisor);
                float[] values = sums.Layers[layer];
                TensorPrimitives.MultiplyAdd(values, factor, total, total);
            }
        }

        return total;
    }
}
