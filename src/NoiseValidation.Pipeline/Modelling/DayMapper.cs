using System.Numerics.Tensors;
using NoiseValidation.Models.Footprints;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>Some movements, and the model that flies them.</summary>
internal sealed record FlownTraffic(MapFlights Flying, IReadOnlyList<MapMovement> Movements);

/// <summary>Sums the noise of some movements, heard by a monitor or not.</summary>
/// <param name="leftOut">The types that the user leaves out on purpose.</param>
internal sealed class DayMapper(MapReceivers receivers, IReadOnlyList<string> leftOut)
{
    /// <summary>
    /// The flights are summed in this many parts, whatever the number of cores, so that every machine gives the same
    /// sum.
    /// </summary>
    private const int Parts = 8;

    /// <summary>Up to this many pairs of a flight and a point take about a second, so none is interpolated.</summary>
    private const long MostExactPairs = 1_500_000;

    private readonly int[] typePoints = receivers.TypePoints();

    /// <summary>Whether the flights over a level are counted too. A map of levels that is not stored has no use for that.</summary>
    public bool Counts { get; init; } = true;

    /// <summary>Is told how many of the different movements are done, and how many there are.</summary>
    public Action<int, int> Progress { get; init; } = (_, _) => { };

    /// <summary>
    /// Movements with equal details and the same course are flown once by each model, in whichever traffics they are.
    /// Where two models fly one alike, as a calibration does the types that it leaves alone, it is calculated once.
    /// </summary>
    /// <returns>The sums of each traffic.</returns>
    public List<MapSums> Sum(IReadOnlyList<FlownTraffic> traffics)
    {
        var different = traffics
            .SelectMany((traffic, index) => traffic.Movements.Select(movement => new Use(index, movement)))
            .GroupBy(use => use.Movement.Identity, (_, uses) => uses.ToList())
            .ToList();

        // In order of time or of type, a part has few of the layers.
        var parts = different.Chunk(different.Count / Parts + 1).ToList();
        bool isSmall = (long)different.Count * receivers.Count <= MostExactPairs;
        var feared = MapFlights.FearedSize(different.Select(uses => uses[0].Movement));
        List<MapSums> NewSums() => [.. traffics.Select(_ => new MapSums())];

        int done = 0;
        List<MapSums> SumPart(List<Use>[] part)
        {
            var sums = NewSums();
            var field = NewField(isSmall);
            var reach = receivers.Grid is { } grid ? new MeasuredReach(grid) : null;
            foreach (var uses in part)
            {
                AddMovement(uses, traffics, feared, field, reach, sums);
                Progress(Interlocked.Increment(ref done), different.Count);
            }

            return sums;
        }

        var totals = NewSums();
        SideBySide.InOrder(parts, SumPart, sums => totals = [.. totals.Zip(sums, (total, part) => total.Add(part))]);
        return totals;
    }

    /// <summary>On terrain a level jumps from one point to the next, so nothing can be interpolated.</summary>
    private FlightField NewField(bool exact) =>
        receivers switch
        {
            { Grid: { } grid, Places: [] } => exact
                ? new ExactField(grid.Points(), Counts)
                : new RefinedField(grid, Counts),
            _ => new ExactField(receivers.Places, Counts),
        };

    /// <param name="uses">Of one movement.</param>
    private void AddMovement(
        List<Use> uses,
        IReadOnlyList<FlownTraffic> traffics,
        AircraftSize? feared,
        FlightField field,
        MeasuredReach? reach,
        List<MapSums> sums
    )
    {
        var courses = uses.Select(use => use.Movement.Course)
            .Distinct()
            .ToDictionary(find => find, find => new Lazy<MapCourse>(find));
        MappedFlight? heard = null;
        foreach (var ofModel in uses.GroupBy(use => traffics[use.Traffic].Flying))
        {
            var movement = ofModel.First().Movement;
            var course = courses[movement.Course];
            var entry = ofModel.Key.Fly(movement with { Course = () => course.Value }, feared, leftOut);
            if (entry.Flight is { } flight && !flight.SoundsLike(heard))
            {
                field.Hear(flight);
                heard = flight;
            }

            Add([.. ofModel], ofModel.Key, entry, field, reach, sums);
        }
    }

    /// <param name="field">It has heard the entry's flight.</param>
    private void Add(
        List<Use> uses,
        MapFlights flying,
        MapEntry entry,
        FlightField field,
        MeasuredReach? reach,
        List<MapSums> sums
    )
    {
        uses.ForEach(use => sums[use.Traffic].Count(use.Movement.CountedAs(entry), use.Movement.Weight));
        if (entry.Flight is not { } calculated)
        {
            return;
        }

        float[] atTypePoints = Array.ConvertAll(typePoints, point => field.Energy[point]);
        bool isMissing = entry.Fate == FlightFate.Missing;
        string[] ofTerrain = Clearance.IsKept(calculated, receivers) ? [] : [Clearance.Lacking];
        int[] measuredPoints =
            !isMissing && reach is not null && flying.MeasuredOf(uses[0].Movement.Details) is { } measured
                ? [.. reach.PointsOf(calculated, measured)]
                : [];
        foreach (var (traffic, movement) in uses)
        {
            var (group, type, _, _) = movement.CountedAs(entry);
            float[] Layer(LayerKind kind) => sums[traffic].Layer(new(kind, group), receivers.Count);

            float factor = (float)(movement.Weight * Decibels.ToEnergy(entry.OffsetDb));
            field.AddTo(Layer(isMissing ? LayerKind.MissingEnergy : LayerKind.Energy), factor);
            if (Counts)
            {
                field.CountOver(
                    receivers.CountedOverDb - entry.OffsetDb,
                    Layer(isMissing ? LayerKind.MissingCount : LayerKind.Count),
                    (float)movement.Weight
                );
            }

            if (!isMissing)
            {
                string standIns = Reasons.Join([.. entry.StandIns, .. movement.StandIns, .. ofTerrain]);
                float[] ofType = sums[traffic]
                    .Layer(new(LayerKind.TypeEnergy, group, type, standIns), typePoints.Length);
                TensorPrimitives.MultiplyAdd(atTypePoints, factor, ofType, ofType);
                AddTrackEnd(sums[traffic], group, calculated.TrackEnd, movement.Weight);
            }

            if (measuredPoints.Length > 0)
            {
                float[] ofMeasured = Layer(LayerKind.MeasuredEnergy);
                foreach (int point in measuredPoints)
                {
                    ofMeasured[point] += factor * field.Energy[point];
                }
            }
        }
    }

    private void AddTrackEnd(MapSums sums, FlightGroup group, Point3 end, double weight)
    {
        if (receivers.Grid?.Nearest(end) is { } point)
        {
            sums.Layer(new(LayerKind.TrackEnds, group with { Period = DayPeriod.Day }), receivers.Count)[point] +=
                (float)weight;
        }
    }

    /// <param name="Traffic">The index of the traffic that has the movement.</param>
    private sealed record Use(int Traffic, MapMovement Movement);
}
