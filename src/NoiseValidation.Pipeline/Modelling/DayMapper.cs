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
        return MapSums.Total(SideBySide.Select(parts, part => SumPart(part, feared, NewField(isSmall))));
    }

    private FlightField NewField(bool exact) =>
        receivers.Grid switch
        {
            null => new ExactField(receivers.Places),
            var grid when exact => new ExactField(grid.Points()),
            var grid => new RefinedField(grid),
        };

    private MapSums SumPart(MapMovement[] movements, AircraftSize? feared, FlightField field)
    {
        var sums = new MapSums();
        var reach = receivers.Grid is { } grid ? new MeasuredReach(grid) : null;
        foreach (var movement in movements)
        {
            var (what, entry) = flying.Fly(movement, feared, leftOut);
            var (group, type) = (what.Group, what.Type);
            sums.Count(what, movement.Weight);
            if (entry.Flight is not { } calculated)
            {
                continue;
            }

            bool isMissing = entry.Fate == FlightFate.Missing;
            float[] energy = sums.Layer(
                new(isMissing ? LayerKind.MissingEnergy : LayerKind.Energy, group),
                receivers.Count
            );
            float[] counts = sums.Layer(
                new(isMissing ? LayerKind.MissingCount : LayerKind.Count, group),
                receivers.Count
            );
            float factor = (float)(movement.Weight * Decibels.ToEnergy(entry.OffsetDb));
            field.Hear(calculated);
            field.AddTo(energy, factor);
            field.CountOver(receivers.CountedOverDb - entry.OffsetDb, counts, (float)movement.Weight);
            if (!isMissing)
            {
                AddToType(sums, new(LayerKind.TypeEnergy, group, type, Reasons.Join(entry.StandIns)), field, factor);
                AddTrackEnd(sums, group, calculated.TrackEnd, movement.Weight);
            }

            if (!isMissing && reach is not null && flying.MeasuredOf(movement.Details) is { } measured)
            {
                float[] ofMeasured = sums.Layer(new(LayerKind.MeasuredEnergy, group), receivers.Count);
                foreach (int point in reach.PointsOf(calculated, measured))
                {
                    ofMeasured[point] += factor * field.Energy[point];
                }
            }
        }

        return sums;
    }

    private void AddToType(MapSums sums, MapLayer layer, FlightField field, float factor)
    {
        float[] energy = sums.Layer(layer, typePoints.Length);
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
