using NoiseValidation.Models.Footprints;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>Sums one model's noise over some movements, heard by a monitor or not.</summary>
/// <param name="leftOut">The types that the user leaves out on purpose.</param>
internal sealed class DayMapper(MapFlights flying, MapReceivers receivers, IReadOnlyList<string> leftOut)
{
    /// <summary>
    /// The flights are summed in this many parts, whatever the number of cores, so that every machine gives the same
    /// sum.
    /// </summary>
    private const int Parts = 8;

    /// <summary>Up to this many pairs of a flight and a point take about a second, so none is interpolated.</summary>
    private const long MostExactPairs = 1_500_000;

    private readonly int[] typePoints = receivers.TypePoints();

    public MapSums Sum(IReadOnlyList<MapMovement> movements)
    {
        // In order of time, a part has few of the periods and so few layers.
        var parts = movements.Chunk(movements.Count / Parts + 1).ToList();
        bool isSmall = (long)movements.Count * receivers.Count <= MostExactPairs;
        var feared = MapFlights.FearedSize(movements);
        var sums = SideBySide.Select(parts, part => SumPart(part, feared, NewField(isSmall)));
        return sums.Aggregate(new MapSums(), (total, part) => total.Add(part));
    }

    private FlightField NewField(bool exact) =>
        receivers.Grid switch
        {
            null => new ExactField(receivers.Places),
            var grid when exact => new ExactField(grid.Points()),
            var grid => new RefinedField(grid),
        };

    private MapSums SumPart(MapMovement[] flights, AircraftSize? feared, FlightField field)
    {
        var sums = new MapSums();
        foreach (var flight in flights)
        {
            var group = new FlightGroup(flight.Details.Operation, flight.Period);
            string type = flight.Details.Type.Length > 0 ? flight.Details.Type : MapCount.UnknownType;
            bool isLeftOut = leftOut.Contains(type, StringComparer.OrdinalIgnoreCase);
            var entry = isLeftOut ? new(FlightFate.LeftOut) : flying.Fly(flight, feared);
            sums.Count(new(group, type, entry.Fate, entry.Reason), flight.Weight);
            if (entry.Flight is not { } calculated)
            {
                continue;
            }

            field.Hear(calculated);
            if (entry.Fate == FlightFate.Missing)
            {
                AddLevels(
                    sums,
                    new(LayerKind.MissingEnergy, group),
                    new(LayerKind.MissingCount, group),
                    field,
                    entry.OffsetDb,
                    flight.Weight
                );
                continue;
            }

            AddLevels(
                sums,
                new(LayerKind.Energy, group),
                new(LayerKind.Count, group),
                field,
                entry.OffsetDb,
                flight.Weight
            );
            AddToType(
                sums,
                new(LayerKind.TypeEnergy, group, type, Reasons.Join(entry.StandIns)),
                field,
                entry.OffsetDb,
                flight.Weight
            );
            AddTrackEnd(sums, group, calculated.TrackEnd, flight.Weight);
        }

        return sums;
    }

    private void AddLevels(
        MapSums sums,
        MapLayer energy,
        MapLayer count,
        FlightField field,
        double offsetDb,
        double weight
    )
    {
        field.AddTo(sums.Layer(energy, receivers.Count), (float)(weight * Decibels.ToEnergy(offsetDb)));
        field.CountOver(receivers.CountedOverDb - offsetDb, sums.Layer(count, receivers.Count), (float)weight);
    }

    private void AddToType(MapSums sums, MapLayer layer, FlightField field, double offsetDb, double weight)
    {
        float[] energy = sums.Layer(layer, typePoints.Length);
        float factor = (float)(weight * Decibels.ToEnergy(offsetDb));
        for (int i = 0; i < typePoints.Length; i++)
        {
            energy[i] += factor * field.Energy[typePoints[i]];
        }
    }

    private void AddTrackEnd(MapSums sums, FlightGroup group, Point3 end, double weight)
    {
        if (receivers.Grid is not { } grid)
        {
            return;
        }

        int column = (int)Math.Round((end.X - grid.FromX) / grid.StepM);
        int row = (int)Math.Round((end.Y - grid.FromY) / grid.StepM);
        if (column >= 0 && column < grid.Columns && row >= 0 && row < grid.Rows)
        {
            sums.Layer(new(LayerKind.TrackEnds, group with { Period = DayPeriod.Day }), receivers.Count)[
                row * grid.Columns + column
            ] += (float)weight;
        }
    }
}
