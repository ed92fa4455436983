using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>What a map does with one flight.</summary>
/// <param name="Flight">What is calculated for it. For a missing flight, that only bounds what it could add.</param>
/// <param name="OffsetDb">What is added to its levels.</param>
/// <param name="Reason">As in <see cref="MapCount"/>.</param>
internal sealed record MapEntry(FlightFate Fate, MappedFlight? Flight = null, double OffsetDb = 0, string Reason = "")
{
    public IReadOnlyList<string> StandIns { get; init; } = [];
}

/// <summary>Flies each movement of a map along its own course, as its own type or as a like one.</summary>
internal sealed class MapFlights(Model model, EngineTable engines)
{
    /// <summary>A day on which no flight has a known size takes an unknown type for this one.</summary>
    private const string UsualType = "B738";

    private readonly IMapModel method = model.Method.Map
        ?? throw new InvalidOperationException($"{model.Id} cannot be mapped.");

    /// <summary>
    /// What was measured of a flight's type and operation. Null unless its tables are calibrated ones.
    /// </summary>
    public CalibratedType? MeasuredOf(FlightDetails flight) =>
        model.Calibrated.FirstOrDefault(type => (type.Operation, type.Type) == (flight.Operation, flight.Type));

    /// <summary>
    /// The size that a flight of unknown type is feared to have: that of the heaviest among the others.
    /// </summary>
    public static AircraftSize? FearedSize(IEnumerable<MapMovement> flights) =>
        flights
            .Select(flight => BuiltInSizes.Table.Of(flight.Details.Type))
            .OfType<AircraftSize>()
            .MaxBy(size => size.WeightKg)
        ?? BuiltInSizes.Table.Of(UsualType);

    /// <param name="feared">From <see cref="FearedSize"/>.</param>
    /// <param name="leftOut">The types that the user leaves out on purpose.</param>
    public MapEntry Fly(MapMovement movement, AircraftSize? feared, IReadOnlyList<string> leftOut) =>
        leftOut.Contains(movement.TypeName, StringComparer.OrdinalIgnoreCase)
            ? new(FlightFate.LeftOut)
            : Fly(movement, feared);

    private MapEntry Fly(MapMovement flight, AircraftSize? feared)
    {
        var course = flight.Course();
        var own = Fly(course, flight.Details);
        if (own.Flight is not null)
        {
            return Entry(course, own, offsetDb: 0, []);
        }

        var sizes = BuiltInSizes.Table;
        var size = sizes.Of(flight.Details.Type);
        if (size is not null && FirstThatFlies(course, flight.Details, sizes.Like(size)) is var (like, mapping))
        {
            double offsetDb = size.OverDb(like);
            string standIn =
                $"the {like.Type} {offsetDb:+0.0;-0.0} dB, of like weight and engines, stands in for the {size.Type}";
            return Entry(course, mapping, offsetDb, [standIn]);
        }

        if (
            (size ?? feared) is { } taken
            && FirstThatFlies(course, flight.Details, sizes.NearestInWeight(taken)) is var (unlike, bound)
        )
        {
            return new(FlightFate.Missing, bound.Flight, unlike == taken ? 0 : taken.AtMostOverDb(unlike), own.Problem);
        }

        return new(FlightFate.Unbounded, Reason: own.Problem);
    }

    private static MapEntry Entry(MapCourse course, Mapping mapping, double offsetDb, string[] ofType) =>
        new(
            course.Course.SeenTo is null ? FlightFate.Mapped : FlightFate.MappedInPart,
            mapping.Flight,
            offsetDb,
            course.HeightProblem
        )
        {
            StandIns = [.. ofType, .. course.StandIns, .. mapping.StandIns],
        };

    private (AircraftSize Size, Mapping Mapping)? FirstThatFlies(
        MapCourse course,
        FlightDetails flight,
        IEnumerable<AircraftSize> candidates
    )
    {
        foreach (var candidate in candidates)
        {
            // The flight's own class, engines and weight are another type's.
            var details = flight with { Type = candidate.Type, NoiseClass = "", Engine = "", WeightKg = null };
            if (Fly(course, details) is { Flight: not null } mapping)
            {
                return (candidate, mapping);
            }
        }

        return null;
    }

    private Mapping Fly(MapCourse course, FlightDetails details) => method.Map(engines.Fitted(details), course.Course);
}
