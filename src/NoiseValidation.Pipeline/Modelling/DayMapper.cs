using NoiseValidation.Models;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Footprints;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>Where a map is calculated: on a grid, or else at some places.</summary>
/// <param name="CountedOverDb">The level that flights are counted over.</param>
internal sealed record MapReceivers(MapGrid? Grid, IReadOnlyList<Point3> Places, double CountedOverDb)
{
    public int Count => Grid?.Columns * Grid?.Rows ?? Places.Count;
}

/// <summary>Sums one model's noise over all of a day's arrivals and departures, heard by a monitor or not.</summary>
internal sealed class DayMapper(
    Model model,
    MapReceivers receivers,
    Airport airport,
    WeatherSeries weather,
    EngineTable engines,
    Func<double, DayPeriod> periodOf
)
{
    /// <summary>
    /// The flights are summed in this many parts, whatever the number of cores, so that every machine gives the same
    /// sum.
    /// </summary>
    private const int Parts = 8;

    /// <summary>Up to this many pairs of a flight and a point take about a second, so none is interpolated.</summary>
    private const long MostExactPairs = 1_500_000;

    private readonly int[] typePoints = receivers.Grid is { } grid ? MapSums.TypePoints(grid) : [];

    public MapSums Sum(DateOnly day, IEnumerable<Flight> flights)
    {
        // In order of time, a part has few of the periods and so few layers.
        var movements = flights
            .Where(flight => flight.Basis == Basis.Track && Operations.AtRunway.Contains(flight.Details.Operation))
            .ToList();
        var parts = movements.Chunk(movements.Count / Parts + 1).ToList();
        bool isSmall = (long)movements.Count * receivers.Count <= MostExactPairs;
        var sums = SideBySide.Select(parts, part => SumPart(day, part, NewField(isSmall)));
        return sums.Aggregate(new MapSums(), (total, part) => total.Add(part));
    }

    private Mapping Map(Flight flight)
    {
        if (flight.Problems is [var problem, ..])
        {
            return new(Flight: null, problem);
        }

        if (model.Id.Inputs == ModelInputs.Track && flight.HeightProblem.Length > 0)
        {
            return new(Flight: null, flight.HeightProblem);
        }

        if (airport.FindRunway(flight.Details.Runway) is not { } runway)
        {
            return new(Flight: null, "its runway is not known");
        }

        var method =
            model.Method as IMappingMethod ?? throw new InvalidOperationException($"{model.Id} cannot be mapped.");
        var atRunway = new Flyover(
            engines.Fitted(flight),
            airport.HeightOf(runway),
            flight.Path.PositionAt(flight.Time),
            flight.Time,
            weather.At(flight.Time)
        )
        {
            ReachS = 1,
            ElevationM = airport.ElevationM,
        };
        return method.Map(atRunway, model.Id.Inputs);
    }

    private FlightField NewField(bool exact) =>
        receivers.Grid switch
        {
            null => new ExactField(receivers.Places),
            var grid when exact => new ExactField(grid.Points()),
            var grid => new RefinedField(grid),
        };

    private MapSums SumPart(DateOnly day, Flight[] flights, FlightField field)
    {
        var sums = new MapSums();

        foreach (var flight in flights)
        {
            var group = new FlightGroup(flight.Details.Operation, periodOf(flight.Time));
            var mapping = Map(flight);
            sums.Count(new(group, mapping.Problem), day);
            if (mapping.Flight is { } mapped)
            {
                field.Hear(mapped);
                field.AddTo(sums.Layer(new(LayerKind.Energy, group), receivers.Count));
                field.CountOver(
                    receivers.CountedOverDb,
                    sums.Layer(new(LayerKind.Count, group, $"{receivers.CountedOverDb}"), receivers.Count)
                );
                AddToType(sums.Layer(new(LayerKind.TypeEnergy, group, flight.Details.Type), typePoints.Length), field);
                AddTrackEnd(sums, group, mapped.TrackEnd);
            }
        }

        return sums;
    }

    private void AddToType(float[] energy, FlightField field)
    {
        for (int i = 0; i < typePoints.Length; i++)
        {
            energy[i] += field.Energy[typePoints[i]];
        }
    }

    private void AddTrackEnd(MapSums sums, FlightGroup group, Point3 end)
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
            ]++;
        }
    }
}
