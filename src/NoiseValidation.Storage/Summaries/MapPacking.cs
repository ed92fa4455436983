using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Summaries;

/// <summary>
/// A map's sums as a blob. It is read only by the build that wrote it, since any other computes it again.
/// </summary>
internal static class MapPacking
{
    // Energies are kept as levels, which are smooth. The types' only share out a change, and need less.
    private const double StepsPerDb = 100;
    private const double TypeStepsPerDb = 20;

    /// <summary>Under this SEL, a whole day's flights are silence.</summary>
    private const double FloorDb = 0;

    public static byte[] Pack(MapSums sums)
    {
        var packer = new Packer().Whole(sums.Layers.Count);
        foreach (var (layer, values) in sums.Layers.OrderBy(each => each.Key.ToString(), StringComparer.Ordinal))
        {
            packer.Whole((int)layer.Kind).Group(layer.Group).Text(layer.Type).Text(layer.StandIns).Whole(values.Length);
            double steps = StepsOf(layer.Kind);
            packer.Series<float>(
                values,
                value => (long)Math.Round(steps > 0 ? steps * Math.Max(FloorDb, Decibels.FromEnergy(value)) : value),
                OrderOf(layer.Kind)
            );
        }

        packer.Whole(sums.Flights.Count);
        foreach (var (what, flights) in sums.Flights.OrderBy(each => each.Key.ToString(), StringComparer.Ordinal))
        {
            packer.Group(what.Group).Text(what.Type).Whole((int)what.Fate).Text(what.Reason).Number(flights);
        }

        return packer.ToBlob();
    }

    public static MapSums Unpack(byte[] blob)
    {
        var from = new Unpacker(blob);
        var sums = new MapSums();
        for (int left = from.Count(); left > 0; left--)
        {
            var layer = new MapLayer((LayerKind)from.Count(), GroupFrom(from), from.Text(), from.Text());
            double steps = StepsOf(layer.Kind);
            sums.Layers[layer] = Array.ConvertAll(from.Series(from.Count(), OrderOf(layer.Kind)), value =>
                steps > 0 && value > FloorDb * steps ? (float)Decibels.ToEnergy(value / steps) : value
            );
        }

        for (int left = from.Count(); left > 0; left--)
        {
            sums.Flights[new(GroupFrom(from), from.Text(), (FlightFate)from.Count(), from.Text())] = from.Number();
        }

        return sums;
    }

    /// <summary>0 for a layer of whole numbers.</summary>
    private static double StepsOf(LayerKind kind) =>
        kind switch
        {
            LayerKind.Energy or LayerKind.MissingEnergy => StepsPerDb,
            LayerKind.TypeEnergy => TypeStepsPerDb,
            _ => 0,
        };

    private static int OrderOf(LayerKind kind) => StepsOf(kind) > 0 ? 2 : 1;

    private static Packer Group(this Packer to, FlightGroup group) =>
        to.Whole((int)group.Operation).Whole((int)group.Period);

    private static FlightGroup GroupFrom(Unpacker from) => new((Operation)from.Count(), (DayPeriod)from.Count());
}
