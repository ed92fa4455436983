using NoiseValidation.Analysis.Tracks.Runways;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Models;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Footprints;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>What a map does with one flight.</summary>
/// <param name="Flight">What is calculated for it. For a missing flight, that only bounds what it could add.</param>
/// <param name="OffsetDb">What is added to its levels.</param>
/// <param name="Reason">As in <see cref="MapCount"/>.</param>
internal sealed record MapEntry(FlightFate Fate, MappedFlight? Flight = null, double OffsetDb = 0, string Reason = "")
{
    public IReadOnlyList<string> StandIns { get; init; } = [];
}

/// <summary>Flies each flight of a map along its own track, as its own type or as a like one.</summary>
internal sealed class MapFlights(Model model, Airport airport, WeatherSeries weather, EngineTable engines)
{
    private const string StraightToRunway = "a runway straight ahead of the track stands in for an unknown one";
    private const string PrescribedHeights = "the prescribed heights and speeds stand in for a track's own";

    /// <summary>A day on which no flight has a known size takes an unknown type for this one.</summary>
    private const string UsualType = "B738";

    private readonly IMappingMethod method =
        model.Method as IMappingMethod ?? throw new InvalidOperationException($"{model.Id} cannot be mapped.");

    /// <summary>The size that a flight of unknown type is feared to have: that of the heaviest among the others.</summary>
    public static AircraftSize? FearedSize(IEnumerable<Flight> flights) =>
        flights
            .Select(flight => BuiltInSizes.Table.Of(flight.Details.Type))
            .OfType<AircraftSize>()
            .MaxBy(size => size.WeightKg)
        ?? BuiltInSizes.Table.Of(UsualType);

    /// <param name="feared">From <see cref="FearedSize"/>.</param>
    public MapEntry Fly(Flight flight, AircraftSize? feared)
    {
        var course = CourseOf(flight);
        var own = Fly(course, flight.Details);
        if (own.Flight is not null)
        {
            return Entry(course, own, offsetDb: 0, []);
        }

        var sizes = BuiltInSizes.Table;
        var size = sizes.Of(flight.Details.Type);
        if (size is not null && FirstThatFlies(course, sizes.Like(size)) is var (like, mapping))
        {
            double offsetDb = size.OverDb(like);
            string standIn =
                $"the {like.Type} {offsetDb:+0.0;-0.0} dB, of like weight and engines, stands in for the {size.Type}";
            return Entry(course, mapping, offsetDb, [standIn]);
        }

        if (
            (size ?? feared) is { } taken
            && FirstThatFlies(course, sizes.NearestInWeight(taken)) is var (unlike, bound)
        )
        {
            return new(FlightFate.Missing, bound.Flight, unlike == taken ? 0 : taken.AtMostOverDb(unlike), own.Problem);
        }

        return new(FlightFate.Unbounded, Reason: own.Problem);
    }

    private static MapEntry Entry(Course course, Mapping mapping, double offsetDb, string[] ofType) =>
        new(
            course.SeenTo is null ? FlightFate.Mapped : FlightFate.MappedInPart,
            mapping.Flight,
            offsetDb,
            course.HeightProblem
        )
        {
            StandIns = [.. ofType, .. course.StandIns, .. mapping.StandIns],
        };

    private Course CourseOf(Flight flight)
    {
        string heightProblem = model.Id.Inputs == ModelInputs.Track ? flight.HeightProblem : "";
        List<string> standIns = heightProblem.Length > 0 ? [PrescribedHeights] : [];
        standIns.AddRange(flight.StandIns);
        if (airport.FindRunway(flight.Details.Runway) is { } runway)
        {
            standIns.AddRange(flight.Problems.Select(problem => $"a usual flight's thrust stands in where {problem}"));
            return new(flight, airport.HeightOf(runway), SeenTo: null, heightProblem, standIns);
        }

        var assumed = AssumedRunway.For(flight, airport);
        if (assumed.SeenTo is null)
        {
            standIns.Add(StraightToRunway);
        }

        return new(flight with { Path = assumed.Path }, RunwayHeightM: 0, assumed.SeenTo, heightProblem, standIns);
    }

    private (AircraftSize Size, Mapping Mapping)? FirstThatFlies(Course course, IEnumerable<AircraftSize> candidates)
    {
        foreach (var candidate in candidates)
        {
            // The flight's own engines and weight are another type's.
            var details = course.Flight.Details with { Type = candidate.Type, Engine = "", WeightKg = null };
            if (Fly(course, details) is { Flight: not null } mapping)
            {
                return (candidate, mapping);
            }
        }

        return null;
    }

    private Mapping Fly(Course course, FlightDetails details)
    {
        var flight = engines.Fitted(course.Flight with { Details = details });
        var atRunway = new Flyover(
            flight,
            course.RunwayHeightM,
            flight.Path.PositionAt(flight.Time),
            flight.Time,
            weather.At(flight.Time)
        )
        {
            ReachS = 1,
            ElevationM = airport.ElevationM,
        };
        return method.Map(
            atRunway,
            course.HeightProblem.Length > 0 ? ModelInputs.Profile : model.Id.Inputs,
            course.SeenTo
        );
    }

    /// <summary>Where a flight goes, whatever type flies it.</summary>
    /// <param name="SeenTo">As in <see cref="AssumedRunway"/>.</param>
    /// <param name="HeightProblem">Why its own heights are not used by a model that wants them, or empty.</param>
    private sealed record Course(
        Flight Flight,
        double RunwayHeightM,
        Point3? SeenTo,
        string HeightProblem,
        IReadOnlyList<string> StandIns
    );
}
